// The most compact cell that tiles the plane with a box's images. A thin, tilted box is far from it.
import type { Box } from "./box.js";

/** The two shortest lattice vectors, with b counterclockwise of a. */
export interface UnitCell {
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
}

/** By Lagrange's reduction, so |a| ≤ |b|. */
export function unitCell({ lx, ly, tilt }: Box): UnitCell {
  let [ax, ay, bx, by] = [lx, 0, tilt, ly];
  for (;;) {
    const times = Math.round((ax * bx + ay * by) / (ax * ax + ay * ay));
    [bx, by] = [bx - times * ax, by - times * ay];
    if (!(bx * bx + by * by < ax * ax + ay * ay)) return { ax, ay, bx, by };
    [ax, ay, bx, by] = [bx, by, -ax, -ay];
  }
}

/** The distance from a disk to its nearest image. */
export function shortestPeriod(box: Box): number {
  const { ax, ay } = unitCell(box);
  return Math.hypot(ax, ay);
}

/** A copy of x, y pairs with each point moved into the cell by whole lattice vectors. */
export function wrappedInCell(positions: Float64Array, { ax, ay, bx, by }: UnitCell): Float64Array {
  const area = ax * by - ay * bx;
  const inside = new Float64Array(positions.length);
  for (let k = 0; k < positions.length; k += 2) {
    const alongA = Math.floor((positions[k] * by - positions[k + 1] * bx) / area);
    const alongB = Math.floor((positions[k + 1] * ax - positions[k] * ay) / area);
    inside[k] = positions[k] - (alongA * ax + alongB * bx);
    inside[k + 1] = positions[k + 1] - (alongA * ay + alongB * by);
  }
  return inside;
}
