// The system as the shaders see it: shaders/box.wgsl.

import { BOND_CUTOFF } from "../geometry/bond-order.js";
import { type Box, boxWidth } from "../geometry/box.js";

/** The shaders multiply by a number of columns or rows in 16-bit halves. */
export const MOST_ALONG_A_SIDE = 0xffff;

export interface MeasuredSystem {
  n: number;
  box: Box;
  radii: Float32Array;
  step: number;
}

interface ShaderGrid {
  cells: number;
  uniform: ArrayBuffer;
  /** `CACHED` of shaders/free-area.wgsl. With more circles than that, each arc takes a walk. */
  cached: number;
  /** For one disk, at the mean density: the steps of a walk through its neighbours, and of finding its free area. */
  steps: { walk: number; freeArea: number };
}

/** Room for a disk's circles. The larger holds those of the longest step among equal disks, but slows a short one. */
const CACHE_SIZES = { small: 16, large: 96 };
const ARCS_PER_CIRCLE = 3;

/** Cells as wide as a shadow or a bond reaches, where the box allows, and never more cells than disks. */
export function gridFor({ n, box, radii, step }: MeasuredSystem): ShaderGrid {
  const contact = 2 * radii.reduce((largest, radius) => Math.max(largest, radius), 0);
  const cutoff = Math.max(contact + step, BOND_CUTOFF * contact);
  const side = Math.max(cutoff, Math.sqrt((box.lx * box.ly) / n));
  const widths = [boxWidth(box), box.ly];
  const [columns, rows] = widths.map((width) => Math.max(1, Math.min(n, MOST_ALONG_A_SIDE, Math.floor(width / side))));
  const reach = [columns, rows].map((count, axis) => Math.ceil((cutoff * count) / widths[axis]));
  const uniform = new ArrayBuffer(32);
  new Float32Array(uniform).set([box.lx, box.ly, box.tilt, step]);
  new Int32Array(uniform).set([columns, rows, ...reach], 4);
  const walk = (2 * reach[0] + 1) * (2 * reach[1] + 1) * (1 + n / (columns * rows));
  const circles = 1 + (n * Math.PI * (contact + step) ** 2) / (box.lx * box.ly);
  const cached = circles < 0.75 * CACHE_SIZES.small ? CACHE_SIZES.small : CACHE_SIZES.large;
  const freeArea = walk + ARCS_PER_CIRCLE * circles * (circles + (circles > cached ? walk : 0));
  return { cells: columns * rows, uniform, cached, steps: { walk, freeArea } };
}
