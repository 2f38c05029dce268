// How a quantity's values become colours, and what the legend says of them.
import { typeset } from "../support/numbers.js";

export type Range = readonly [low: number, high: number];

/** What a scale may fit its range to. */
export interface RangeFacts {
  system: { radii: Float32Array; packingFraction: number; settings: { step: number } };
  meanArea: number;
  phi6: number | null;
  /** Of the disks or the cells that are shown, unless those are on the GPU. */
  values?: ArrayLike<number>;
}

export interface ColourScale {
  /** Stands beside the legend's bar. */
  title: string;
  /** A CSS colour for each t from 0 to 1. Without one, all disks have the theme's colour. */
  ramp?(t: number): string;
  /** Names for equal parts of the range. */
  categories?: readonly string[];
  /** Labels from one end of the bar to the other, where plain numbers won't do. */
  ticks?: readonly string[];
  /** Fixed, or fitted to what is shown. */
  range: Range | ((facts: RangeFacts) => Range);
}

export function rangeOf({ range }: ColourScale, facts: RangeFacts): Range {
  return typeof range === "function" ? range(facts) : range;
}

const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 6, 8, 10];
const SAMPLE_SIZE = 2048;

/** The next round number, so that a legend holds still. */
export function roundUp(value: number): number {
  if (!(value > 0)) return 1;
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * (ROUND_NUMBERS.find((round) => round * decade >= value) ?? 10);
}

/** The 98th percentile of a sample, so that outliers don't darken the rest. If that is 0, the largest value. */
export function nearlyLargest(count: number, valueAt: (disk: number) => number): number {
  const size = Math.min(count, SAMPLE_SIZE);
  const sample = Float64Array.from({ length: size }, (_, k) => valueAt(Math.floor((k * count) / size))).sort();
  let found = sample[Math.floor(0.98 * size)];
  if (found === 0) for (let disk = 0; disk < count; disk++) found = Math.max(found, valueAt(disk));
  return found;
}

/** The same for the distances from `origin`. NaN counts as 0. */
export function nearlyLargestOf(values: ArrayLike<number>, origin = 0): number {
  return nearlyLargest(values.length, (k) => Math.abs(values[k] - origin) || 0);
}

export function labelsOf({ categories, ticks }: ColourScale, [low, high]: Range): readonly string[] {
  const digits = 3 + Math.floor(Math.log10(Math.max(1, high / (high - low))));
  return categories ?? ticks ?? [low, (low + high) / 2, high].map((value) => typeset(value, digits));
}
