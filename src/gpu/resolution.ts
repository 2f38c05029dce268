// Whether the GPU's numbers are fine enough for the cages. docs/gpu.md gives the measurements.
import { TURN } from "../geometry/fractions.js";
import type { MeasuredSystem } from "./grid.js";

const TOLERANCE = 1e-3;
/** The error of a cage's area over its width √A: float32 misplaces its walls, and on a lattice all of them alike. */
const WALL_ERROR = 2e-6;

/** Whether ΣA_i can be trusted to 0.1%, given the kernel's mean free area. */
export function resolvesCages({ box, step }: Pick<MeasuredSystem, "box" | "step">, meanArea: number): boolean {
  if (!(meanArea > 0)) return false;
  // Only shadows make walls. As one enters the trial circle, its wall grows as the cube root of the area it takes.
  const walls = Math.cbrt(Math.max(1e-6, 1 - meanArea / (Math.PI * step * step)));
  // Rounding the positions widens one cage as it narrows the next, so it counts only in second order.
  const grain = (Math.max(box.lx, box.ly) + Math.abs(box.tilt)) / TURN;
  // A long step reaches vacancies. Seen from afar, the rounding gaps between a cage's arcs are long wedges.
  const farWedges = step > 1 ? WALL_ERROR * step : 0;
  return walls * (WALL_ERROR / Math.sqrt(meanArea) + (10 * grain * grain + farWedges) / meanArea) < TOLERANCE;
}
