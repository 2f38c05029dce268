// What a column means where its title doesn't say: whether it tells frames apart, or follows disks through them.
import { InputError } from "../../support/errors.js";
import { groupBy } from "../../support/lists.js";
import { type Lines, quoted } from "../text/lines.js";
import { KNOWN, placesOf } from "../text/names.js";
import { isMissing, isNumber, numberIn } from "../text/numbers.js";
import { nearest, PROBES, type Spot, signsOfFrames, spotOf } from "../text/spots.js";
import type { TableLayout } from "./layout.js";

/** The columns that can divide a table, the surest first. */
export const DIVIDERS = ["frame", "step", "slice", "time"];
/** A column is judged by the rows of its first values, among the table's first cells. */
const [GROUPS, CELLS] = [8, 1_000_000];

/** The rows from here on whose disks are in view, up to one that is at fault: reading its frame will tell of that. */
export function* soundRows(lines: Lines, { names, header, split, isUnseen }: TableLayout): Generator<string[]> {
  const top = lines.mark();
  try {
    for (let row = lines.content(); row !== undefined; row = lines.content()) {
      if (row === header || isUnseen(row)) continue;
      const cells = split(row);
      if (lines.ended || cells.length === names.length) yield cells;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  } finally {
    lines.seek(top);
  }
}

/** For each of the columns, the rows that have each of its first values. `enough` can end the search early. */
function groupsBy(
  lines: Lines,
  layout: TableLayout,
  columns: number[],
  enough: (cells: string[]) => boolean,
): Spot[][][] {
  const [found, places] = [columns.map(() => new Map<string, Spot[]>()), placesOf(layout.names)];
  let left = CELLS / layout.names.length;
  for (const cells of soundRows(lines, layout)) {
    if (left-- < 0 || enough(cells)) break;
    let spot: Spot | undefined;
    found.forEach((groups, k) => {
      const value = cells[columns[k]];
      if (groups.size < GROUPS && !groups.has(value) && !isMissing(value)) groups.set(value, []);
      const group = groups.get(value);
      if (!group) return;
      spot ??= spotOf(cells, places);
      group.push(spot);
    });
  }
  return found.map((groups) => [...groups.values()]);
}

const unknownColumns = ({ names }: TableLayout): number[] =>
  names.flatMap((name, k) => (KNOWN.includes(name) ? [] : k));

export const titleOf = ({ titles }: TableLayout, column: number): string =>
  titles[column] ? quoted(titles[column]) : String(column + 1);

/** The column that parts these `rows` into frames, which lie on top of each other. With `guess` it may have any title. */
export function findDivider(
  lines: Lines,
  layout: TableLayout,
  rows: number,
  guess: boolean,
): { column: number; whole: boolean } | undefined {
  const named = DIVIDERS.map((name) => layout.names.indexOf(name)).filter((column) => column >= 0);
  const columns = [...named, ...(guess ? unknownColumns(layout) : [])];
  if (columns.length === 0) return undefined;
  let seen = 0;
  const judged = groupsBy(lines, layout, columns, () => ++seen > rows).map((groups, k) => ({
    column: columns[k],
    signs: signsOfFrames(groups),
    sizes: groups.map(({ length }) => length).join(),
    whole: groups.every(([{ cells }]) => !/[.,:]\d*[1-9]|^-/.test(cells[columns[k]])),
  }));
  const most = Math.max(...judged.map(({ signs }) => signs));
  const [best, ...rivals] = judged.filter(({ signs }) => signs > 0.7 * most);
  const rival = best && !named.includes(best.column) && rivals.find(({ sizes }) => sizes !== best.sizes);
  if (rival)
    throw new InputError(
      `The table holds several frames, which column ${titleOf(layout, best.column)} or ${titleOf(layout, rival.column)} may tell apart. Title the right one "frame", or name all with --columns.`,
      "columns",
    );
  return best;
}

/** Whether nearly every disk has the same value in the column as its nearest in the frame before. */
function links(frames: Spot[][], column: number): boolean {
  let [shared, linked] = [0, 0];
  const indexed = frames.map((rows) => groupBy(rows, ({ cells }) => cells[column]));
  if (indexed.some(({ size }, k) => size < frames[k].length)) return false;
  for (let k = 1; k < frames.length; k++) {
    for (const row of frames[k].slice(0, PROBES)) {
      const value = row.cells[column];
      if (isMissing(value) || (isNumber(value) && !Number.isInteger(numberIn(value)))) return false;
      if (!indexed[k - 1].has(value)) continue;
      shared++;
      if (nearest(row, frames[k - 1]).other?.cells[column] === value) linked++;
    }
  }
  return shared > GROUPS && linked >= 0.9 * shared;
}

/** The column that follows each disk, in a table whose ids don't. One that only counts the rows of each frame doesn't. */
export function findTracks(lines: Lines, layout: TableLayout, divider: number): number | undefined {
  const columns = unknownColumns(layout).filter((column) => column !== divider);
  if (columns.length === 0 || layout.names.includes("track")) return undefined;
  let [rows, changes, previous] = [0, 0, ""];
  const [frames] = groupsBy(lines, layout, [divider], (cells) => {
    changes += Number(cells[divider] !== previous);
    previous = cells[divider];
    return ++rows > 2 * changes && changes > GROUPS;
  });
  const byTrack = rows <= 2 * changes;
  if (layout.names.includes("id") && links(frames, layout.names.indexOf("id"))) return undefined;
  const counts = (column: number): boolean =>
    frames.every((group) => group.every(({ cells }, k) => +cells[column] === +group[0].cells[column] + k));
  return columns.find((column) => (byTrack || !counts(column)) && links(frames, column));
}

/** Whether the first frame whose number goes back comes a second time, as when a job was resumed from a checkpoint. */
export function startsAgain(lines: Lines, layout: TableLayout, column: number): boolean {
  const [first, again, places] = [[] as Spot[], [] as Spot[], placesOf(layout.names)];
  let [latest, before] = [-Infinity, 0];
  for (const cells of soundRows(lines, layout)) {
    const frame = numberIn(cells[column] ?? "?");
    if (again.length > 0 && frame !== latest) break;
    if (again.length > 0 || frame < latest) again.push(spotOf(cells, places));
    else before++;
    latest = frame;
  }
  if (again.length < 2) return false;
  for (const cells of soundRows(lines, layout)) {
    if (before-- === 0) break;
    if (numberIn(cells[column] ?? "?") === latest) first.push(spotOf(cells, places));
  }
  return signsOfFrames([first, again]) > 0;
}
