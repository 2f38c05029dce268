// Near close packing φ6 stays so near 1 that only 1 − φ6 on a log axis shows anything.
import type { Sample } from "../../runs/columns.js";
import type { Axis, Point } from "../../support/figure.js";

const DENSE_EPSILON = 0.1;
const ORDERED = 0.9;
/** Below this, 1 − φ6 is the rounding of a perfect lattice. */
const ROUNDING = 1e-15;

/** ε decides too, or the axis would flip while a lattice melts. */
export function isNearOne(epsilon: number, samples: readonly Sample[]): boolean {
  return epsilon < DENSE_EPSILON && (samples.at(-1)?.phi6 ?? 1) > ORDERED;
}

export function orderAxis(nearOne: boolean): Axis {
  return nearOne ? { label: "1 − φ6", log: true } : { label: "φ6", span: [0.999, 1] };
}

export type OrderPart = "phi6" | "phi6Real";

export function orderPoint(sample: Sample, nearOne: boolean, part: OrderPart): Point {
  const [x, order] = [sample.sweeps, sample[part] ?? null];
  if (!nearOne || order === null) return { x, y: order };
  return { x, y: 1 - order > ROUNDING ? 1 - order : null };
}
