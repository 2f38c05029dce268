// How `auto` chooses. Its three methods have the same dynamics, so changing between them at moments that depend only
// on the trajectory so far changes nothing but the cost.
import { metropolisCost, rfmcCost, type Traits, thinningCost, type Unbounded } from "./costs.js";

export const WORKING_METHODS = ["rfmc", "metropolis", "thinning"] as const;
export type WorkingMethod = (typeof WORKING_METHODS)[number];
/** The two that the paper compares. */
export type Rival = Extract<WorkingMethod, "rfmc" | "metropolis">;

/** A stretch of a run between two choices. It counts trials under Metropolis, moves under RFMC, and blocks under thinning. */
export interface Segment {
  method: WorkingMethod;
  left: number;
  accepted: number;
}

/** Above this, thinning would need more picks than there are trials. */
const MOST_ACCEPTANCE = 0.1;
/** The method at work counts as this much cheaper, since a change costs too. */
const HYSTERESIS = 1.08;

/** Long enough to measure the acceptance, and to outweigh computing every area on a change. */
export function newSegment(method: WorkingMethod, n: number): Segment {
  return { method, left: method === "metropolis" ? Math.max(16_384, 8 * n) : Math.max(1024, n), accepted: 0 };
}

/** A block holds 10 to 20 moves, so this is a few for each disk. */
export function blocksPerSegment(n: number): number {
  return Math.max(256, n >> 2);
}

/** `auto` begins with Metropolis, which needs no areas. */
export function firstSegment(method: WorkingMethod | "auto", n: number): Segment {
  return newSegment(method === "auto" ? "metropolis" : method, n);
}

/** `survey` takes some time, and is called only in a dense system. */
export function nextMethod(
  current: WorkingMethod,
  acceptance: number,
  traits: Traits,
  survey: () => Unbounded,
): WorkingMethod {
  if (acceptance > MOST_ACCEPTANCE) return "metropolis";
  const leaning = (method: WorkingMethod, cost: number): number => (method === current ? cost / HYSTERESIS : cost);
  const metropolis = leaning("metropolis", metropolisCost(traits, acceptance));
  const unbounded = survey();
  const rfmc = leaning("rfmc", rfmcCost(traits, unbounded));
  const thinning = leaning("thinning", thinningCost(traits, unbounded));
  if (metropolis <= Math.min(rfmc, thinning)) return "metropolis";
  return thinning < rfmc ? "thinning" : "rfmc";
}
