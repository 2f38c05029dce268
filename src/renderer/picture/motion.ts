// Displacements made large enough to see. Near close packing a disk moves a hundredth of its radius.

import { nearlyLargest, roundUp } from "../../analysis/colour-scale.js";
import { toFractions } from "../../geometry/fractions.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { Picture } from "../../protocol/picture.js";
import type { View } from "./camera.js";

export const MOTION_NAMES = { real: "True", magnified: "Magnified", arrows: "Arrows" } as const;
export type MotionStyle = keyof typeof MOTION_NAMES;

/** Magnified disks are drawn this much smaller, which gives them room to move in. */
export const SHRUNK = 0.55;
/** In radii: the magnified length of a large displacement, and the most that magnifying adds to any. */
const SWING = { usual: 0.6, most: 1 };
/** Arrows stand at least this many CSS pixels apart. */
const ARROW_PITCH = 16;

/** In device pixels. */
export const arrowPitch = ({ ratio, scale }: View): number => Math.max(ARROW_PITCH * ratio, 2 * scale);

export function typicalMove(moves: Float32Array): number {
  return nearlyLargest(moves.length / 2, (disk) => Math.hypot(moves[2 * disk], moves[2 * disk + 1]));
}

/** A round factor that suits displacements of this length. The previous one, `before`, is kept while it is near enough. */
export function magnificationFor(motion: MotionStyle, typical: number, view: View, before: number): number {
  if (motion === "real" || !(typical > 0)) return 1;
  const ideal = motion === "arrows" ? arrowPitch(view) / view.scale / typical : Math.max(1, SWING.usual / typical);
  return before > 0.7 * ideal && before < 1.5 * ideal ? before : roundUp(ideal / 1.15);
}

/** What magnifying adds to a displacement, as a multiple of it. It is capped for disks that have left their cage. */
export function gainOf(x: number, y: number, magnification: number): number {
  return Math.min(magnification - 1, SWING.most / Math.sqrt(x * x + y * y));
}

export function magnifiedPositions(
  { box }: SystemInfo,
  { positions }: Picture,
  moves: Float32Array,
  magnification: number,
): Uint32Array {
  const added = new Float64Array(moves.length);
  for (let k = 0; k < moves.length; k += 2) {
    const gain = gainOf(moves[k], moves[k + 1], magnification);
    added[k] = gain * moves[k];
    added[k + 1] = gain * moves[k + 1];
  }
  const places = toFractions({ box, positions: added });
  for (let k = 0; k < places.length; k++) places[k] += positions[k];
  return places;
}
