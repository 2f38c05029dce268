import { isUtf8 } from "node:buffer";

/** Text is first cut into units of a fixed width, so that a place in the text is also a place in the file. */
export interface Encoding {
  readonly width: 1 | 2;
  units(bytes: Buffer): string;
  /** The characters that a line's units stand for. */
  characters(units: string): string;
}

/** UTF-8, or Latin-1 in a line that isn't valid UTF-8. */
const BYTES: Encoding = {
  width: 1,
  units: (bytes) => bytes.toString("latin1"),
  characters(units: string): string {
    const bytes = Buffer.from(units, "latin1");
    return isUtf8(bytes) ? bytes.toString("utf8") : units;
  },
};
const UTF16LE: Encoding = { width: 2, units: (bytes) => bytes.toString("utf16le"), characters: (units) => units };
const UTF16BE: Encoding = { ...UTF16LE, units: (bytes) => bytes.swap16().toString("utf16le") };

/** The encoding of a file that starts with these bytes. */
export function encodingOf(head: Buffer): Encoding {
  const start = head.toString("hex", 0, 8);
  if (start.startsWith("fffe")) return UTF16LE;
  if (start.startsWith("feff")) return UTF16BE;
  // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
  const zeros = [0, 0];
  head.forEach((byte, k) => {
    if (byte === 0) zeros[k % 2]++;
  });
  if (Math.max(...zeros) <= head.length / 4) return BYTES;
  return zeros[1] >= zeros[0] ? UTF16LE : UTF16BE;
}
