import { closeSync, openSync } from "node:fs";
import { readBytes } from "../../support/descriptors.js";
import { ENTRY, HEADER, MAGIC } from "./layout.js";

/** By bisection of the index, where `GsdFile` walks and checks all of it. Undefined if the file is no GSD. */
export function countFrames(path: string): number | undefined {
  const descriptor = openSync(path, "r");
  try {
    if (!readBytes(descriptor, 0, MAGIC.length).equals(MAGIC)) return undefined;
    const numberAt = (position: number): number => Number(readBytes(descriptor, position, 8).readBigUInt64LE());
    const index = numberAt(HEADER.index);
    let [used, unused] = [0, numberAt(HEADER.indexCapacity)];
    while (used < unused) {
      const middle = Math.floor((used + unused) / 2);
      if (numberAt(index + middle * ENTRY.bytes + ENTRY.location) > 0) used = middle + 1;
      else unused = middle;
    }
    return used === 0 ? 0 : numberAt(index + (used - 1) * ENTRY.bytes + ENTRY.frame) + 1;
  } finally {
    closeSync(descriptor);
  }
}
