// The explorer's run as a movie. It is taken to each frame's time exactly, however long that takes.

import { roundUp } from "../../analysis/colour-scale.js";
import { typeset } from "../../support/numbers.js";
import { server } from "../connection.js";
import type { Footage } from "../export/footage.js";
import { lane, playing, restartWith, setPace } from "./state.js";

const USUAL = { frames: 150, seconds: 20, leastSweeps: 100 };

const now = (): number => lane.status.peek()?.sweeps ?? 0;

async function advanceTo(sweeps: number, run: string): Promise<void> {
  if (!(await server.call("advance", { lane: lane.name, run, sweeps })))
    throw new Error("The movie was broken off: the run was changed from elsewhere, or has to wait for a study.");
}

export const liveFootage: Footage = {
  hold() {
    const before = playing.peek();
    setPace({ playing: false });
    return () => setPace({ playing: before });
  },

  /** From now on, for as far as the kernel gets in a few seconds. */
  async offer() {
    await lane.nextView();
    const { sweeps = 0, accepted = 0, timedMoves = 0, kernelSeconds = 0 } = lane.status.peek() ?? {};
    const perSecond = (timedMoves / kernelSeconds) * (sweeps / accepted) || 0;
    const length = roundUp(Math.max(USUAL.leastSweeps, USUAL.seconds * (Number.isFinite(perSecond) ? perSecond : 0)));
    const from = Math.ceil(sweeps);
    return {
      unit: "sweeps",
      from,
      to: from + length,
      frames: USUAL.frames,
      spacing: "linear",
      remark: (schedule) =>
        schedule.from < now()
          ? `The run is at ${typeset(now())} sweeps, so it will be reset and start again.`
          : "The run goes on to the last time. An earlier first time would start it again.",
    };
  },

  async *stills(times, requestFor, signal) {
    if (times[0] < now()) await restartWith("", {});
    signal.throwIfAborted();
    const system = lane.system.peek();
    if (!system) return;
    // Any new pace ends an advance.
    signal.addEventListener("abort", () => setPace({ playing: false }));
    let reached = advanceTo(times[0], system.run);
    for (const next of [...times.slice(1), undefined]) {
      await reached;
      const still = await lane.still(requestFor(system));
      signal.throwIfAborted();
      // The kernel works on while this frame is drawn.
      if (next !== undefined) reached = advanceTo(next, system.run);
      reached.catch(() => {});
      yield { ...still, time: still.picture.sweeps ?? 0 };
    }
  },
};
