// The speed-up is a ratio of CPU times per accepted move. All methods make the same moves in a given Monte Carlo time,
// so it is also the ratio of their CPU times per sweep, without one having to wait for another.
import type { Status } from "../../protocol/lane.js";

/** A lane's counters at one moment. */
export type Reading = Pick<Status, "kernelSeconds" | "accepted" | "sweeps">;
type Span = Omit<Reading, "sweeps">;

export interface CostEstimate {
  value: number;
  /** One standard error, from counting moves. */
  error: number;
}

/** The CPU clock ticks every few milliseconds, and n moves are known to 1/√n. */
const LEAST: Span = { kernelSeconds: 0.4, accepted: 25 };
const AMPLE: Span = { kernelSeconds: 2.5, accepted: 2500 };
/** The acceptance takes about this many moves per disk to go from the fresh lattice's value to the relaxed one. */
const RELAXING_MOVES_PER_DISK = 3;

/** The window of a run that has just begun, or that was joined late. */
export const FRESH_WINDOW: readonly Reading[] = [{ kernelSeconds: 0, accepted: 0, sweeps: 0 }];

function spans(from: Reading, to: Reading, { kernelSeconds, accepted }: Span): boolean {
  return to.kernelSeconds - from.kernelSeconds >= kernelSeconds && to.accepted - from.accepted >= accepted;
}

/** Adds a reading, and forgets as much of the past as the window can spare. A paused lane changes nothing. */
export function slide(window: readonly Reading[], now: Reading): readonly Reading[] {
  if (now.kernelSeconds <= window[window.length - 1].kernelSeconds) return window;
  const first = window.findLastIndex((reading) => spans(reading, now, AMPLE));
  return [...window.slice(Math.max(0, first)), now];
}

/** CPU seconds per 1000 accepted moves, once the window is long enough to tell. */
export function costOf(window: readonly Reading[]): CostEstimate | undefined {
  const [from, to] = [window[0], window[window.length - 1]];
  if (!spans(from, to, LEAST)) return undefined;
  const moves = to.accepted - from.accepted;
  const value = (1000 * (to.kernelSeconds - from.kernelSeconds)) / moves;
  return { value, error: value / Math.sqrt(moves) };
}

/** The share of the window's trials that moved a disk, the skipped ones included. */
export function acceptanceOf(window: readonly Reading[], disks: number): number | undefined {
  const [from, to] = [window[0], window[window.length - 1]];
  return spans(from, to, LEAST) ? (to.accepted - from.accepted) / ((to.sweeps - from.sweeps) * disks) : undefined;
}

/** Above 1 where the rival is faster. Only Metropolis has a counting error: it pays per trial, and its rivals per move. */
export function speedUpOf(metropolis: CostEstimate, rival: CostEstimate): CostEstimate {
  return { value: metropolis.value / rival.value, error: metropolis.error / rival.value };
}

/** Whether most of the window lies after the lattice has relaxed. Until then the lanes are in unlike states. */
export function isRelaxed(window: readonly Reading[], disks: number): boolean {
  return (window[0].accepted + window[window.length - 1].accepted) / 2 >= RELAXING_MOVES_PER_DISK * disks;
}
