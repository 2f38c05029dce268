// A user's file in the window.
import { z } from "zod";
import type { Picture, SystemInfo } from "./lane.js";

export const EXPORT_NAMES = { gsd: "GSD", xyz: "Extended XYZ", lammps: "LAMMPS dump", csv: "CSV" } as const;
export type ExportFormat = keyof typeof EXPORT_NAMES;
export const EXPORT_FORMATS = Object.keys(EXPORT_NAMES) as [ExportFormat, ...ExportFormat[]];

/** A frame, counted from the end if negative, and what the user has said of the sizes and the box. */
export const frameSchema = z.object({ index: z.number().int(), radius: z.string(), box: z.string() });
export type FrameRequest = z.output<typeof frameSchema>;

export interface FrameView {
  name: string;
  format: string;
  frames: number;
  index: number;
  /** Labels and values. */
  facts: string[][];
  notices: string[];
  system: SystemInfo;
  picture: Picture;
}
