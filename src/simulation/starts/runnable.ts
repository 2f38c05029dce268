// Disks and boxes that the methods can't take. Lengths are in mean radii.

import { type Box, boxWidth } from "../../geometry/box.js";
import { radiusRange } from "../../geometry/configuration.js";
import { InputError } from "../../support/errors.js";
import { LIMITS } from "../../wasm/limits.js";
import type { Settings } from "../settings.js";

/** The settings on which that depends. */
export type Demands = Pick<Settings, "step"> & Partial<Pick<Settings, "method" | "equilibrate">>;

/** The margin lets through a ratio at the limit whose radii were rounded to float32. */
export function exceedsRatio(radii: ArrayLike<number>, limit: number): boolean {
  const { smallest, largest } = radiusRange(radii);
  return largest > limit * (1 + 1e-6) * smallest;
}

export function refuseSizeRatio(radii: ArrayLike<number>, { method }: Demands): void {
  const limit = method === "chains" ? LIMITS.chainSizeRatio : LIMITS.sizeRatio;
  if (!exceedsRatio(radii, limit)) return;
  const { smallest, largest } = radiusRange(radii);
  const remedy = exceedsRatio(radii, LIMITS.chainSizeRatio) ? "" : ` Event chains go up to ${LIMITS.chainSizeRatio}.`;
  throw new InputError(
    `The size ratio is ${(largest / smallest).toPrecision(4)}, and must be between 1 and ${limit}.${remedy}`,
    "sizeRatio",
  );
}

/** Refuses sizes that differ too much, and a box in which a move could reach the disk's own image. */
export function refuseUnrunnable(box: Box, radii: ArrayLike<number>, demands: Demands): void {
  refuseSizeRatio(radii, demands);
  const narrowest = Math.min(boxWidth(box), box.ly);
  const chained = demands.method === "chains" || demands.equilibrate;
  const reach = 2 * radiusRange(radii).largest + Math.max(demands.step, chained ? LIMITS.chainRoom : 0);
  if (!(narrowest > reach)) {
    throw new InputError(
      `The box is ${narrowest.toPrecision(4)} radii across, so a disk could reach its own image: it must be wider than ` +
        `${reach.toPrecision(4)}. Use more disks or a shorter step.`,
      "lattice",
    );
  }
  if (Math.max(box.lx, box.ly) > LIMITS.boxSide) {
    throw new InputError(`The box is longer than the limit of ${LIMITS.boxSide} radii.`, "lattice");
  }
}
