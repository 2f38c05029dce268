// Whether the GPU's numbers are fine enough for the cages.
import type { MeasuredSystem } from "./grid.js";

/** Whether ΣA_i can be trusted to 0.1%. */
export function resolvesCages({ box }: Pick<MeasuredSystem, "box" | "step">, meanArea: number): boolean {
  return Math.sqrt(meanArea) > Math.max(2e-3, (100 * Math.max(box.lx, box.ly)) / 2 ** 32);
}
