// Tells a file's format by its content, whatever its name.
import { closeSync, openSync, statSync } from "node:fs";
import { readBytes } from "../support/descriptors.js";
import { InputError } from "../support/errors.js";
import type { FrameSource } from "./frame.js";
import { MAGIC } from "./gsd/layout.js";
import { openGsd } from "./gsd/reader.js";
import { gunzipped } from "./gzip.js";
import { NPY_MAGIC, openNpy } from "./npy/reader.js";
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

const startsWith = (descriptor: number, signature: string): boolean =>
  readBytes(descriptor, 0, signature.length / 2).toString("hex") === signature;

function openUnpacked(descriptor: number, path: string, hints: Hints): FrameSource {
  const { columns } = hints;
  for (const [signature, what] of Object.entries(UNREAD))
    if (startsWith(descriptor, signature)) throw new InputError(`${path} is ${what}.`);
  if (startsWith(descriptor, NPY_MAGIC)) return openNpy(descriptor, path, columns);
  if (!startsWith(descriptor, MAGIC.toString("hex"))) return openText(descriptor, hints);
  if (columns) throw new InputError(`${path} is a GSD file, which names its own columns.`, "columns");
  return openGsd(descriptor, path);
}

export function openSource(path: string, hints: Hints = {}): FrameSource {
  const status = statSync(path);
  if (!status.isFile()) throw new InputError(`${path} is a pipe or a device. Save its content to a file first.`);
  if (status.size === 0) throw new InputError(`${path} is empty.`);
  let [descriptor, notices] = [openSync(path, "r"), [] as string[]];
  try {
    if (startsWith(descriptor, GZIP)) {
      const packed = descriptor;
      ({ descriptor, notices } = gunzipped(packed, path));
      closeSync(packed);
    }
    const source = openUnpacked(descriptor, path, hints);
    return {
      ...source,
      notices: [...notices, ...source.notices],
      close(): void {
        source.close();
        closeSync(descriptor);
      },
    };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}
