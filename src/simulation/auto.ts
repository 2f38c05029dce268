// How `auto` chooses. Both methods have the same dynamics, so changing between them at moments that depend only on
// the trajectory so far changes nothing but the cost.

export type ActiveMethod = "rfmc" | "metropolis";

/** A stretch of a run between two choices. It counts trials under Metropolis, and events under RFMC. */
export interface Stint {
  method: ActiveMethod;
  left: number;
  accepted: number;
}

/** The band around the break-even acceptance in which the method stays as it is. */
const HYSTERESIS = 1.08;

/** Long enough to measure the acceptance, and to outweigh computing every area on a change. */
export function newStint(method: ActiveMethod, n: number): Stint {
  return { method, left: method === "metropolis" ? Math.max(16_384, 8 * n) : Math.max(1024, n), accepted: 0 };
}

/**
 * The acceptance at which both methods cost the same: a trial's cost over an event's, as measured by the benchmark.
 * With m disks in reach a trial costs m and an event m³.
 */
function breakEven(step: number, equalDisks: boolean): number {
  // Products, not a power: `**` may round differently on another machine, and this steers the trajectory.
  const reach = Math.min(1, 2.15 / (2 + step));
  return (equalDisks ? 0.022 : 0.014) * reach * reach * reach * reach;
}

export function nextMethod(current: ActiveMethod, acceptance: number, step: number, equalDisks: boolean): ActiveMethod {
  const threshold = breakEven(step, equalDisks) * (current === "rfmc" ? HYSTERESIS : 1 / HYSTERESIS);
  return acceptance < threshold ? "rfmc" : "metropolis";
}
