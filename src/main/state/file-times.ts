// The times by which a movie finds a file's frames.
import type { FrameClock } from "../../formats/snapshot.js";
import type { TimedTrajectory } from "../../formats/trajectory.js";
import type { FileTimes } from "../../protocol/files.js";
import { unlessRefused } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { LIMITS } from "../../wasm/limits.js";

function timeOf({ sweeps, trials, time, step }: FrameClock): { value: number; unit: string } {
  if (sweeps !== undefined) return { value: sweeps, unit: "sweeps" };
  if (trials === undefined && time !== undefined) return { value: time, unit: "time units" };
  return { value: Number(trials ?? step), unit: "steps" };
}

export function timesOf({ frames, clock }: TimedTrajectory): FileTimes {
  const times = range(frames).map((index) =>
    unlessRefused(
      () => timeOf(clock(index)),
      () => timeOf({}),
    ),
  );
  const [{ unit }] = times;
  const counting = { unit: "frames", stored: Float64Array.from(range(frames)) };
  if (!times.every((time) => time.unit === unit && time.value >= 0 && time.value <= LIMITS.sweeps)) return counting;
  const stored = Float64Array.from(times, ({ value }) => value);
  const stall = stored.findIndex((value, index) => value <= stored[index - 1]);
  if (stall < 0) return { unit, stored };
  const how = stored[stall] < stored[stall - 1] ? "start again" : "repeat";
  return {
    ...counting,
    remark: `Its ${unit === "time units" ? "times" : unit} ${how} at frame ${stall}, so the movie goes by frames.`,
  };
}
