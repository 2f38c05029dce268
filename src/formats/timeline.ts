// The times of many frames, by the best clock that they all have.
import type { Clock } from "./snapshot.js";
import type { TimedTrajectory } from "./trajectory.js";

export interface Timeline {
  unit: keyof typeof CLOCKS | "frames";
  /** The frames that have a time of their own, and those times, which rise. */
  frames: number[];
  times: number[];
  warnings: string[];
}

const CLOCKS = {
  sweeps: ({ sweeps }: Clock): number | undefined => sweeps,
  time: ({ time }: Clock): number | undefined => time,
  steps: ({ step }: Clock): number | undefined => (step === undefined ? undefined : Number(step)),
};

export function timelineOf(trajectory: TimedTrajectory, frames: number[]): Timeline {
  const clocks = frames.map((frame) => trajectory.clock(frame));
  const warnings: string[] = [];
  for (const unit of ["sweeps", "time", "steps"] as const) {
    const times = clocks.map((clock) => CLOCKS[unit](clock) ?? Number.NaN);
    if (times.some(Number.isNaN) || times.every((time) => time === times[0])) continue;
    const back = times.findIndex((time, k) => time < times[k - 1]);
    if (back >= 0) {
      warnings.push(`The file's clock (${unit}) goes back at frame ${frames[back]}, so it isn't used.`);
      continue;
    }
    // A simulation that goes on from an earlier one writes the frame between them twice.
    const isNew = (_: number, k: number): boolean => times[k] !== times[k - 1];
    const repeats = times.length - times.filter(isNew).length;
    if (repeats > 0) warnings.push(`Frames that repeat the time of the one before are left out: ${repeats} of them.`);
    return { unit, frames: frames.filter(isNew), times: times.filter(isNew), warnings };
  }
  return { unit: "frames", frames, times: frames, warnings };
}
