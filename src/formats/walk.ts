// Many frames, one at a time, with each kind of notice told once.
import { InputError } from "../support/errors.js";
import type { Frame } from "./complete.js";
import { EmptyFrame } from "./frame.js";
import type { Trajectory } from "./trajectory.js";

export type NumberedFrame = Frame & { index: number };

/** Notices that differ only in their numbers are of one kind. */
export class FrameNotices {
  readonly #kinds = new Map<string, { text: string; frame: number; count: number }>();
  #frames = 0;
  #latest?: number;

  add(notices: readonly string[], frame: number): void {
    if (frame !== this.#latest) this.#frames++;
    this.#latest = frame;
    for (const text of notices) {
      const key = text.replace(/\d[\d.e+-]*/g, "");
      const kind = this.#kinds.get(key) ?? { text, frame, count: 0 };
      this.#kinds.set(key, { ...kind, count: kind.count + 1 });
    }
  }

  get texts(): string[] {
    return [...this.#kinds.values()].map(({ text, frame, count }) => {
      if (count === this.#frames && (count === 1 || !/\d/.test(text))) return text;
      return `Frame ${frame}: ${text}${count > 1 ? ` The like goes for ${count - 1} more of the frames.` : ""}`;
    });
  }
}

/** The frames at these indices, but for those without disks. */
export function* framesAt(
  trajectory: Trajectory,
  indices: Iterable<number>,
  notices = new FrameNotices(),
): Generator<NumberedFrame> {
  let [found, empty] = [0, undefined as EmptyFrame | undefined];
  for (const index of indices) {
    try {
      const frame = trajectory.read(index);
      notices.add(frame.notices, index);
      found++;
      yield { ...frame, index };
    } catch (error) {
      if (!(error instanceof EmptyFrame)) throw error;
      notices.add(["It has no disks, and is left out."], index);
      empty = error;
    }
  }
  if (found === 0) throw empty ?? new InputError("No frame is chosen.");
}
