import { InputError } from "../../support/errors.js";
import { indexColumns } from "../columns/reader.js";
import type { FrameReader } from "../frame.js";
import { dataTables } from "../lammps/data.js";
import { lammpsTables } from "../lammps/reader.js";
import type { OpenFile } from "../open-file.js";
import { posTables } from "../pos.js";
import type { Hints } from "../read-options.js";
import { xyzTables } from "../xyz/reader.js";
import { readTable } from "./disks.js";
import { toUtf8 } from "./encoding.js";
import { indexFrames } from "./frames.js";
import { Lines } from "./lines.js";
import type { Table } from "./table.js";

const READERS = { xyz: xyzTables, lammps: lammpsTables, "lammps-data": dataTables, pos: posTables };
type TextFormat = keyof typeof READERS | "columns";

/** A line that only this format has near its top. */
const SIGNS: [TextFormat, RegExp][] = [
  ["lammps", /^item:\s*(time|units|number|box)/i],
  ["xyz", /^&?\d+$/],
  ["lammps-data", /^\d+\s+atom types$|\s(xlo\s+xhi|avec)$/],
  ["pos", /^(def\s+\S+|shape)\s+"?\w+\s|^boxMatrix\s/],
];
const ROW_OR_HEADER = /^"?[-+]?[.,]?\d[\d.,]*(?:[ed][-+]?\d+)?"?[\s,;|]+"?[-+.\d]|[,;\t]"?y\b/i;
/** The most lines that a title may have. */
const TITLE = 20;

/** Tells the format by the first lines, and leaves `lines` where its reader starts. */
function recognise(lines: Lines): TextFormat {
  const top = lines.mark();
  let format: TextFormat | undefined;
  for (let k = 0; k < TITLE && !format; k++) {
    const start = lines.mark();
    const text = lines.content()?.trim().slice(0, 200);
    if (text === undefined) break;
    format = SIGNS.find(([, sign]) => sign.test(text))?.[0];
    if (format === "lammps" || format === "xyz") {
      lines.seek(start);
      return format;
    }
    if (ROW_OR_HEADER.test(text)) break;
  }
  lines.seek(top);
  return format ?? "columns";
}

/** Opens any format of text. The content tells which. */
export function openText(file: OpenFile, hints: Hints): FrameReader {
  const { columns } = hints;
  toUtf8(file);
  const lines = new Lines(file);
  const format = recognise(lines);
  if (columns && format === "pos") throw new InputError("A .pos file has no columns to name.", "columns");
  const index = format === "columns" ? indexColumns(lines, hints) : indexFrames(lines, READERS[format](lines, columns));
  const tableAt = (frame: number): Table => {
    lines.seek(index.starts[frame]);
    const table = index.nextTable();
    if (!table) throw new InputError("The file has changed since it was opened. Open it again.");
    return table;
  };
  return {
    format,
    frames: index.starts.length,
    notices: index.notices,
    read: (frame) => readTable(lines, tableAt(frame), index.types),
    clock: (frame) => tableAt(frame).clock ?? {},
  };
}
