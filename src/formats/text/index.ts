import { closeSync, openSync } from "node:fs";
import { InputError } from "../../support/errors.js";
import { columnTables } from "../columns/reader.js";
import type { FrameSource, RawFrame } from "../frame.js";
import { lammpsTables } from "../lammps/reader.js";
import { xyzTables } from "../xyz/reader.js";
import { indexFrames } from "./frames.js";
import { Lines } from "./lines.js";
import { readTable } from "./table.js";

const READERS = { xyz: xyzTables, lammps: lammpsTables, columns: columnTables };
type TextFormat = keyof typeof READERS;

/** The most lines that a title may have. */
const TITLE = 20;

/** Tells the format by the first lines, and leaves `lines` where its reader starts. */
function recognise(lines: Lines): TextFormat {
  const top = lines.mark();
  for (let k = 0; k < TITLE; k++) {
    const start = lines.mark();
    const text = lines.content()?.trim();
    if (text === undefined) break;
    const format = /^item:\s*(time|units|number|box)/i.test(text) ? "lammps" : /^\d+$/.test(text) ? "xyz" : undefined;
    if (format) {
      lines.seek(start);
      return format;
    }
    if (/^"?[-+]?[.,]?\d[\d.,]*(?:[ed][-+]?\d+)?"?[\s,;|]+"?[-+.\d]|[,;\t]"?y\b/i.test(text.slice(0, 200))) break;
  }
  lines.seek(top);
  return "columns";
}

/** Opens extended or plain XYZ, a LAMMPS dump, or columns. The content tells which. */
export function openText(path: string): { format: TextFormat; source: FrameSource } {
  const descriptor = openSync(path, "r");
  try {
    const lines = new Lines(descriptor);
    const format = recognise(lines);
    const nextTable = READERS[format](lines);
    const { starts, notices } = indexFrames(lines, nextTable);
    let open = true;
    const source: FrameSource = {
      frames: starts.length,
      notices,
      read(frame: number): RawFrame {
        if (!starts[frame]) throw new InputError(`The file has frames 0 to ${starts.length - 1}, but no ${frame}.`);
        lines.seek(starts[frame]);
        const table = nextTable();
        if (!table) throw new InputError("The file has changed since it was opened. Open it again.");
        return readTable(lines, table);
      },
      close(): void {
        if (open) closeSync(descriptor);
        open = false;
      },
    };
    return { format, source };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}
