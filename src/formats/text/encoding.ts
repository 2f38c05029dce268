import { analyse } from "chardet";
import type { OpenFile } from "../open-file.js";

const PIECE = 1 << 18;
/** chardet is slow, so it gets only so many bytes, from where the text is no longer plain ASCII. */
const SAMPLE = 256;
/** The first that fits counts. chardet would tell the 8-bit codes apart by their language, which a table has none of. */
const [UNICODE, WESTERN] = [["UTF-16LE", "UTF-16BE", "UTF-8"], "windows-1252"];

/** Puts a copy in UTF-8 in the place of a text that is in another encoding. */
export function toUtf8(file: OpenFile): void {
  const [head] = file.pieces(PIECE);
  const start = Math.max(0, head.toString("latin1").search(/[^\t-~]/)) & ~1;
  const fitting: string[] = analyse(head.subarray(start, start + SAMPLE)).map(({ name }) => name);
  const decoder = new TextDecoder(UNICODE.find((name) => fitting.includes(name)) ?? WESTERN);
  if (decoder.encoding === "utf-8") return;
  file.replace((write) => {
    for (const piece of file.pieces(PIECE)) write(Buffer.from(decoder.decode(piece, { stream: true })));
  });
}
