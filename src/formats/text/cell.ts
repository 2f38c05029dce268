// From the cell vectors of a file to a box in the plane.
import type { Box } from "../../geometry/box.js";
import type { Lines } from "./lines.js";
import { Numbers } from "./numbers.js";

export interface Cell {
  /** The vectors in the file's axes, to which scaled coordinates and image flags refer. */
  readonly a: readonly number[];
  readonly b: readonly number[];
  readonly origin?: readonly number[];
  /** The length of the third vector. */
  readonly depth: number;
  readonly box: Box;
  readonly rounding: number;
}

/** What a zero becomes in a program that computes its cell from lengths and angles. */
const NOISE = 1e-12;

/** The box is the cell turned so that its first vector lies along x. */
export function cellOf(lines: Lines, [a, b, c]: number[][], rounding: number, origin?: number[]): Cell {
  const lx = a[1] === 0 ? Math.abs(a[0]) : Math.hypot(a[0], a[1]);
  const size = lx + Math.hypot(b[0], b[1]);
  if ([a[2], b[2], c[0], c[1]].some((part) => Math.abs(part) > NOISE * (size + Math.abs(c[2]))))
    lines.fail("gives a three-dimensional cell: it is tilted out of the xy plane. Hexcage takes disks in that plane.");
  const [cos, sin] = [a[0] / lx, a[1] / lx];
  const [tilt, ly] = [cos * b[0] + sin * b[1], cos * b[1] - sin * b[0]];
  if (!(Math.abs(ly) > NOISE * size && lx > NOISE * size)) lines.fail("gives a box that has no area.");
  // In a left-handed cell, −b spans the same images.
  return { a, b, origin, depth: c[2], rounding, box: { lx, ly: Math.abs(ly), tilt: tilt * Math.sign(ly) + 0 } };
}

/** Whether the box has the file's own vectors, so that the origin and the image flags hold for it too. */
export function isUpright({ a, b }: Cell): boolean {
  return a[1] === 0 && a[0] > 0 && b[1] > 0;
}

/** The vectors of a cell that is given by its sides and its tilts, as LAMMPS and HOOMD-blue give it. */
export function vectorsOf([lx, ly, lz = 0]: number[], [xy = 0, xz = 0, yz = 0]: number[] = []): number[][] {
  return [
    [lx, 0, 0],
    [xy, ly, 0],
    [xz, yz, lz],
  ];
}

/** A rectangle, or with a tilt a parallelogram, by its printed numbers. */
export function printedCell(lines: Lines, texts: readonly (string | undefined)[], origin?: number[]): Cell {
  const numbers = new Numbers(lines);
  const [lx, ly, tilt] = numbers.readSizes(texts, "the box");
  if (lx <= 0 || ly <= 0) lines.fail("gives a box whose sides aren't positive.");
  return cellOf(lines, vectorsOf([lx, ly], [tilt]), numbers.sizes.rounding, origin);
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
