// An option is one schema. Its flag (cli/options.ts) and its field (renderer/controls/option-fields.tsx) are made from that.
import { z } from "zod";
import { InputError, unlessRefused } from "./errors.js";
import { typedNumber, typedNumbers } from "./typed-numbers.js";

interface OptionMeta {
  /** For `--help`, and the field's tooltip. */
  help: string;
  /** Of the field. By default the option's name, in words. */
  label?: string;
  /** What the window calls a choice, where that is not the choice itself with a capital. */
  names?: Readonly<Record<string, string>>;
  /** Stands for the value in `--help`: the K of `--grains <K>`. */
  value?: string;
  /** What holds if the option is left out, where the schema's own default can't say it. */
  unset?: string | number;
  /**
   * The values that other settings must have for this option to count. Besides those there are `start`, the kind of
   * start, and `mixed`, whether the disks differ in size.
   */
  only?: Record<string, readonly unknown[]>;
  /** For a value that is typed as something else than a word, a number or a list of them. */
  parse?(text: string): unknown;
  /** A list whose flag is given once for each item. */
  repeats?: boolean;
}

/** Declares an option. `.optional()` or `.default()` may follow. Declaring it again rewords it for another use. */
export function option<Schema extends z.ZodType>(schema: Schema, meta: OptionMeta): Schema {
  return schema.meta({ ...meta });
}

/** An option that is off unless it is given. */
export function toggle(help: string): z.ZodOptional<z.ZodBoolean> {
  return option(z.boolean(), { help }).optional();
}

/** An option that takes any text, such as a path. */
export function freeText(value: string, help: string): z.ZodOptional<z.ZodString> {
  return option(z.string(), { help, value }).optional();
}

/** Options by name, such as an object schema's `shape`. */
export type OptionShape = Readonly<Record<string, z.ZodType>>;

export type Given<Shape extends OptionShape> = z.input<z.ZodObject<Shape>>;

/** The values that belong to these options, and the rest. */
export function splitOff<Values extends object, Shape extends object>(
  values: Values,
  shape: Shape,
): [Pick<Values, keyof Shape & keyof Values>, Omit<Values, keyof Shape>] {
  const part = (wanted: boolean): object =>
    Object.fromEntries(Object.entries(values).filter(([key]) => key in shape === wanted));
  return [part(true), part(false)] as ReturnType<typeof splitOff<Values, Shape>>;
}

export interface DeclaredOption extends OptionMeta {
  key: string;
  label: string;
  /** Of a value that is given, so without the default. */
  schema: z.ZodType;
  default?: unknown;
  choices?: readonly string[];
  /** It is on or off, and its flag takes no value. */
  isSwitch: boolean;
}

/** "sizeRatio" is "size ratio", or "size-ratio". */
export function inWords(key: string, between = " "): string {
  return key.replace(/[A-Z]/g, (letter) => between + letter.toLowerCase());
}

function declared(key: string, outer: z.ZodType): DeclaredOption {
  let [schema, meta] = [outer, outer.meta()];
  while (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable) {
    schema = schema.unwrap() as z.ZodType;
    meta = { ...schema.meta(), ...meta };
  }
  if (typeof meta?.help !== "string") throw new Error(`"${key}" is not declared by option().`);
  return {
    label: key[0].toUpperCase() + inWords(key.slice(1)),
    ...(meta as unknown as OptionMeta),
    key,
    schema,
    default: outer instanceof z.ZodDefault ? outer.def.defaultValue : undefined,
    choices: schema instanceof z.ZodEnum ? (schema.options as string[]) : undefined,
    isSwitch: schema instanceof z.ZodBoolean || (schema instanceof z.ZodLiteral && schema.value === true),
  };
}

export function optionsIn(shape: OptionShape): DeclaredOption[] {
  return Object.entries(shape).map(([key, schema]) => declared(key, schema));
}

/** Whether the option has another value than it would have by itself. */
export function isSetIn(settings: object, { key, default: usual }: DeclaredOption): boolean {
  return ((settings as Record<string, unknown>)[key] ?? usual) !== usual;
}

export function countsWith(settings: Record<string, unknown>, { only = {} }: DeclaredOption): boolean {
  return Object.entries(only).every(([key, values]) => values.includes(settings[key]));
}

function read(text: string, schema: unknown): unknown {
  if (schema instanceof z.ZodNumber) return typedNumber(text, schema);
  if (schema instanceof z.ZodArray)
    return schema.element instanceof z.ZodNumber ? typedNumbers(text) : text.split(",").map((item) => item.trim());
  if (!(schema instanceof z.ZodUnion)) return text;
  const values = schema.options.map((member) => read(text.toLowerCase(), member));
  return values.find((value) => schema.safeParse(value).success) ?? values.at(-1);
}

/** What typed text stands for. It has yet to be validated, but text that could mean two things is refused. */
export function valueIn(text: string, { key, schema, parse, isSwitch, default: usual }: DeclaredOption): unknown {
  // A switch that may be left out is left out when it is off.
  if (isSwitch) return text === "true" || (usual === undefined ? undefined : false);
  return unlessRefused(
    () => (parse ? parse(text) : read(text, schema)),
    ({ message, inWindow }) => {
      throw new InputError(message, key, inWindow);
    },
  );
}

/** The same of a form's fields. Those that are empty are left out. */
export function valuesIn(
  texts: Record<string, string | undefined>,
  options: readonly DeclaredOption[],
): Record<string, unknown> {
  const filled = options.filter(({ key }) => texts[key]);
  return Object.fromEntries(filled.map((each) => [each.key, valueIn(texts[each.key] ?? "", each)]));
}
