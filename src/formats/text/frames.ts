// Finds where each frame starts, in one pass that keeps nothing else.
import { InputError } from "../../support/errors.js";
import { type Lines, type Mark, quoted } from "./lines.js";
import { isNumber } from "./numbers.js";
import { CutShort, type NextTable, type Table } from "./table.js";

export function indexFrames(lines: Lines, nextTable: NextTable): { starts: Mark[]; notices: string[] } {
  const starts: Mark[] = [];
  const notices = new Set<string>();
  let usualSize = 0;
  try {
    for (;;) {
      const start = lines.mark();
      const table = nextTable();
      if (!table) break;
      let [ended, size] = [true, 0];
      for (const _ of table.rows) [ended, size] = [lines.ended, size + 1];
      if (table.uncounted && size < usualSize && atEnd(lines))
        throw new CutShort(`It has ${size} disks, where every other frame has ${usualSize}.`);
      usualSize = starts.length === 0 || size === usualSize ? size : 0;
      if (!ended) {
        lines.seek(start);
        const doubt = judgeLastNumber(lines, nextTable() ?? table);
        if (doubt) notices.add(doubt);
      }
      starts.push(start);
      if (table.notice) notices.add(table.notice);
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
  return { starts, notices: [...notices] };
}

function atEnd(lines: Lines): boolean {
  const here = lines.mark();
  const more = lines.content();
  lines.seek(here);
  return more === undefined;
}

/**
 * A file without a last line end was either saved so or cut inside its last line. The numbers above the last one tell:
 * it was cut if they all have more decimals, or are all one number of which it is the start.
 */
function judgeLastNumber(lines: Lines, { rows, split, columns }: Table): string | undefined {
  const decimals = (text: string): number => /[.,](.*)/.exec(text)?.[1].length ?? 0;
  let [above, fewest, most, alike] = [0, Infinity, 0, true];
  let first: string | undefined;
  for (const row of rows) {
    const cells = split(row);
    const last = cells.at(-1) ?? "";
    if (lines.ended) {
      first ??= last;
      alike &&= last === first;
      [above, fewest, most] = [above + 1, Math.min(fewest, decimals(last)), Math.max(most, decimals(last))];
      continue;
    }
    const { scaled, ...places } = columns;
    const lastUsed = Math.max(...Object.values(places).map((place) => place ?? 0));
    if (lastUsed < cells.length - 1 || !row.endsWith(last)) return undefined;
    const stump = alike && above >= 4 && first !== last && first?.startsWith(last);
    const unfinished = lastUsed >= cells.length || /^[-+]$|\d[ed][-+]?$/i.test(last);
    if (
      unfinished ||
      stump ||
      (isNumber(last) && above >= 2 && fewest >= 4 && decimals(last) < fewest - (most - fewest))
    )
      throw new CutShort(`Line ${lines.line} breaks off at ${quoted(last)}. If it is whole, add a line end.`);
    if (most >= 4 && decimals(last) < most)
      return `Line ${lines.line} has no line end. If the file was cut short, its last number, ${quoted(last)}, lacks digits.`;
  }
  return undefined;
}
