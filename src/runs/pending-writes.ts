// Writes that may have to wait, since a spreadsheet or a virus scanner can hold a file for any length of time.
import { fileError, isSystemError } from "../support/file-errors.js";

const RETRY_MILLISECONDS = 500;
/** After a failure, the run goes on for at least this many times as long as the attempt took. */
const REST = 20;

interface Pending {
  write(): void;
  failure?: { message: string; retryAt: number };
}

export class PendingWrites {
  readonly #byPath = new Map<string, Pending>();

  /** Why a file is out of date, if one is. */
  get failure(): string | undefined {
    return [...this.#byPath.values()].find(({ failure }) => failure)?.failure?.message;
  }

  /** `write` brings the file up to date, so it replaces any that still waits for the same path. */
  add(path: string, write: () => void): void {
    this.#byPath.set(path, { ...this.#byPath.get(path), write });
  }

  /** Tries each write. One that has just failed is passed over, unless this is `urgent`. */
  flush(urgent = false): void {
    for (const [path, pending] of this.#byPath) {
      const began = performance.now();
      if (!urgent && began < (pending.failure?.retryAt ?? 0)) continue;
      try {
        pending.write();
        this.#byPath.delete(path);
      } catch (error) {
        if (!isSystemError(error)) throw error;
        const retryAt = began + Math.max(RETRY_MILLISECONDS, REST * (performance.now() - began));
        pending.failure = { message: fileError(`write ${path}`, error).message, retryAt };
      }
    }
  }
}
