import { analyse } from "chardet";
import type { OpenFile } from "../open-file.js";

const PIECE = 1 << 18;
/** chardet is slow, so it gets only so many bytes, from where the text is no longer plain ASCII. */
const SAMPLE = 256;
/**
 * The first that reaches its confidence counts, so that a stray zero byte makes no UTF-16. chardet would tell the 8-bit
 * codes apart by their language, of which a table has none.
 */
const UNICODE = Object.entries({ "UTF-16LE": 50, "UTF-16BE": 50, "UTF-8": 1 });

/** Puts a copy in UTF-8 in the place of a text that is in another encoding. */
export function toUtf8(file: OpenFile): void {
  const [head] = file.pieces(PIECE);
  const start = Math.max(0, head.toString("latin1").search(/[^\t-~]/)) & ~1;
  const guesses = analyse(head.subarray(start, start + SAMPLE));
  const found = UNICODE.find(([code, least]) =>
    guesses.some(({ name, confidence }) => name === code && confidence >= least),
  );
  const decoder = new TextDecoder(found?.[0] ?? "windows-1252");
  if (decoder.encoding === "utf-8") return;
  file.replace((write) => {
    for (const piece of file.pieces(PIECE)) write(Buffer.from(decoder.decode(piece, { stream: true })));
  });
}
