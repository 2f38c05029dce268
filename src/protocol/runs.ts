// The runs in the window's runs folder.
import { type Spacing, spacingSchema } from "../runs/spacing.js";
import type { Named } from "./kept.js";

export const recordingSchema = spacingSchema.refine((spacing) => !("sweeps" in spacing) || spacing.sweeps >= 1, {
  error: "Frames must be at least one sweep apart, or the run would do little else than write them.",
});

export interface RunEntry extends Named {
  /** `open` is the explorer's own, and `busy` another process's. */
  state: "open" | "busy" | "crashed" | "saved";
  /** Milliseconds since 1970. */
  savedAt: number;
  /** Missing where settings.json can't be read. The checkpoint may still be good. */
  facts?: { n: number; packingFraction: number; method: string; seed: number; reached: number };
  /** Of all its files. */
  bytes?: number;
  /** Missing where it has no trajectory. */
  frames?: number;
  /** The name of the latest trajectory that was set aside. */
  earlier?: string;
}

export interface RunList {
  folder: string;
  /** The latest first. */
  runs: RunEntry[];
}

/** The explorer's folder, if it has one yet, and why it is out of date, if it is. */
export interface SaveStatus extends Pick<RunEntry, "title" | "bytes" | "frames" | "earlier"> {
  name?: string;
  error?: string;
  /** How often frames are being taken, if they are. */
  recording?: Spacing;
  /** That the recording has stopped by itself and why, or what resuming has done with its frames. */
  recordingNotice?: string;
}
