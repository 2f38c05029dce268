// A file's frames, with their motion since the first of them.
import { type Configuration, withoutDisks } from "../../geometry/configuration.js";
import { Displacements } from "../../geometry/displacements.js";
import { range } from "../../support/lists.js";
import { type Followed, Follower, type Sighting } from "../paths/follow.js";
import { MeasuredFrame, type Motion } from "./frame.js";

interface First {
  frame: MeasuredFrame;
  paths: Followed;
}

/** Of the disks that can be followed from the first frame to this one. A tracker loses some. */
function motionSince({ frame, paths: first }: First, now: Followed): Motion | undefined {
  const { moves, kept } = now.movesSince(first);
  if (moves.length === 0) return undefined;
  const displacements = (): Displacements => new Displacements(moves);
  if (!kept) return { start: frame, displacements };
  const lost = range(kept.length).filter((disk) => kept[disk] < 0);
  const rest: Configuration = { ...frame.disks, ...withoutDisks(frame.disks, lost) };
  return { start: new MeasuredFrame(rest), displacements };
}

export class FileMotion {
  readonly #follower = new Follower();
  #first?: First;

  /** What speaks against the displacements so far. */
  get warnings(): string[] {
    return [...this.#follower.warnings];
  }

  /** Takes the frames in their order. The more there are, the surer the unwrapping. */
  follow(sighting: Sighting, index: number): () => Motion | undefined {
    const paths = this.#follower.follow(sighting, index);
    this.#first ??= { frame: new MeasuredFrame(sighting.configuration), paths };
    const first = this.#first;
    return () => motionSince(first, paths);
  }
}
