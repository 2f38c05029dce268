// A file's frames, with their motion since the first of them.
import { Displacements } from "../../geometry/displacements.js";
import { type Followed, Follower, type TrackedFrame } from "../paths/follow.js";
import { MeasuredFrame, type Motion } from "./frame.js";

interface First {
  frame: MeasuredFrame;
  paths: Followed;
}

/** Of the disks that can be followed from the first frame to this one. A tracker loses some. */
function motionSince({ frame, paths: first }: First, now: Followed): Motion | undefined {
  const { from, to, kept } = now.pathsSince(first);
  return to.length > 0 ? { start: frame, kept, displacements: () => Displacements.between(from, to) } : undefined;
}

export class FileMotion {
  readonly #follower = new Follower();
  #first?: First;

  /** What speaks against the displacements so far. */
  get warnings(): string[] {
    return [...this.#follower.warnings];
  }

  /** Takes the frames in their order. The more there are, the surer the unwrapping. */
  follow(tracked: TrackedFrame, index: number): () => Motion | undefined {
    const paths = this.#follower.follow(tracked, index);
    this.#first ??= { frame: new MeasuredFrame(tracked.configuration), paths };
    const first = this.#first;
    return () => motionSince(first, paths);
  }
}
