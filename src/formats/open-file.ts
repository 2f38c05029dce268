// A file that is being read. Readers jump about in it, so one that must first be unpacked, decoded or sorted gives way
// to a working copy.
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readBytes, writeBytes } from "../support/descriptors.js";
import { attempting } from "../support/file-errors.js";

function inCopy<T>(work: () => T): T {
  return attempting(`write a working copy in ${tmpdir()}`, work, "TMPDIR can name another folder for it.");
}

export class OpenFile {
  #descriptor: number;

  constructor(readonly path: string) {
    this.#descriptor = openSync(path, "r");
  }

  get size(): number {
    return fstatSync(this.#descriptor).size;
  }

  /** Past the file's end the bytes are zero. */
  read(position: number, length: number): Buffer<ArrayBuffer> {
    return readBytes(this.#descriptor, position, length);
  }

  /** The file from `start` on, `length` bytes at a time. */
  *pieces(length: number, start = 0): Generator<Buffer, undefined> {
    for (let at = start, { size } = this; at < size; at += length) yield this.read(at, Math.min(length, size - at));
  }

  /**
   * Goes on in a copy that `fill` writes, each part after the last unless it is given a position. The copy has no name,
   * so it goes when it is closed or the process is killed.
   */
  replace(fill: (write: (bytes: Uint8Array, position?: number) => void) => void): void {
    const path = join(tmpdir(), `hexcage-${randomUUID()}`);
    const copy = inCopy(() => openSync(path, "wx+", 0o600));
    let end = 0;
    try {
      unlinkSync(path);
      fill((bytes, position = end) => {
        inCopy(() => writeBytes(copy, bytes, position));
        end = position + bytes.length;
      });
    } catch (error) {
      closeSync(copy);
      throw error;
    }
    this.close();
    this.#descriptor = copy;
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
