// What the disks can be coloured by. A new colouring is one more entry of the table.
import { interpolateMagma, interpolatePlasma, interpolateViridis, interpolateYlGnBu } from "d3-scale-chromatic";
import { radiusRange } from "../../geometry/configuration.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { Quantity } from "../../protocol/viewport.js";
import { typeset } from "../../support/numbers.js";

export type Colouring = "plain" | Quantity;
export type Range = readonly [low: number, high: number];

/** What the compute passes leave on the GPU, in the order of the shaders' `switch`. */
export const CHANNELS = ["area", "neighbours", "phase", "order"] as const satisfies Quantity[];
export type Channel = (typeof CHANNELS)[number];

export interface RangeFacts {
  system: SystemInfo;
  meanArea: number;
  phi6: number | null;
  /** Of the disks or the cells that are shown, unless those are on the GPU. */
  values?: ArrayLike<number>;
}

/** How numbers become colours, and what the legend says of it. */
export interface Scale {
  /** Stands beside the legend's bar. */
  title: string;
  /** A CSS colour for each t from 0 to 1. Without one, all disks have the theme's colour. */
  ramp?(t: number): string;
  /** Names for equal parts of the range. */
  categories?: readonly string[];
  /** Labels from one end of the bar to the other, where plain numbers won't do. */
  ticks?: readonly string[];
  range(facts: RangeFacts): Range;
}

interface Scheme extends Scale {
  name: string;
  /** What differs in the coarse field. */
  coarse?: Partial<Scale>;
}

const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 6, 8, 10];
const SAMPLE_SIZE = 2048;
/** After Okabe and Ito. Six neighbours are grey, so that defects stand out. */
const NEIGHBOUR_COLOURS = ["#7a4fb5", "#009e73", "#1f7fd4", "#a3acb9", "#e4572e", "#f0c419"];
const BY_COUNT: Omit<Scheme, "name" | "title"> = {
  ramp: (t) => NEIGHBOUR_COLOURS[Math.floor(t * NEIGHBOUR_COLOURS.length)],
  categories: ["≤3", "4", "5", "6", "7", "≥8"],
  range: () => [2.5, 8.5],
  coarse: {
    title: "Share without six",
    ramp: (t) => `color-mix(in oklab, #b3200b ${100 * t}%, ${NEIGHBOUR_COLOURS[3]})`,
    categories: undefined,
    range: ({ values = [] }) => [0, Math.min(1, roundUp(Math.max(0.1, nearlyLargestOf(values))))],
  },
};

/** The next round number, so that a legend holds still. */
export function roundUp(value: number): number {
  if (!(value > 0)) return 1;
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * (ROUND_NUMBERS.find((round) => round * decade >= value) ?? 10);
}

/** The 98th percentile of a sample: a few wanderers don't darken the rest. Where hardly any has moved, the largest. */
export function nearlyLargest(count: number, valueAt: (disk: number) => number): number {
  const size = Math.min(count, SAMPLE_SIZE);
  const sample = Float64Array.from({ length: size }, (_, k) => valueAt(Math.floor((k * count) / size))).sort();
  let found = sample[Math.floor(0.98 * size)];
  if (found === 0) for (let disk = 0; disk < count; disk++) found = Math.max(found, valueAt(disk));
  return found;
}

/** A disk or a cell without a value counts as 0. */
function nearlyLargestOf(values: ArrayLike<number>, origin = 0): number {
  return nearlyLargest(values.length, (k) => Math.abs(values[k] - origin) || 0);
}

export function displacementRange(values: ArrayLike<number> = []): Range {
  return [0, roundUp(nearlyLargestOf(values))];
}

/** About the system's own packing fraction, and never so narrow as to show the bell's graininess. */
function densityRange({ system: { packingFraction }, values = [] }: RangeFacts): Range {
  const reach = roundUp(Math.max(0.01 * packingFraction, nearlyLargestOf(values, packingFraction) || 0));
  const unit = 10 ** Math.floor(Math.log10(reach) - 0.5);
  const middle = unit * Math.round(packingFraction / unit);
  return [Math.max(0, middle - reach), middle + reach];
}

export const COLOURINGS: Record<Colouring, Scheme> = {
  plain: { name: "Plain", title: "", range: () => [0, 1] },
  area: {
    name: "Free area",
    title: "Free area Aᵢ (σ²)",
    ramp: interpolateViridis,
    // The mean is all that comes back from the GPU. No area exceeds the trial circle's.
    range: ({ system, meanArea }) => [0, Math.min(roundUp(2.2 * meanArea), Math.PI * system.settings.step ** 2)],
  },
  phase: {
    name: "ψ6 phase",
    title: "Phase of ψ6",
    // A circle of hues of equal lightness and chroma, so that no direction stands out.
    ramp: (t) => `oklch(0.72 0.125 ${50 + 360 * t})`,
    ticks: ["−π", "0", "π"],
    range: () => [-Math.PI, Math.PI],
    coarse: { title: "Phase of ⟨ψ6⟩, dark if weak" },
  },
  order: {
    name: "|ψ6|",
    title: "Local order |ψ6|",
    ramp: (t) => interpolateMagma(0.15 + 0.77 * t),
    // In a crystal the disks' 1 − |ψ6| lie around 1 − φ6. The least width is what float32 resolves.
    range: ({ phi6 }) => [1 - Math.min(1, roundUp(Math.max(1e-5, 2.2 * (1 - (phi6 ?? 0))))), 1],
    coarse: { title: "Order |⟨ψ6⟩|" },
  },
  neighbours: {
    name: "Neighbour count",
    title: "Neighbours",
    ...BY_COUNT,
  },
  defects: {
    name: "Voronoi defects",
    title: "Voronoi neighbours",
    ...BY_COUNT,
  },
  density: {
    name: "Local density",
    title: "Packing fraction",
    ramp: (t) => interpolateYlGnBu(0.1 + 0.85 * t),
    range: densityRange,
  },
  displacement: {
    name: "Displacement",
    title: "Displacement (σ)",
    ramp: (t) => interpolatePlasma(0.08 + 0.87 * t),
    range: ({ values }) => displacementRange(values),
  },
  radius: {
    name: "Radius",
    title: "Radius (σ)",
    ramp: (t) => interpolateViridis(0.2 + 0.75 * t),
    range: ({ system }) => {
      const { smallest, largest } = radiusRange(system.radii);
      return largest - smallest > 1e-3 ? [smallest, largest] : [smallest / 2, 1.5 * smallest];
    },
  },
};

export const COLOURING_NAMES = Object.fromEntries(
  Object.entries(COLOURINGS).map(([colouring, { name }]) => [colouring, name]),
) as Record<Colouring, string>;

export function scaleOf(colouring: Colouring, coarse: boolean): Scale {
  const scheme = COLOURINGS[colouring];
  return coarse ? { ...scheme, ...scheme.coarse } : scheme;
}

export function labelsOf({ categories, ticks }: Scale, [low, high]: Range): readonly string[] {
  const digits = 3 + Math.floor(Math.log10(Math.max(1, high / (high - low))));
  return categories ?? ticks ?? [low, (low + high) / 2, high].map((value) => typeset(value, digits));
}
