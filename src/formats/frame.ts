// What a reader hands over: a frame as the file has it, before anything is filled in or mended.
import type { Box } from "../simulation/geometry/box.js";
import type { Snapshot } from "./snapshot.js";

export interface RawFrame extends Omit<Snapshot, "configuration"> {
  /** x, y pairs, in the order of the disks' ids. Unwrapped where the file tells how. */
  positions: Float64Array;
  box?: Box;
  radii?: Float64Array;
  /** The most by which the file's number format can have changed one coordinate or side of the box, and one radius. */
  rounding: { position: number; radius: number };
  /** What to tell whoever relies on the radii, if the file gives two that differ. */
  doubtAboutRadii?: string;
}

/** A file that is open. It holds no frame in memory. */
export interface FrameSource {
  readonly frames: number;
  /** Remarks on the file as a whole, such as a last frame that was cut short. */
  readonly notices: readonly string[];
  read(frame: number): RawFrame;
  close(): void;
}
