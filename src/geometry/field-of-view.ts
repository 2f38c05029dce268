// A field of view as a periodic box with an empty rim, so that what is written for periodic boxes serves it too.
import { InputError } from "../support/errors.js";
import type { Configuration, Points } from "./configuration.js";

/** The rectangle about some x, y pairs. */
export function boundsOf(positions: Float64Array): { left: number; bottom: number; width: number; height: number } {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let k = 0; k < positions.length; k += 2) {
    left = Math.min(left, positions[k]);
    right = Math.max(right, positions[k]);
    bottom = Math.min(bottom, positions[k + 1]);
    top = Math.max(top, positions[k + 1]);
  }
  return { left, bottom, width: Math.max(0, right - left), height: Math.max(0, top - bottom) };
}

/** The same centres in a periodic box, in which none is nearer than `rim` to an image of any. */
export function padded({ positions }: Pick<Points, "positions">, rim: number): Points {
  const { left, bottom, width, height } = boundsOf(positions);
  // The share keeps a narrow rim from being rounded away.
  const [lx, ly] = [width, height].map((side) => (side + rim) * (1 + 1e-9));
  return { box: { lx, ly, tilt: 0 }, positions: positions.map((value, k) => value - (k % 2 ? bottom : left)) };
}

export function refuseOpen({ open }: Pick<Configuration, "open">, what: string): void {
  if (open)
    throw new InputError(`${what} needs a periodic box, but these disks are a field of view, with open edges.`, "open");
}
