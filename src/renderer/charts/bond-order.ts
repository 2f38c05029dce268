// Near close packing φ6 stays so near 1 that only 1 − φ6 on a log axis shows anything.
import type { Sample } from "../../runs/observables.js";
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

export function orderPoint({ sweeps, phi6 = null }: Sample, nearOne: boolean): Point {
  if (!nearOne || phi6 === null) return { x: sweeps, y: phi6 };
  return { x: sweeps, y: 1 - phi6 > ROUNDING ? 1 - phi6 : null };
}
