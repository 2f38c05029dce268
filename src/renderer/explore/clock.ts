import type { Status } from "../../protocol/lane.js";
import { typeset } from "../../support/numbers.js";

/** All that a float64 is sure of. */
const MOST_DIGITS = 15;
const FEWEST_DIGITS = 4;

/**
 * The sweeps with digits enough to be seen running, however long the run: whole ones at full speed, and down to a single
 * trial of the n disks at a set pace or step by step.
 */
export function clockText({ sweeps, playing, speed }: Pick<Status, "sweeps" | "playing" | "speed">, n: number): string {
  const wholeDigits = String(BigInt(Math.floor(sweeps))).length;
  if (wholeDigits > MOST_DIGITS) return typeset(sweeps, MOST_DIGITS);
  const wanted = playing && speed === null ? FEWEST_DIGITS - wholeDigits : Math.ceil(Math.log10(n));
  const decimals = Math.max(0, Math.min(wanted, MOST_DIGITS - wholeDigits));
  return sweeps.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}
