// What relaxes most slowly among hard disks: the orientation ψ6, and in a mixture the cages. An average can look steady
// and have a small error bar while these have hardly changed, so they say whether it can be trusted.

import { z } from "zod";
import { psi6Of } from "../geometry/bond-order.js";
import { type CageList, cagesOf } from "../geometry/cages.js";
import { type Configuration, radiusRange } from "../geometry/configuration.js";
import { Displacements } from "../geometry/displacements.js";
import { range } from "../support/lists.js";
import { ifFinite } from "../support/numbers.js";
import { estimate, mean, total } from "../support/statistics.js";
import { floats } from "../support/stored.js";
import { SHORTEST_RUN, TOO_SHORT, timeAverage } from "../support/time-average.js";

/** Re ψ6, Im ψ6, and how often the cages have relaxed so far, which is null among equal disks. */
export type SlowReading = [number, number, number | null];

/** They are stored as one array, with NaN for null. */
export const readingsSchema = z.codec(floats, z.custom<SlowReading[]>(), {
  decode: (flat) =>
    range(flat.length / 3).map((k): SlowReading => [flat[3 * k], flat[3 * k + 1], ifFinite(flat[3 * k + 2])]),
  encode: (all) => Float64Array.from(all.flat(), (value) => value ?? Number.NaN),
});

/** The disks when the cages last relaxed, and how often they have. */
export const cagesSchema = z.object({ positions: floats, radii: floats, relaxations: z.number() });
export type RelaxedCages = z.output<typeof cagesSchema>;

/** How many times each mode relaxed during a run. It is null for one that the system lacks. */
export interface Relaxations {
  psi6: number | null;
  cages: number | null;
}

/** Radii that differ by less are equal ones, rounded in a file. */
const MIXTURE_RATIO = 1.01;
const FEWEST_CAGE_RELAXATIONS = 20;
/** |ψ6| of the solid where it melts. */
const CRYSTAL_ORDER = 0.65;
/** However slow a mode is, a series seems to span about ten of its correlation times. */
const FEWEST_FOR_A_TIME = 25;

function isMixture(radii: Float64Array): boolean {
  const { smallest, largest } = radiusRange(radii);
  return largest >= MIXTURE_RATIO * smallest;
}

export class SlowModes {
  #hasCages?: boolean;
  #neighbours?: CageList;

  /** Equal disks that have crystallised keep their cages for ever, so theirs are followed only on request. */
  constructor(
    public cages?: RelaxedCages,
    private readonly ofEqualDisks = false,
  ) {}

  /**
   * Takes disks in mean radii, which are `unwrapped` only if their cages are followed. Those relax each time that the
   * cage-relative F_s has fallen to 1/e.
   */
  read(disks: Configuration, psi6 = psi6Of(disks), unwrapped = () => disks): SlowReading {
    const [re, im] = psi6 ?? [0, 0];
    this.#hasCages ??= isMixture(disks.radii) || (this.ofEqualDisks && disks.radii.length > 1);
    if (!this.#hasCages) return [re, im, null];
    const { box, positions, radii } = unwrapped();
    this.cages ??= { positions, radii, relaxations: 0 };
    this.#neighbours ??= cagesOf({ box, ...this.cages });
    const moves = Displacements.between(this.cages.positions, positions);
    if (moves.subtractCages(this.#neighbours).scattering() < 1 / Math.E) {
      this.cages = { positions, radii, relaxations: this.cages.relaxations + 1 };
      this.#neighbours = undefined;
    }
    return [re, im, this.cages.relaxations];
  }
}

/** From readings at equal intervals. ψ6 counts as a complex number, so a patch of crystal has to turn as well. */
export function relaxationsIn(readings: readonly SlowReading[]): Relaxations {
  const parts = [0, 1].map((part) => readings.map((reading) => reading[part] as number));
  // Each part's correlation time counts by its variance.
  const weights = parts.map((values) => (estimate(values).error ?? 0) ** 2);
  const time =
    total(parts.map((values, k) => Number(timeAverage(values).correlationTime) * weights[k])) / total(weights);
  const [first, last] = [readings[0]?.[2] ?? null, readings.at(-1)?.[2] ?? null];
  return {
    psi6: time > 0 ? readings.length / time : null,
    cages: first === null || last === null ? null : last - first,
  };
}

/**
 * Whether an equilibration, of whose later half these are the readings, has forgotten a start with this φ6. A crystal that
 * was one from the start need not leave its cages. One that has grown must, since its defects heal slowly and unseen.
 */
export function hasRelaxed(readings: readonly SlowReading[], firstOrder: number): boolean {
  const { psi6, cages } = relaxationsIn(readings);
  const isCrystal = Math.min(firstOrder, ...readings.map(([re, im]) => Math.hypot(re, im))) > CRYSTAL_ORDER;
  return (psi6 ?? Infinity) >= SHORTEST_RUN / 2 && (isCrystal || (cages ?? Infinity) >= FEWEST_CAGE_RELAXATIONS / 2);
}

/** Of a typical one among runs of the same length. */
export function meanRelaxations(runs: readonly Relaxations[]): Relaxations {
  const [psi6, cages] = (["psi6", "cages"] as const).map((mode) => runs.flatMap((run) => run[mode] ?? []));
  // One run that found a slow mode counts for more than another that missed it.
  return {
    psi6: psi6.length > 0 ? 1 / mean(psi6.map((count) => 1 / count)) : null,
    cages: cages.length > 0 ? mean(cages) : null,
  };
}

/** In the unit of `span`, the length of the run. A time is null also if the run was too short to tell it. */
export function relaxationTimes(
  { psi6, cages }: Relaxations,
  span: number,
): Record<"psi6Time" | "cageTime", number | null> {
  return { psi6Time: psi6 && psi6 >= FEWEST_FOR_A_TIME ? span / psi6 : null, cageTime: cages ? span / cages : null };
}

function shortfallOf({ psi6, cages }: Relaxations): string | undefined {
  const times = (count: number): string =>
    ["never relaxed", "relaxed once"][Math.floor(count)] ?? `relaxed ${Math.floor(count)} times`;
  if (cages !== null && cages < FEWEST_CAGE_RELAXATIONS)
    return `the cages ${times(cages)}, where ${FEWEST_CAGE_RELAXATIONS} times are needed`;
  if (psi6 !== null && psi6 < SHORTEST_RUN) return `ψ6 ${times(psi6)} at most, where ${SHORTEST_RUN} times are needed`;
  return undefined;
}

/** An average's own warning, and whether its run is short beside the slowest mode, with what to do. */
export function warningWith(
  own: string | undefined,
  relaxations: Relaxations,
  physicalTime: boolean,
): string | undefined {
  const shortfall = shortfallOf(relaxations);
  if (!shortfall) return own;
  const remedy = physicalTime
    ? 'Run for longer, or sample with the method "chains", which is far quicker.'
    : "Run for longer.";
  const slow = `${TOO_SHORT} to be sure of equilibrium: ${shortfall}. ${remedy}`;
  return own && !own.startsWith(TOO_SHORT) ? `${own} ${slow}` : slow;
}
