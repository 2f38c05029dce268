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
  /**
   * Present if the field of view has another shape than the box, which then only holds it: the area that the disks fill.
   * It is NaN if that is unknown.
   */
  readonly area?: number;
  /** The most by which a file's few digits can have changed a coordinate, if that is more than `slightRounding`. */
  readonly rounding?: number;
}

/** The centres alone. */
export type Points = Omit<Configuration, "radii">;

/** Any coordinate may be off by so much, as float32 is in a small box. */
export function slightRounding({ box, positions }: Points): number {
  return 1e-5 * Math.sqrt((2 * box.lx * box.ly) / positions.length);
}

/** V, of the box or of the field of view. */
export function areaOf({ box, area }: Pick<Points, "box" | "area">): number {
  return area ?? box.lx * box.ly;
}

/** η, the share of V that the disks cover. */
export function packingFraction(configuration: Configuration): number {
  checkConfiguration(configuration);
  return coveredArea(configuration.radii) / areaOf(configuration);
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

/** Whether the size ratio is over `limit`. The margin lets through one at the limit whose radii were rounded to float32. */
export function exceedsRatio(radii: ArrayLike<number>, limit: number): boolean {
  const { smallest, largest } = radiusRange(radii);
  return largest > limit * (1 + 1e-6) * smallest;
}
