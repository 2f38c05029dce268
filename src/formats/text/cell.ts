// From the cell vectors of a file to a box in the plane.
import type { Box } from "../../simulation/geometry/box.js";
import type { Lines } from "./lines.js";

export interface Cell {
  /** The vectors in the file's axes, to which scaled coordinates and image flags refer. */
  readonly a: readonly number[];
  readonly b: readonly number[];
  readonly origin: readonly number[];
  readonly box: Box;
  readonly rounding: number;
}

/** What a zero becomes in a program that computes its cell from lengths and angles. */
const NOISE = 1e-12;

/** The box is the cell turned so that its first vector lies along x. */
export function cellOf(lines: Lines, [a, b, c]: number[][], rounding: number, origin = [0, 0]): Cell {
  const lx = a[1] === 0 ? Math.abs(a[0]) : Math.hypot(a[0], a[1]);
  const size = lx + Math.hypot(b[0], b[1]);
  if ([a[2], b[2], c[0], c[1]].some((part) => Math.abs(part) > NOISE * (size + Math.abs(c[2]))))
    lines.fail("gives a three-dimensional cell: it is tilted out of the xy plane. Hexcage takes disks in that plane.");
  const [cos, sin] = [a[0] / lx, a[1] / lx];
  const [tilt, ly] = [cos * b[0] + sin * b[1], cos * b[1] - sin * b[0]];
  if (!(Math.abs(ly) > NOISE * size && lx > NOISE * size)) lines.fail("gives a box that has no area.");
  // In a left-handed cell, −b spans the same images.
  return { a, b, origin, rounding, box: { lx, ly: Math.abs(ly), tilt: tilt * Math.sign(ly) + 0 } };
}

/** Turns x, y pairs in place, as the cell was turned. */
export function turnWith({ a, box }: Cell, positions: Float64Array): void {
  if (a[1] === 0 && a[0] > 0) return;
  const [cos, sin] = [a[0] / box.lx, a[1] / box.lx];
  for (let k = 0; k < positions.length; k += 2) {
    const [x, y] = [positions[k], positions[k + 1]];
    positions[k] = cos * x + sin * y;
    positions[k + 1] = cos * y - sin * x;
  }
}

export const NOT_PERIODIC = "The file's box isn't periodic in both x and y. Hexcage treats it as periodic.";
