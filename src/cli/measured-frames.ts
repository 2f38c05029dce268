// A file's frames as `analyze` measures them.
import { MeasuredFrame } from "../analysis/observables/frame.js";
import { OBSERVABLES, type ObservableName } from "../analysis/observables/index.js";
import { FileMotion } from "../analysis/observables/of-file.js";
import type { Trajectory } from "../formats/trajectory.js";
import type { NumberedFrame } from "../formats/walk.js";
import { range } from "../support/lists.js";
import { eachFrame } from "./each-frame.js";
import { tell } from "./file.js";

export function needsMotion(names: readonly ObservableName[]): boolean {
  return names.some((name) => OBSERVABLES[name].needsMotion);
}

/** Visits the chosen frames. Displacements count from the first, and follow the disks through the frames in between. */
export async function eachMeasuredFrame(
  trajectory: Trajectory,
  chosen: readonly number[],
  names: readonly ObservableName[],
  visit: (frame: NumberedFrame, measured: MeasuredFrame) => Promise<undefined> | undefined,
): Promise<void> {
  const [paths, wanted, [first]] = [needsMotion(names) ? new FileMotion() : undefined, new Set(chosen), chosen];
  const read = paths ? range(Number(chosen.at(-1)) - first + 1).map((k) => first + k) : chosen;
  await eachFrame(trajectory, read, (frame) => {
    const context = { motion: paths?.follow(frame, frame.index), seed: frame.index };
    return wanted.has(frame.index) ? visit(frame, new MeasuredFrame(frame.configuration, context)) : undefined;
  });
  tell(paths?.warnings ?? []);
}
