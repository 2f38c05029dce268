// Everything that the window can ask of the main process.
import { z } from "zod";
import { type Preferences, preferencesSchema } from "./preferences.js";
import { BIN_REQUESTS, type BinResults } from "./requests/bin.js";
import { FILE_CHART_REQUESTS, type FileChartResults } from "./requests/file-charts.js";
import { FILE_REQUESTS, type FileResults } from "./requests/files.js";
import { LANE_REQUESTS, type LaneResults } from "./requests/lanes.js";
import { RUN_REQUESTS, type RunResults } from "./requests/runs.js";
import { STUDY_REQUESTS, type StudyResults } from "./requests/studies.js";
import { type Stretch, slowRequestSchema } from "./slow-motion.js";

export const REQUESTS = {
  ...LANE_REQUESTS,
  ...RUN_REQUESTS,
  ...FILE_REQUESTS,
  ...FILE_CHART_REQUESTS,
  ...STUDY_REQUESTS,
  ...BIN_REQUESTS,
  /** The name of the view that this page shows, or null while the page is hidden. */
  showing: z.string().nullable(),
  slowMotion: slowRequestSchema,
  /** What all pages have in common, and any of them may have changed. */
  shared: z.null(),
  preferences: z.null(),
  /** What it leaves out stays as it is. */
  prefer: preferencesSchema,
  /** Null unless this is the desktop app on Linux. */
  gpu: z.null(),
  /** Saves the run, and starts the app again with the flags for WebGPU or without them. */
  useGpu: z.boolean(),
};

export interface Shared {
  preferences: Preferences;
  /** The one that is running, by its folder's name. */
  study?: string;
}

export interface GpuSetting {
  on: boolean;
  /** Whether it was taken back because the app didn't start with it. */
  failed: boolean;
}

interface Results extends LaneResults, RunResults, FileResults, FileChartResults, StudyResults, BinResults {
  gpu: GpuSetting | null;
  shared: Shared;
  slowMotion: Stretch;
  preferences: { preferences: Preferences; warning?: string };
}

type Name = keyof typeof REQUESTS;
type Result<N extends Name> = N extends keyof Results ? Results[N] : unknown;

/** The calls as the window makes them, and as the main process gets them once they are validated, with their page. */
export type Api = { [N in Name]: (request: z.input<(typeof REQUESTS)[N]>) => Result<N> };
export type Handlers = {
  [N in Name]: (request: z.output<(typeof REQUESTS)[N]>, page: object) => Result<N> | Promise<Result<N>>;
};
export type HandlersOf<Requests> = Pick<Handlers, keyof Requests & Name>;
