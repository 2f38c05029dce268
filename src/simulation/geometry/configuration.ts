import { type Box, scaleBox } from "./box.js";
import { checkConfiguration, coveredArea } from "./check.js";

/** Disks in a box, which is periodic unless it is `open`, in any one unit of length. */
export interface Configuration {
  readonly box: Box;
  /** x, y pairs. They may lie outside the box. */
  readonly positions: Float64Array;
  readonly radii: Float64Array;
  /**
   * Present if the box is a field of view, such as a microscope's, and nothing wraps. It then gives the field's shape
   * and size, but not its place: that is wherever the disks are.
   */
  readonly open?: true;
}

/** The centres alone. */
export type Points = Omit<Configuration, "radii">;

/** η, the share of the box that the disks cover. */
export function packingFraction(configuration: Configuration): number {
  checkConfiguration(configuration);
  const { box, radii } = configuration;
  return coveredArea(radii) / (box.lx * box.ly);
}

export function radiusRange(radii: ArrayLike<number>): { smallest: number; largest: number; mean: number } {
  let smallest = Infinity;
  let largest = -Infinity;
  let sum = 0;
  for (let i = 0; i < radii.length; i++) {
    smallest = Math.min(smallest, radii[i]);
    largest = Math.max(largest, radii[i]);
    sum += radii[i];
  }
  return { smallest, largest, mean: smallest === largest ? largest : sum / radii.length };
}

/** The same disks, measured in units of `unit`. */
export function inUnitsOf({ box, positions, radii, open }: Configuration, unit: number): Configuration {
  return {
    box: scaleBox(box, 1 / unit),
    positions: positions.map((value) => value / unit),
    radii: radii.map((radius) => radius / unit),
    ...(open && { open }),
  };
}

/** The same disks in a box that is `factor` times as long, with every distance between centres stretched alike. */
export function stretched({ box, positions, radii, open }: Configuration, factor: number): Configuration {
  return {
    box: scaleBox(box, factor),
    positions: positions.map((value) => value * factor),
    radii,
    ...(open && { open }),
  };
}

/** The other disks, in their order. */
export function withoutDisks({ box, positions, radii, open }: Configuration, gone: Iterable<number>): Configuration {
  const isGone = new Uint8Array(radii.length);
  for (const disk of gone) isGone[disk] = 1;
  return {
    box,
    positions: positions.filter((_, k) => !isGone[k >> 1]),
    radii: radii.filter((_, i) => !isGone[i]),
    ...(open && { open }),
  };
}
