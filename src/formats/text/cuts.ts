// Whether the end of a file was cut off, where the file doesn't count its rows or its last line has no line end.
import { type Lines, quoted } from "./lines.js";
import { isNumber, numberIn } from "./numbers.js";
import { CutShort, type Table } from "./table.js";

/** Each row's x, y and id, in the file's order. */
function rowsOf({ rows, split, places }: Table): Float64Array[] {
  return Array.from(rows, (row) => {
    const cells = split(row);
    return Float64Array.from([places.x, places.y, places.track ?? places.id], (place) =>
      numberIn(cells[place ?? -1] ?? "?"),
    );
  });
}

/**
 * A last frame that has fewer disks than the one before either lost its end to a cut, or some disks to a tracker.
 * A cut leaves the first ids. Without ids, it leaves a last disk that stood at that place in the list before, too.
 */
export function lostItsEnd(nextTable: () => Table | undefined): boolean {
  const [before, last] = [0, 1].map(() => {
    const table = nextTable();
    return table ? rowsOf(table) : [];
  });
  const [x, y, id] = last[last.length - 1];
  if (!Number.isNaN(id)) {
    const first = new Set(before.slice(0, last.length).map((row) => row[2]));
    return last.every((row) => first.has(row[2]));
  }
  const distances = before
    .map((row) => Math.hypot(row[0] - x, row[1] - y))
    .map((d) => (Number.isNaN(d) ? Infinity : d));
  const nearest = distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
  return nearest < (last.length + before.length) / 2 - 1;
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
