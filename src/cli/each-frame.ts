import { setImmediate as breathe } from "node:timers/promises";
import type { Trajectory } from "../formats/trajectory.js";
import { FrameNotices, framesAt, type NumberedFrame } from "../formats/walk.js";
import { tell } from "./file.js";
import { Progress } from "./progress.js";

/**
 * Visits frames under a progress bar, and then tells their notices, with any that `visit` returns. Between two frames
 * signals are heard. Resolves to the number of frames that had disks.
 */
export async function eachFrame(
  trajectory: Trajectory,
  indices: readonly number[],
  visit: (frame: NumberedFrame) => string[] | undefined | Promise<undefined>,
): Promise<number> {
  const [progress, notices] = [new Progress(), new FrameNotices()];
  let done = 0;
  try {
    for (const frame of framesAt(trajectory, indices, notices)) {
      notices.add((await visit(frame)) ?? [], frame.index);
      progress.show(++done / indices.length, `frame ${frame.index}`);
      await breathe();
    }
  } finally {
    progress.end();
  }
  tell(notices.texts);
  return done;
}
