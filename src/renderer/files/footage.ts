// The open file as a movie. Each time takes the stored frame that is nearest to it.
import type { FrameView } from "../../protocol/files.js";
import { InputError } from "../../support/errors.js";
import { typeset } from "../../support/numbers.js";
import type { Footage } from "../export/footage.js";
import { NO_DISKS } from "../picture/source.js";
import { bareFrame, view } from "./state.js";

const MOST_USUAL_FRAMES = 600;

/** A file's times, read when they are needed. Where they don't rise from the first frame to the last, frames count. */
interface Clock {
  unit: string;
  frames: number;
  timeOf(index: number): Promise<number>;
}

async function clockOf(frames: number): Promise<Clock> {
  const known = new Map<number, FrameView["time"]>();
  const stored = async (index: number): Promise<FrameView["time"]> => {
    if (!known.has(index)) known.set(index, (await bareFrame(index, NO_DISKS)).time);
    return known.get(index);
  };
  const [first, last] = [await stored(0), await stored(frames - 1)];
  if (!first || !last || !(last.value > first.value)) return { unit: "frames", frames, timeOf: async (index) => index };
  return { unit: last.unit, frames, timeOf: async (index) => (await stored(index))?.value ?? Number.NaN };
}

async function nearestFrame({ frames, timeOf }: Clock, time: number, signal: AbortSignal): Promise<number> {
  let [low, high] = [0, frames - 1];
  while (high - low > 1) {
    signal.throwIfAborted();
    const middle = (low + high) >> 1;
    if ((await timeOf(middle)) <= time) low = middle;
    else high = middle;
  }
  return time - (await timeOf(low)) <= (await timeOf(high)) - time ? low : high;
}

export const fileFootage: Footage = {
  hold: () => () => {},

  async offer() {
    const { unit, frames, timeOf } = await clockOf(view.peek()?.frames ?? 1);
    const [first, second, middle, last] = await Promise.all([0, 1, frames >> 1, frames - 1].map(timeOf));
    const isLog = frames > 4 && middle - first < (last - first) / 4 && second > 0;
    return {
      unit,
      from: isLog ? first || second : first,
      to: last,
      frames: Math.min(MOST_USUAL_FRAMES, frames),
      spacing: isLog ? "log" : "linear",
      remark: () => `Each takes the nearest of the file's ${frames} frames, so one may come several times.`,
    };
  },

  async *stills(times, requestFor, signal) {
    const clock = await clockOf(view.peek()?.frames ?? 1);
    const [first, last] = [await clock.timeOf(0), await clock.timeOf(clock.frames - 1)];
    if (times[0] < first || times[times.length - 1] > last) {
      const span = `The file runs from ${typeset(first, 10)} to ${typeset(last, 10)} ${clock.unit}.`;
      throw new InputError(span, times[0] < first ? "from" : "to");
    }
    let frame: FrameView | undefined;
    for (const time of times) {
      const index = await nearestFrame(clock, time, signal);
      // Frames can differ in their box and their number of disks.
      if (frame?.index !== index) frame = await bareFrame(index, requestFor((await bareFrame(index, NO_DISKS)).system));
      yield { ...frame, time: await clock.timeOf(index) };
    }
  },
};
