// Picks the disks in a region and a halo about it. Analysed as a periodic box of their own, only the halo's come out wrong.

import { type Box, boxWidth } from "../../../geometry/box.js";
import { TURN } from "../../../geometry/fractions.js";
import type { BoxRegion } from "../../../protocol/viewport.js";

/** The region with a halo of this width about it. */
export function withHalo(region: BoxRegion, box: Box, halo: number): BoxRegion {
  const [across, up] = [region.across + halo / boxWidth(box), region.up + halo / box.ly];
  return { ...region, across: Math.min(0.5, across), up: Math.min(0.5, up) };
}

export function disksIn({ u, v, across, up }: BoxRegion, positions: Uint32Array): number[] {
  const [farthestU, farthestV] = [across * TURN, up * TURN];
  const disks: number[] = [];
  for (let k = 0; k < positions.length; k += 2) {
    if (Math.abs((positions[k + 1] - v) | 0) <= farthestV && Math.abs((positions[k] - u) | 0) <= farthestU)
      disks.push(k >> 1);
  }
  return disks;
}

/** The region as a box, and positions within it as fractions of that. */
export function asOwnBox(region: BoxRegion, box: Box, positions: Uint32Array): { box: Box; positions: Uint32Array } {
  const [across, up] = [2 * region.across, 2 * region.up];
  const stretched = new Uint32Array(positions.length);
  for (let k = 0; k < positions.length; k += 2) {
    stretched[k] = Math.round(((positions[k] - region.u) | 0) / across);
    stretched[k + 1] = Math.round(((positions[k + 1] - region.v) | 0) / up);
  }
  return { box: { lx: box.lx * across, ly: box.ly * up, tilt: box.tilt * up }, positions: stretched };
}

/** The entries of these disks, from a list that has `width` for each. */
export function gathered<List extends Float32Array | Uint32Array>(
  list: List,
  disks: ArrayLike<number>,
  width = 1,
): List {
  const found = new (list.constructor as new (length: number) => List)(width * disks.length);
  for (let k = 0; k < disks.length; k++)
    for (let part = 0; part < width; part++) found[width * k + part] = list[width * disks[k] + part];
  return found;
}
