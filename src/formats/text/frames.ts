// Finds where each frame starts, in one pass that keeps nothing else but the types.

import { InputError, unlessRefused } from "../../support/errors.js";
import { LIMITS } from "../../wasm/limits.js";
import { FILE_LIMITS } from "../limits.js";
import { judgeLastNumber, lostItsEnd } from "./cuts.js";
import type { Lines, Mark } from "./lines.js";
import { CutShort, type NextTable } from "./table.js";
import { TypeCollector, type TypeList } from "./types.js";

export interface FrameIndex {
  nextTable: NextTable;
  starts: Mark[];
  /** In all frames. */
  rows: number;
  types?: TypeList;
  notices: string[];
}

export function checkFrames(lines: Lines, frames: number): void {
  if (frames > FILE_LIMITS.frames) lines.fail(`belongs to one frame more than the ${FILE_LIMITS.frames} allowed.`);
}

export function indexFrames(lines: Lines, nextTable: NextTable): FrameIndex {
  const starts: Mark[] = [];
  const notices = new Set<string>();
  const types = new TypeCollector();
  /** A fault among the last two frames is the mark of a cut. */
  const wasCut = (): boolean =>
    lines.peek(() => {
      lines.seek(starts[starts.length - 1]);
      return unlessRefused(
        () => lostItsEnd(nextTable),
        () => true,
      );
    });
  let [usualSize, rows] = [0, 0];
  try {
    for (;;) {
      const start = lines.mark();
      const table = nextTable();
      if (!table) break;
      let [size, unended] = [0, undefined as string | undefined];
      for (const row of table.rows) {
        if (++size > LIMITS.disks) lines.fail(`holds one disk more than the ${LIMITS.disks} allowed.`);
        if (lines.ended) types.add(table, row);
        else unended = row;
      }
      const isShort = table.uncounted && size < usualSize && lines.peek(() => lines.content()) === undefined;
      if (isShort && wasCut()) throw new CutShort(`It has ${size} disks, where every other frame has ${usualSize}.`);
      usualSize = starts.length === 0 || size === usualSize ? size : 0;
      if (unended !== undefined) {
        lines.seek(start);
        const doubt = judgeLastNumber(lines, nextTable() ?? table);
        if (doubt) notices.add(doubt);
        types.add(table, unended);
      }
      checkFrames(lines, starts.push(start));
      rows += size;
    }
  } catch (error) {
    // A fault in a last line that has no line end is the mark of a cut, too.
    const cut = error instanceof CutShort || (error instanceof InputError && !lines.ended && starts.length > 0);
    if (!cut) throw error;
    if (starts.length === 0)
      throw new InputError(`The file was cut short before one frame was whole. ${error.message}`);
    notices.add(`The last frame was cut short and is left out. ${error.message}`);
  }
  if (starts.length === 0) throw new InputError("The file holds no disks.");
  const { list } = types;
  // Each frame comes with the list of all types.
  if (list && list.names.length * starts.length > rows + FILE_LIMITS.values)
    throw new InputError(
      `The file has ${list.names.length} types, and most frames only a few. If that column is no type, rename it.`,
    );
  return { nextTable, starts, rows, types: list, notices: [...notices] };
}
