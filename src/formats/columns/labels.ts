// Frames and tracks that go by words, such as img_007.tif, 12:03:44.25 or Track_3, get numbers.
import { naturalOrder } from "../../support/lists.js";
import { checkFrames } from "../text/frames.js";
import type { Lines } from "../text/lines.js";
import { isMissing, isNumber, numberIn } from "../text/numbers.js";
import type { TableLayout } from "./layout.js";
import { soundRows } from "./roles.js";

const TIME_OF_DAY = /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)(?:Z|[-+]\d\d:?\d\d)?$/;

/** Counted from the first. */
function secondsIn(labels: string[]): number[] {
  const times = labels.map((label) => TIME_OF_DAY.exec(label) ?? []);
  const parts = times.map(([, day = "1970-01-01", hours, minutes, seconds = "?"]) => [
    Date.parse(day) / 1000 + 3600 * Number(hours) + 60 * Number(minutes),
    numberIn(seconds),
  ]);
  return parts.map(([whole, rest]) => Number((whole - parts[0][0] + (rest - parts[0][1])).toFixed(9)));
}

/** Times in seconds; else the one number in which the labels differ; else their places. They are in natural order. */
function numbersFor(labels: string[]): number[] {
  const numbers = labels.map((label) => label.match(/\d{1,15}/g)?.map(Number) ?? []);
  const varying = numbers[0].flatMap((number, k) => (numbers.every((list) => list[k] === number) ? [] : k));
  const candidates = [secondsIn(labels), varying.length === 1 ? numbers.map((list) => list[varying[0]]) : []];
  const fits = (values: number[]): boolean => values.every(Number.isFinite) && new Set(values).size === labels.length;
  return candidates.find(fits) ?? labels.map((_, k) => k);
}

/** The layout with numbers in that column, if it holds labels and no number, and the table has several frames. */
export function numbered(lines: Lines, layout: TableLayout, column: number, divider = column): TableLayout {
  const [found, frames] = [new Set<string>(), new Set<string>()];
  for (const cells of soundRows(lines, layout)) {
    if (isNumber(cells[column])) return layout;
    if (!isMissing(cells[column])) checkFrames(lines, found.add(cells[column]).size);
    if (frames.size < 2) frames.add(cells[divider]);
  }
  if (found.size < 2 || frames.size < 2) return layout;
  const labels = [...found].sort(naturalOrder);
  const texts = new Map(numbersFor(labels).map((number, k) => [labels[k], String(number)]));
  return {
    ...layout,
    split: (row) => layout.split(row).map((cell, k) => (k === column && texts.get(cell)) || cell),
  };
}
