// What a failed write to standard output or standard error means. Neither ends a command before its work is saved.
import { writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { fileError } from "../support/file-errors.js";
import { EXIT_CODES } from "./exit-codes.js";

const failures = new WeakSet<Error>();

/** Such an error has been dealt with. It only ends the printing of whoever waits for the stream. */
export const isOutputFailure = (error: unknown): boolean => failures.has(error as Error);

/** Node's own stream to a file takes a short write for a whole one, and a disk that fills up makes one. */
function writeWhole(chunk: Buffer, _encoding: string, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (error) {
    done(error as Error);
    return;
  }
  done();
}

export function watchStreams(): void {
  const { stdout, stderr } = process;
  // It has only remarks and the progress bar. Once the terminal is closed, each of them fails.
  stderr.on("error", () => {});

  if (!(stdout instanceof Socket)) Object.assign(stdout, { _write: writeWhole });
  let cause: Error | undefined;
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    failures.add(error);
    // A reader such as `head` has all that it wants.
    if (error.code !== "EPIPE") cause ??= error;
  });
  process.prependListener("exit", () => {
    if (!cause) return;
    console.error(`hexcage: ${fileError("write to standard output", cause).message}`);
    process.exitCode ||= EXIT_CODES.incomplete;
  });
}
