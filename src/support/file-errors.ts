// The one way to say that a file can't be read or written: "Can't read a.gsd: permission denied."
import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { InputError, messageOf } from "./errors.js";

/** Whether the operating system refused something. Any other error is the input's fault, or ours. */
export function isSystemError(error: unknown): error is NodeJS.ErrnoException & { errno: number } {
  return error instanceof Error && typeof (error as NodeJS.ErrnoException).errno === "number";
}

function causeOf(error: unknown): string {
  if (!isSystemError(error)) return messageOf(error).replace(/\.$/, "");
  // Node 20 has no name for a quota that is used up.
  if (error.code === "ENOSPC" || error.errno === -constants.errno.EDQUOT) return "the disk is full";
  if (error.code === "EBUSY") return "another program holds it";
  return getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
}

/** `attempt` goes on from "Can't". `advice` is a sentence of its own. */
export function fileError(attempt: string, error: unknown, advice?: string, setting?: string): InputError {
  return new InputError(`Can't ${attempt}: ${causeOf(error)}.${advice ? ` ${advice}` : ""}`, setting);
}

/** Does `action`, and turns a refusal by the file system into a `fileError`. */
export function attempting<T>(attempt: string, action: () => T, advice?: string): T {
  try {
    return action();
  } catch (error) {
    throw isSystemError(error) ? fileError(attempt, error, advice) : error;
  }
}
