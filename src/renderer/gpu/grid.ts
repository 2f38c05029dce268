// The system as the shaders see it: shaders/box.wgsl.
import { BOND_CUTOFF } from "../../analysis/order.js";
import { type Box, boxWidth } from "../../simulation/geometry/box.js";

export interface MeasuredSystem {
  n: number;
  box: Box;
  radii: Float32Array;
  step: number;
}

/** The shader multiplies by the number of columns or rows in 16-bit halves. */
const MOST_ALONG_A_SIDE = 0xffff;

/** Cells as wide as a shadow or a bond reaches, where the box allows, and never more cells than disks. */
export function gridFor({ n, box, radii, step }: MeasuredSystem): { cells: number; uniform: ArrayBuffer } {
  const contact = 2 * radii.reduce((largest, radius) => Math.max(largest, radius), 0);
  const cutoff = Math.max(contact + step, BOND_CUTOFF * contact);
  const side = Math.max(cutoff, Math.sqrt((box.lx * box.ly) / n));
  const widths = [boxWidth(box), box.ly];
  const [columns, rows] = widths.map((width) => Math.max(1, Math.min(n, MOST_ALONG_A_SIDE, Math.floor(width / side))));
  const reach = [columns, rows].map((count, axis) => Math.ceil((cutoff * count) / widths[axis]));
  const uniform = new ArrayBuffer(32);
  new Float32Array(uniform).set([box.lx, box.ly, box.tilt, step]);
  new Int32Array(uniform).set([columns, rows, ...reach], 4);
  return { cells: columns * rows, uniform };
}
