// The times of many frames, by the best clock that they all have.
import { listed, range } from "../../support/lists.js";

/** What a file says of a frame's time. */
export interface FrameTimes {
  readonly sweeps?: number;
  readonly time?: number;
  readonly step?: bigint;
}

export interface Timeline {
  unit: keyof typeof CLOCKS | "frames";
  /** The frames that make one history, and their times, which rise. */
  frames: number[];
  times: number[];
  warnings: string[];
}

const CLOCKS = {
  sweeps: ({ sweeps }: FrameTimes): number | undefined => sweeps,
  time: ({ time }: FrameTimes): number | undefined => time,
  steps: ({ step }: FrameTimes): number | undefined => (step === undefined ? undefined : Number(step)),
};

/**
 * A job that is resumed writes some times again, and goes on from the last frame before them. So the frames branch, and
 * this is the longest branch, or the latest of equal ones.
 */
function longestHistory(times: number[]): number[] {
  const [parents, branch] = [new Int32Array(times.length), [] as number[]];
  let [end, longest] = [0, 0];
  times.forEach((time, k) => {
    while (branch.length > 0 && times[branch[branch.length - 1]] >= time) branch.pop();
    parents[k] = branch.at(-1) ?? -1;
    if (branch.push(k) >= longest) [end, longest] = [k, branch.length];
  });
  const history: number[] = [];
  for (let k = end; k >= 0; k = parents[k]) history.push(k);
  return history.reverse();
}

/** The unit of the last decimal that the times have, or 0 if they have many. */
function lastDecimal(times: number[]): number {
  const decimals = range(7).find((count) => times.every((time) => Number(time.toFixed(count)) === time));
  return decimals === undefined ? 0 : 10 ** -decimals;
}

/**
 * Times that are `counts` over a frame rate, but were printed with few decimals, get their digits back. The rate is the
 * roundest that fits, or else that of least squares. Without the file's own counts, an interval must span `fewest` units
 * of the last decimal, or a missing frame would pass for rounding.
 */
function unrounded(times: number[], counts: number[], fewest: number): number[] {
  const unit = lastDecimal(times);
  const middle = counts.reduce((sum, count) => sum + (count - counts[0]), 0) / counts.length + counts[0];
  const moment = (values: number[]): number =>
    values.reduce((sum, value, k) => sum + (value - values[0]) * (counts[k] - middle), 0);
  const slope = moment(times) / moment(counts);
  const misfit = (interval: number): number => {
    const rests = times.map((time, k) => time - interval * (counts[k] - counts[0]));
    return rests.reduce((a, b) => Math.max(a, b)) - rests.reduce((a, b) => Math.min(a, b));
  };
  if (!(slope > fewest * unit && misfit(slope) > 1e-3 * unit && misfit(slope) < 2 * unit)) return times;
  const round = [1, 2, 3, 4].flatMap((digits) => [
    Number(slope.toPrecision(digits)),
    1 / Number((1 / slope).toPrecision(digits)),
  ]);
  const interval = [...round, slope].find((candidate) => misfit(candidate) <= (1 + 1e-6) * unit);
  return interval ? counts.map((count) => times[0] + interval * (count - counts[0])) : times;
}

export function timelineOf(trajectory: { clock(frame: number): FrameTimes }, frames: number[]): Timeline {
  const clocks = frames.map((frame) => trajectory.clock(frame));
  const read = (unit: keyof typeof CLOCKS): number[] | undefined => {
    const times = clocks.map((clock) => CLOCKS[unit](clock) ?? Number.NaN);
    return times.some(Number.isNaN) || times.every((time) => time === times[0]) ? undefined : times;
  };
  const steps = read("steps");
  const warnings: string[] = [];
  for (const unit of ["sweeps", "time", "steps"] as const) {
    const printed = read(unit);
    if (!printed) continue;
    const times =
      unit === "time" ? unrounded(printed, steps ?? frames, steps ? 0 : frames.length < 12 ? 2 : 1.55) : printed;
    const history = longestHistory(times);
    // Such as a clock that starts anew while the steps go on.
    if (history.length < 2 || (steps && unit === "time" && history.length < longestHistory(steps).length)) {
      warnings.push(`The file's clock (${unit}) stands still or goes back, so it isn't used.`);
      continue;
    }
    const kept = new Set(history);
    const others = frames.filter((_, k) => !kept.has(k));
    if (others.length > 0)
      warnings.push(
        `The file's clock (${unit}) repeats or goes back, as when a job is resumed. Each time counts once, so these frames are left out: ${listed(others)}.`,
      );
    return { unit, frames: history.map((k) => frames[k]), times: history.map((k) => times[k]), warnings };
  }
  return { unit: "frames", frames, times: frames, warnings };
}
