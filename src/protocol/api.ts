// Everything that the window can ask of the main process.
import { z } from "zod";
import { UNITS } from "../runs/provenance.js";
import { changeSchema } from "../simulation/change.js";
import { type Settings, settingsSchema, sweepsSchema } from "../simulation/settings.js";
import { STUDY_NAMES, type StudyName } from "../studies/forms.js";
import { EXPORT_FORMATS, type Exported, type FrameView, frameLookSchema, frameSchema } from "./files.js";
import { LANES, type LaneView, lookSchema, paceSchema } from "./lane.js";
import { type Preferences, preferencesSchema } from "./preferences.js";
import { type RunList, recordingSchema, titleSchema } from "./runs.js";
import { type Stretch, slowRequestSchema } from "./slow-motion.js";
import type { StudyView } from "./studies.js";

const lane = z.enum(LANES);
const study = z.enum(STUDY_NAMES);

export const REQUESTS = {
  start: z.object({ lane, settings: settingsSchema, pace: paceSchema, sameDisks: z.boolean().optional() }),
  /** Changes the explorer's run as it goes. Like a start, it leaves the run as it was if it fails. */
  change: changeSchema,
  /** Gives up the explorer's start or change that is being set up. */
  cancel: z.null(),
  pace: z.object({ lane, pace: paceSchema }),
  step: z.object({ lane }),
  /** Pauses, and takes the run flat out to this time. Answers false if it is past that, or something came between. */
  advance: z.object({ lane, run: z.string(), sweeps: sweepsSchema("The time") }),
  look: z.object({ lane, look: lookSchema }),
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
  runs: z.null(),
  saveRun: z.null(),
  /** Names the run in the folder `name`, or else the explorer's. An empty title takes the name away. */
  nameRun: z.object({ name: z.string().optional(), title: titleSchema }),
  /** Records the explorer's trajectory from now on, or with null stops. */
  recordRun: z.object({ frames: recordingSchema.nullable() }),
  resumeRun: z.object({ name: z.string(), pace: paceSchema, previous: z.boolean() }),
  deleteRun: z.object({ name: z.string() }),
  /** Opens a kept run's trajectory as the file. */
  openTrajectory: z.object({ name: z.string() }),
  /** A frame of the file that was opened last. Null if there is none. */
  fileFrame: frameLookSchema,
  startFromFrame: z.object({
    frame: frameSchema,
    settings: settingsSchema,
    pace: paceSchema,
    units: z.enum(UNITS).optional(),
  }),
  /** Makes the file that the page then fetches from `export`. */
  export: z.object({
    format: z.enum(EXPORT_FORMATS),
    frame: frameSchema.optional(),
    whole: z.boolean().optional(),
    perDisk: z.boolean().optional(),
  }),
  startStudy: z.object({ study, settings: z.record(z.string(), z.unknown()) }),
  cancelStudy: z.null(),
  study: z.object({ study, have: z.string().optional() }),
};

export interface Shared {
  preferences: Preferences;
  /** The one that was started last. */
  study?: { name: StudyName; running: boolean };
}

export interface GpuSetting {
  on: boolean;
  /** Whether it was taken back because the app didn't start with it. */
  failed: boolean;
}

interface Results {
  gpu: GpuSetting | null;
  shared: Shared;
  slowMotion: Stretch;
  start: Settings;
  advance: boolean;
  look: LaneView;
  runs: RunList;
  resumeRun: Settings;
  fileFrame: FrameView | null;
  startFromFrame: Settings;
  export: Exported;
  study: StudyView | null;
  preferences: { preferences: Preferences; warning?: string };
}

type Name = keyof typeof REQUESTS;
type Result<N extends Name> = N extends keyof Results ? Results[N] : unknown;

/** The calls as the window makes them, and as the main process gets them once they are validated, with their page. */
export type Api = { [N in Name]: (request: z.input<(typeof REQUESTS)[N]>) => Result<N> };
export type Handlers = {
  [N in Name]: (request: z.output<(typeof REQUESTS)[N]>, page: object) => Result<N> | Promise<Result<N>>;
};
