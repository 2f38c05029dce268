import { InputError } from "../support/errors.js";
import { checkConfiguration } from "./check.js";
import { type Configuration, radiusRange } from "./configuration.js";
import { forEachNearPair } from "./pairs.js";
import { shortestPeriod } from "./unit-cell.js";

export interface ClosestPair {
  readonly disks: readonly [number, number];
  /** The distance between the two rims: negative for an overlap. */
  readonly gap: number;
  /** The largest factor on every radius that leaves no overlap. Meaningful when `gap` is negative. */
  readonly fit: number;
}

/** The two disks whose rims are closest, among those with a gap below `within`. */
function closestWithin(configuration: Configuration, within: number): ClosestPair | undefined {
  const { radii } = configuration;
  let disks: [number, number] | undefined;
  let gap = within;
  let fit = Infinity;
  const range = { factor: 1, margin: within };
  forEachNearPair(configuration, range, (i, j, dx, dy) => {
    const distance = Math.sqrt(dx * dx + dy * dy);
    const contact = radii[i] + radii[j];
    if (distance < fit * contact) fit = distance / contact;
    if (distance - contact < gap) {
      gap = distance - contact;
      disks = i < j ? [i, j] : [j, i];
      range.margin = Math.max(0, gap);
    }
  });
  return disks && { disks, gap, fit };
}

export function worstOverlap(configuration: Configuration): ClosestPair | undefined {
  return closestWithin(configuration, 0);
}

/** The smallest distance between two rims, in the configuration's unit: negative if disks overlap. */
export function minGap(configuration: Configuration): number {
  checkConfiguration(configuration);
  const { box, radii, open } = configuration;
  if (open && radii.length < 2) return Infinity;
  // In a thin box the mean spacing would take in image after image.
  const first = Math.min(0.25 * Math.sqrt((box.lx * box.ly) / radii.length), shortestPeriod(box));
  for (let within = first; within > 0 && Number.isFinite(within); within *= 2) {
    const pair = closestWithin(configuration, within);
    if (pair) return pair.gap;
  }
  return Number.NaN;
}

/** The overlap that float64 positions in this box can have by rounding alone. */
export function roundingOverlap({ box, positions, open }: Configuration): number {
  // A field of view may lie far from the origin.
  const offset = open && positions.length > 0 ? Math.abs(positions[0]) + Math.abs(positions[1]) : 0;
  return 8 * Number.EPSILON * (box.lx + Math.abs(box.tilt) + box.ly + offset);
}

/** Says which pair overlaps most and what would fit. Disks are numbered from 0. */
export function describeOverlap({ radii }: Configuration, { disks, gap, fit }: ClosestPair): string {
  const { smallest, largest } = radiusRange(radii);
  const roundedDown = (value: number): number => Number((value * (1 - 1e-8)).toPrecision(9));
  const remedy =
    fit === 0
      ? "They share one centre, so no radius would fit."
      : smallest === largest
        ? `A radius of ${roundedDown(largest * fit)} would fit.`
        : `Every radius times ${roundedDown(fit)} would fit.`;
  return `Disks ${disks[0]} and ${disks[1]} (counting from 0) overlap by ${Number((-gap).toPrecision(3))}. ${remedy}`;
}

export function refuseOverlaps(configuration: Configuration): void {
  const worst = worstOverlap(configuration);
  if (worst && -worst.gap > roundingOverlap(configuration)) throw new InputError(describeOverlap(configuration, worst));
}
