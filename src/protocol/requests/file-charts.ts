// What the window can ask for the charts of a file. A page has one measurement at a time, and the next ends the last.
import { z } from "zod";
import type { FilmDynamics } from "../../analysis/paths/dynamics.js";
import type { MeanStructure } from "../../analysis/structure/average.js";
import { frameSchema } from "../files.js";

export const FILE_CHART_REQUESTS = {
  /** Of the frame, or else the mean over the `whole` file. */
  fileStructure: frameSchema.extend({ whole: z.boolean() }),
  fileDynamics: frameSchema,
  measuringProgress: z.null(),
  stopMeasuring: z.null(),
};

export interface FileStructure extends MeanStructure {
  /** Those that had disks. */
  frames: number[];
}

export interface MeasuringProgress {
  task: string;
  share: number;
}

export interface FileChartResults {
  fileStructure: FileStructure;
  fileDynamics: FilmDynamics;
  measuringProgress: MeasuringProgress;
}
