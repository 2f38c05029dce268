// Whether the end of a file was cut off, where the file doesn't count its rows or its last line has no line end.
import { type Lines, quoted } from "./lines.js";
import { isNumber } from "./numbers.js";
import { nearest, spotOf } from "./spots.js";
import { CutShort, type Table } from "./table.js";

/**
 * A last frame that has fewer disks than the one before either lost its end to a cut, or some disks to a tracker.
 * A cut leaves the first ids. Without ids, it leaves a last disk that stood at that place in the list before, too.
 */
export function lostItsEnd(nextTable: () => Table | undefined): boolean {
  const [before, last] = [0, 1].map(() => {
    const table = nextTable();
    return table ? Array.from(table.rows, (row) => spotOf(table.split(row), table.places)) : [];
  });
  const end = last[last.length - 1];
  if (end.id !== undefined) {
    const first = new Set(before.slice(0, last.length).map(({ id }) => id));
    return last.every(({ id }) => first.has(id));
  }
  return before.indexOf(nearest(end, before).other ?? end) < (last.length + before.length) / 2 - 1;
}

/**
 * A file without a last line end was either saved so or cut inside its last line. The numbers above the last one tell:
 * it was cut if they all have more decimals, or are all one number of which it is the start.
 */
export function judgeLastNumber(lines: Lines, { rows, split, places }: Table): string | undefined {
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
