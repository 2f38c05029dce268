// What the measures of structure share. Lengths are in the configuration's own unit.
import type { Points } from "../../geometry/configuration.js";
import { InputError } from "../../support/errors.js";

export type { Points };

export interface StructureOptions {
  /** The largest distance, or for S(k) the largest wavenumber. */
  cutoff?: number;
  /** The number of equal bins from 0 to the cutoff. */
  bins?: number;
}

export const DEFAULT_BINS = 200;

/** √(V/N). Default cutoffs go by it, so that their cost per disk is the same at every density. */
export function meanSpacing({ box, positions, area }: Points): number {
  return Math.sqrt((2 * (area || box.lx * box.ly)) / positions.length);
}

export function checkCutoff(cutoff: number, most: number, name: string): void {
  if (!(cutoff > 0)) throw new InputError(`${name} must be a positive number, not ${cutoff}.`, "cutoff");
  if (cutoff > most)
    throw new InputError(`${name} of ${cutoff} would take too long. Keep it under ${most.toPrecision(2)}.`, "cutoff");
}

export function checkCount(count: number, most: number, setting: "bins" | "pixels"): void {
  if (!(Number.isInteger(count) && count >= 1 && count <= most))
    throw new InputError(`The number of ${setting} must be a whole number from 1 to ${most}, not ${count}.`, setting);
}

/** The middles of equal bins from 0 to `end`. */
export function binCentres(end: number, bins: number): Float64Array {
  checkCount(bins, 100_000, "bins");
  return Float64Array.from({ length: bins }, (_, bin) => ((bin + 0.5) * end) / bins);
}
