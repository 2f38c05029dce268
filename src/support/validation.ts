// Schemas whose messages name the setting, and the one way to apply a schema.
import { z } from "zod";
import { InputError } from "./errors.js";

export function finite(name: string): z.ZodNumber {
  return z.number({ error: `${name} must be a finite number.` });
}

export function between(name: string, low: number, high: number): z.ZodNumber {
  const error = `${name} must be between ${low} and ${high}.`;
  return finite(name).min(low, { error }).max(high, { error });
}

export function whole(name: string, low: number, high: number = Number.MAX_SAFE_INTEGER): z.ZodNumber {
  return between(name, low, high).int({ error: `${name} must be a whole number.` });
}

export function oneOf<const T extends readonly [string, ...string[]]>(name: string, values: T) {
  return z.enum(values, { error: `${name} must be one of: ${values.join(", ")}.` });
}

/** Parses a value, or throws an InputError for the first thing wrong with it. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const setting = issue.path.findLast((key) => typeof key === "string");
  // Our own messages are sentences that name their setting. Zod's are not.
  const message = issue.message.endsWith(".") ? issue.message : `${issue.message}${setting ? ` (${setting})` : ""}.`;
  throw new InputError(message, setting);
}
