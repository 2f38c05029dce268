// Bytes at a given place in an open file.
import { readSync, writeSync } from "node:fs";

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
