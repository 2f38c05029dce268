import { getSystemErrorMap } from "node:util";
import { InputError } from "./errors.js";

/** A refusal by the file system as "Can't read a.gsd: permission denied." Any other error stays as it is. */
export function inPlainWords(error: unknown, attempt: string): unknown {
  const errno = error instanceof Error ? (error as NodeJS.ErrnoException).errno : undefined;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause ? new InputError(`Can't ${attempt}: ${cause}.`) : error;
}

/** Does `action`, and puts a refusal by the file system in plain words. */
export function attempting<T>(attempt: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw inPlainWords(error, attempt);
  }
}
