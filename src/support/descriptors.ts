// Bytes at a given place in an open file.
import { randomUUID } from "node:crypto";
import { openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempting } from "./file-errors.js";

/** `length` bytes in a buffer of their own, which any typed array can view. Past the file's end they are zero. */
export function readBytes(descriptor: number, position: number, length: number): Buffer<ArrayBuffer> {
  const bytes = Buffer.from(new ArrayBuffer(length));
  for (let done = 0, count = 1; done < length && count > 0; done += count)
    count = readSync(descriptor, bytes, done, length - done, position + done);
  return bytes;
}

export function writeBytes(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length; )
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

export interface ScratchFile {
  readonly descriptor: number;
  write(bytes: Uint8Array, position: number): void;
}

/** A temporary file that has no name, so that it goes when it is closed or the process is killed. */
export function scratchFile(): ScratchFile {
  const writing = <T>(work: () => T): T =>
    attempting(`write a working copy in ${tmpdir()}`, work, "TMPDIR can name another folder for it.");
  const path = join(tmpdir(), `hexcage-${randomUUID()}`);
  const descriptor = writing(() => openSync(path, "wx+", 0o600));
  unlinkSync(path);
  return { descriptor, write: (bytes, position) => writing(() => writeBytes(descriptor, bytes, position)) };
}
