// The open file as a movie. Each time takes the stored frame that is nearest to it.
import type { FrameView } from "../../protocol/files.js";
import { InputError } from "../../support/errors.js";
import { listed, range } from "../../support/lists.js";
import { counted, typeset } from "../../support/numbers.js";
import { server } from "../connection.js";
import { type FilmSchedule, type Footage, MOST_FRAMES, timesOf } from "../export/footage.js";
import { notice } from "../notices.js";
import { NO_DISKS } from "../picture/source.js";
import { withControls } from "./questions.js";
import { bareFrame, pause, shownFrame, view } from "./state.js";

/** The place of the nearest among times that rise. */
function nearest(stored: ArrayLike<number>, time: number): number {
  let [low, high] = [0, stored.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (stored[middle] <= time) low = middle;
    else high = middle;
  }
  return time - stored[low] <= stored[high] - time ? low : high;
}

function coverage(stored: Float64Array, schedule: FilmSchedule): string {
  const { from, to, frames, spacing } = schedule;
  // The dialog refuses any other schedule.
  if (!(to > from && frames >= 2 && frames <= MOST_FRAMES) || (spacing === "log" && from <= 0)) return "";
  const taken = new Set(timesOf(schedule).map((time) => nearest(stored, time))).size;
  const share = `It shows ${taken === stored.length ? "all" : counted(taken)} of the file's ${counted(stored.length)} frames`;
  return taken < frames ? `${share}, some of them several times.` : `${share}.`;
}

function tellOfLost(lost: Map<number, InputError>): void {
  const [[first, { message }]] = lost;
  const which = lost.size > 1 ? `frames ${listed([...lost.keys()])}` : `frame ${first}`;
  notice.value = {
    text: `A movie of ${view.peek()?.name} leaves out ${which}, which can't be read. ${withControls(message)}`,
  };
}

export const fileFootage: Footage = {
  hold() {
    pause();
    return () => {};
  },

  async offer() {
    const { unit, stored, remark = "" } = await server.call("fileTimes", shownFrame());
    const frames = stored.length;
    const [first, second, middle, last] = [0, 1, frames >> 1, frames - 1].map((index) => stored[index]);
    const isLog = frames > 4 && middle - first < (last - first) / 4;
    return {
      unit,
      from: isLog ? first || second : first,
      to: last,
      frames: Math.min(MOST_FRAMES, frames),
      spacing: isLog ? "log" : "linear",
      remark: (schedule) => `${coverage(stored, schedule)} ${remark}`,
    };
  },

  async *stills(times, requestFor, signal) {
    const { unit, stored } = await server.call("fileTimes", shownFrame());
    const [first, last] = [stored[0], stored[stored.length - 1]];
    if (times[0] < first || times[times.length - 1] > last) {
      const span = `The file runs from ${typeset(first, 10)} to ${typeset(last, 10)} ${unit}.`;
      throw new InputError(span, times[0] < first ? "from" : "to");
    }
    // A frame that can't be read gives way to the nearest that can.
    const [sound, soundTimes, lost] = [range(stored.length), [...stored], new Map<number, InputError>()];
    let frame: FrameView | undefined;
    for (const time of times) {
      for (let place = nearest(soundTimes, time); frame?.index !== sound[place]; place = nearest(soundTimes, time)) {
        signal.throwIfAborted();
        const index = sound[place];
        try {
          // Frames can differ in their box and their number of disks.
          frame = await bareFrame(index, requestFor((await bareFrame(index, NO_DISKS)).system));
        } catch (error) {
          if (!(error instanceof InputError) || error.setting === "file" || sound.length === 1) throw error;
          lost.set(index, error);
          for (const list of [sound, soundTimes]) list.splice(place, 1);
        }
      }
      yield { ...frame, time: stored[frame.index] };
    }
    if (lost.size > 0) tellOfLost(lost);
  },
};
