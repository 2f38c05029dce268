// What the disks can be coloured by. A new colouring is one more entry of the table.
import { interpolateMagma, interpolatePlasma, interpolateViridis } from "d3-scale-chromatic";
import { voronoiNeighbours } from "../../analysis/voronoi.js";
import type { Picture, SystemInfo } from "../../protocol/lane.js";
import { type Configuration, radiusRange } from "../../simulation/geometry/configuration.js";
import { typeset } from "../../support/numbers.js";

export type Colouring = "plain" | "area" | "phase" | "order" | "neighbours" | "defects" | "displacement" | "radius";
export type Range = readonly [low: number, high: number];

/** What the worker knows of one picture. */
export interface Survey {
  picture: Picture;
  configuration: Configuration;
  psi6: Float64Array;
  neighbours: Int32Array;
}

/** Where the drawing shader finds a disk's value, in the order of its `switch`. */
export const CHANNELS = ["uploaded", "area", "neighbours", "phase", "order", "none"] as const;

interface Scheme {
  name: string;
  /** Stands above the legend's bar. */
  title: string;
  /** A CSS colour for each t from 0 to 1. Without one, all disks have the theme's colour. */
  ramp?(t: number): string;
  /** Names for equal parts of the range. */
  categories?: readonly string[];
  /** Labels from one end of the bar to the other, where plain numbers won't do. */
  ticks?: readonly string[];
  /** Each disk's value, NaN for grey. It runs in the worker, and gives nothing if the picture lacks what it needs. */
  values(survey: Survey): ArrayLike<number> | undefined;
  /** Set where the compute passes leave the values on the GPU. */
  channel?: (typeof CHANNELS)[number];
  range(facts: { system: SystemInfo; meanArea: number; phi6: number | null; values?: ArrayLike<number> }): Range;
}

const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 6, 8, 10];
const SAMPLE_SIZE = 2048;
/** After Okabe and Ito. Six neighbours are grey, so that defects stand out. */
const NEIGHBOUR_COLOURS = ["#7a4fb5", "#009e73", "#1f7fd4", "#a3acb9", "#e4572e", "#f0c419"];
const BY_COUNT: Pick<Scheme, "ramp" | "categories" | "range"> = {
  ramp: (t) => NEIGHBOUR_COLOURS[Math.floor(t * NEIGHBOUR_COLOURS.length)],
  categories: ["≤3", "4", "5", "6", "7", "≥8"],
  range: () => [2.5, 8.5],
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

export function displacementRange(values: ArrayLike<number> = [0]): Range {
  return [0, roundUp(nearlyLargest(values.length, (disk) => values[disk]))];
}

/** A disk without bonds has no ψ6. */
function fromPsi6({ psi6, neighbours }: Survey, value: (im: number, re: number) => number): Float32Array {
  const values = new Float32Array(neighbours.length);
  for (let i = 0; i < values.length; i++) values[i] = neighbours[i] ? value(psi6[2 * i + 1], psi6[2 * i]) : Number.NaN;
  return values;
}

export const COLOURINGS: Record<Colouring, Scheme> = {
  plain: { name: "Plain", title: "", values: () => undefined, channel: "none", range: () => [0, 1] },
  area: {
    name: "Free area",
    title: "Free area Aᵢ (σ²)",
    ramp: interpolateViridis,
    values: ({ picture }) => picture.areas,
    channel: "area",
    // The mean is all that comes back from the GPU. No area exceeds the trial circle's.
    range: ({ system, meanArea }) => [0, Math.min(roundUp(2.2 * meanArea), Math.PI * system.settings.step ** 2)],
  },
  phase: {
    name: "ψ6 phase",
    title: "Phase of ψ6",
    // A circle of hues of equal lightness and chroma, so that no direction stands out.
    ramp: (t) => `oklch(0.72 0.125 ${50 + 360 * t})`,
    ticks: ["−π", "0", "π"],
    values: (survey) => fromPsi6(survey, Math.atan2),
    channel: "phase",
    range: () => [-Math.PI, Math.PI],
  },
  order: {
    name: "|ψ6|",
    title: "Local order |ψ6|",
    ramp: (t) => interpolateMagma(0.15 + 0.77 * t),
    values: (survey) => fromPsi6(survey, (im, re) => Math.sqrt(re * re + im * im)),
    channel: "order",
    // In a crystal the disks' 1 − |ψ6| lie around 1 − φ6. The least width is what float32 resolves.
    range: ({ phi6 }) => [1 - Math.min(1, roundUp(Math.max(1e-5, 2.2 * (1 - (phi6 ?? 0))))), 1],
  },
  neighbours: {
    name: "Neighbour count",
    title: "Neighbours",
    ...BY_COUNT,
    values: ({ neighbours }) => neighbours,
    channel: "neighbours",
  },
  defects: {
    name: "Voronoi defects",
    title: "Voronoi neighbours",
    ...BY_COUNT,
    values: ({ configuration }) => voronoiNeighbours(configuration),
  },
  displacement: {
    name: "Displacement",
    title: "Displacement (σ)",
    ramp: (t) => interpolatePlasma(0.08 + 0.87 * t),
    values: ({ picture }) => picture.displacements,
    range: ({ values }) => displacementRange(values),
  },
  radius: {
    name: "Radius",
    title: "Radius (σ)",
    ramp: (t) => interpolateViridis(0.2 + 0.75 * t),
    values: ({ configuration }) => configuration.radii,
    range: ({ system }) => {
      const { smallest, largest } = radiusRange(system.radii);
      return largest - smallest > 1e-3 ? [smallest, largest] : [smallest / 2, 1.5 * smallest];
    },
  },
};

export const COLOURING_NAMES = Object.fromEntries(
  Object.entries(COLOURINGS).map(([colouring, { name }]) => [colouring, name]),
) as Record<Colouring, string>;

export function ticksOf(colouring: Colouring, [low, high]: Range): readonly string[] {
  const digits = 3 + Math.floor(Math.log10(Math.max(1, high / (high - low))));
  return COLOURINGS[colouring].ticks ?? [low, (low + high) / 2, high].map((value) => typeset(value, digits));
}
