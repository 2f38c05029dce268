// Tells a file's format by its content, whatever its name.
import { closeSync, openSync, statSync } from "node:fs";
import { InputError } from "../support/errors.js";
import type { FrameSource } from "./frame.js";
import { MAGIC, readBytes } from "./gsd/layout.js";
import { openGsd } from "./gsd/reader.js";
import { openText } from "./text/index.js";

/** By their first bytes. */
const PACKED = {
  "1f8b": "compressed with gzip. Unpack it with gunzip",
  "425a68": "compressed with bzip2. Unpack it with bunzip2",
  fd377a585a00: "compressed with xz. Unpack it with unxz",
  "28b52ffd": "compressed with zstd. Unpack it with unzstd",
  "504b0304": "a zip archive or a spreadsheet's workbook. Unpack it, or save it as CSV",
};

function firstBytes(path: string): Buffer {
  const status = statSync(path);
  if (status.isDirectory()) throw new InputError(`${path} is a folder. Name a file in it.`);
  if (!status.isFile()) throw new InputError(`${path} is a pipe or a device. Save its content to a file first.`);
  if (status.size === 0) throw new InputError(`${path} is empty.`);
  const descriptor = openSync(path, "r");
  try {
    return readBytes(descriptor, 0, MAGIC.length);
  } finally {
    closeSync(descriptor);
  }
}

export function openSource(path: string): { format: string; source: FrameSource } {
  const start = firstBytes(path);
  if (start.equals(MAGIC)) return { format: "gsd", source: openGsd(path) };
  for (const [signature, what] of Object.entries(PACKED))
    if (start.toString("hex").startsWith(signature)) throw new InputError(`${path} is ${what}.`);
  return openText(path);
}
