// A user's file in the window.

import { z } from "zod";
import { type ReadOptions, readOptionsSchema } from "../formats/read-options.js";
import { optionsIn, valuesIn } from "../support/option.js";
import type { SystemInfo } from "./lane.js";
import type { Picture } from "./picture.js";
import { viewportSchema } from "./viewport.js";

export const EXPORT_NAMES = { gsd: "GSD", xyz: "Extended XYZ", lammps: "LAMMPS dump", csv: "CSV" } as const;
export type ExportFormat = keyof typeof EXPORT_NAMES;
export const EXPORT_FORMATS = Object.keys(EXPORT_NAMES) as [ExportFormat, ...ExportFormat[]];

export const READ_OPTIONS = optionsIn(readOptionsSchema.shape);

/** The file to fetch from `export/ID`, a name for it, and what the format left out or changed. */
export type Exported = { id: string; name: string; notices: readonly string[] };

/** A file's id, a frame, counted from the end if negative, and what the user has said of the file, as it was typed. */
export const frameSchema = z.object({
  file: z.string(),
  index: z.number().int(),
  typed: z.record(z.string(), z.string()).optional(),
});
export type FrameRequest = z.output<typeof frameSchema>;

export function readOptionsOf({ typed = {} }: Pick<FrameRequest, "typed">): ReadOptions {
  // Periodic, once it is chosen, overrules a file that records a field of view.
  return { ...valuesIn(typed, READ_OPTIONS), ...(typed.open === "false" && { open: false }) };
}

export const frameLookSchema = frameSchema.extend({
  viewport: viewportSchema.optional(),
  /** Without the facts and the notice of overlaps, which take longer than the picture. */
  bare: z.boolean().optional(),
  /** The `run` of the system that the viewer has. Its radii then come as an empty list. */
  have: z.string().optional(),
});
export type FrameLook = z.output<typeof frameLookSchema>;

/** A time for each frame, later than the one before. Where the file has no such times, its frames are counted. */
export interface FileTimes {
  unit: string;
  stored: Float64Array;
  /** Why its own times don't serve. */
  remark?: string;
}

export interface FrameView {
  name: string;
  format: string;
  frames: number;
  index: number;
  types?: string[];
  /** What was made of the radii that the user gave. */
  givenRadii?: string;
  /** Labels and values. */
  facts: string[][];
  notices: string[];
  system: SystemInfo;
  picture: Picture;
}
