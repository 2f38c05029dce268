// What a movie is made of, and at which times its frames are taken.
import type { SystemInfo } from "../../protocol/lane.js";
import { InputError } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import type { PictureRequest, Still } from "../picture/source.js";

export const FRAME_RATE = 30;
export const MOST_FRAMES = 180 * FRAME_RATE;
export const SPACING_NAMES = { linear: "Even in time", log: "Even in its logarithm" } as const;

export interface FilmSchedule {
  from: number;
  to: number;
  frames: number;
  spacing: keyof typeof SPACING_NAMES;
}

/** What there is to film, with a schedule to begin with. */
export interface Offer extends FilmSchedule {
  unit: string;
  /** What the user should know of this schedule. */
  remark(schedule: FilmSchedule): string;
}

export interface Footage {
  /** Keeps the disks still until the function that it returns is called. */
  hold(): () => void;
  offer(): Promise<Offer>;
  /** A still for each time, with the time at which it was really taken. A movie may go through its footage twice. */
  stills(
    times: readonly number[],
    requestFor: (system: SystemInfo) => PictureRequest,
    signal: AbortSignal,
  ): AsyncGenerator<Still & { time: number }>;
}

export function timesOf({ from, to, frames, spacing }: FilmSchedule): number[] {
  if (!(to > from)) throw new InputError("The movie must end later than it begins.", "to");
  if (spacing === "log" && from === 0)
    throw new InputError("Time 0 has no logarithm. Begin later, such as at 1.", "from");
  const between = (share: number): number =>
    spacing === "log" ? from * (to / from) ** share : from + (to - from) * share;
  return [...range(frames - 1).map((k) => between(k / (frames - 1))), to];
}
