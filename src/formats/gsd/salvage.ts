// A GSD file whose index fills up gets a larger one at its end, and a cut can take that away. The earlier ones stay.
import type { OpenFile } from "../open-file.js";
import { ENTRY, FIRST_INDEX, HEADER } from "./layout.js";

const BLOCK = 1 << 20;
/** Each is at least twice as large as the one before. */
const MOST_INDICES = 48;

/** The first index has a fixed place, and each later one starts with the same entry. */
export function* earlierIndices(file: OpenFile, application: string): Generator<number> {
  const first = application === "hexcage" ? FIRST_INDEX : HEADER.bytes;
  const entry = file.read(first, ENTRY.bytes);
  if (entry.readBigUInt64LE(ENTRY.location) === 0n) return;
  let found = 0;
  for (let start = first; start < file.size; start += BLOCK) {
    const block = file.read(start, BLOCK + ENTRY.bytes - 1);
    for (let at = block.indexOf(entry); at >= 0; at = block.indexOf(entry, at + 1)) {
      if (found++ === MOST_INDICES) return;
      yield start + at;
    }
  }
}
