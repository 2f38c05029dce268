// Tells a file's format by its content, whatever its name.
import { statSync } from "node:fs";
import { InputError } from "../support/errors.js";
import type { FrameReader, FrameSource } from "./frame.js";
import { MAGIC } from "./gsd/layout.js";
import { openGsd } from "./gsd/reader.js";
import { gunzip } from "./gzip.js";
import { NPY_MAGIC, openNpy } from "./npy/reader.js";
import { OpenFile } from "./open-file.js";
import type { Hints } from "./read-options.js";
import { openText } from "./text/index.js";

const GZIP = "1f8b";

/** By their first bytes. */
const UNREAD = {
  [GZIP]: "compressed with gzip twice. Unpack it with gunzip",
  "425a68": "compressed with bzip2. Unpack it with bunzip2",
  fd377a585a00: "compressed with xz. Unpack it with unxz",
  "28b52ffd": "compressed with zstd. Unpack it with unzstd",
  "504b0304": "a zip archive or a spreadsheet's workbook. Unpack it, or save it as CSV",
  d0cf11e0: "an Excel workbook. Save the sheet as CSV",
  "894844460d0a": "an HDF5 file. Save its positions as .npy or CSV",
  fffe0000: "in UTF-32. Save it as UTF-8",
  "0000feff": "in UTF-32. Save it as UTF-8",
};

const startsWith = (file: OpenFile, signature: string): boolean =>
  file.read(0, signature.length / 2).toString("hex") === signature;

function readerOf(file: OpenFile, hints: Hints): FrameReader {
  for (const [signature, what] of Object.entries(UNREAD))
    if (startsWith(file, signature)) throw new InputError(`${file.path} is ${what}.`);
  if (startsWith(file, NPY_MAGIC)) return openNpy(file, hints.columns);
  if (!startsWith(file, MAGIC.toString("hex"))) return openText(file, hints);
  if (hints.columns) throw new InputError(`${file.path} is a GSD file, which names its own columns.`, "columns");
  return openGsd(file);
}

export function openSource(path: string, hints: Hints = {}): FrameSource {
  const status = statSync(path);
  if (!status.isFile()) throw new InputError(`${path} is a pipe or a device. Save its content to a file first.`);
  if (status.size === 0) throw new InputError(`${path} is empty.`);
  const file = new OpenFile(path);
  try {
    const notices = startsWith(file, GZIP) ? gunzip(file) : [];
    const reader = readerOf(file, hints);
    return { ...reader, notices: [...notices, ...reader.notices], close: () => file.close() };
  } catch (error) {
    file.close();
    throw error;
  }
}
