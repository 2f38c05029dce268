// The explorer's run as a movie. A replay is taken to each frame's time exactly, and the run itself is left alone.

import { roundUp } from "../../analysis/colour-scale.js";
import { InputError } from "../../support/errors.js";
import { typeset } from "../../support/numbers.js";
import { server } from "../connection.js";
import type { Footage } from "../export/footage.js";
import { report } from "../notices.js";
import { runningStudy } from "../shared.js";
import { lane, playing, setPace, shownRun } from "./state.js";

const USUAL = { frames: 150, seconds: 20, leastSweeps: 100 };

const now = (): number => lane.status.peek()?.sweeps ?? 0;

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
          ? `The run is at ${typeset(now())} sweeps, and stays there. A copy goes through it again from time 0, with all its changes.`
          : "The run stays where it is, and a copy of it goes on to the last time.",
    };
  },

  async *stills(times, requestFor, signal) {
    signal.throwIfAborted();
    if (lane.status.peek()?.held && runningStudy.peek())
      throw new InputError("A study is being timed. Record the movie when that is over.");
    const end = (): void => void server.call("endFilm", null).catch(report);
    signal.addEventListener("abort", end);
    try {
      let system = await server.call("film", { run: shownRun(), from: times[0] });
      let reached = server.call("filmTo", times[0]);
      for (const next of [...times.slice(1), undefined]) {
        system = (await reached) ?? system;
        const taken = server.call("filmPicture", requestFor(system));
        // The kernel works on while this frame is drawn.
        if (next !== undefined) reached = server.call("filmTo", next);
        reached.catch(() => {});
        const picture = await taken;
        yield { system, picture, time: picture.sweeps ?? 0 };
      }
    } finally {
      signal.removeEventListener("abort", end);
      end();
    }
  },
};
