// Everything that the window can ask of the main process.
import { z } from "zod";
import { type Settings, settingsSchema } from "../simulation/settings.js";
import { STUDY_NAMES } from "../studies/forms.js";
import { EXPORT_FORMATS, type FrameView, frameSchema } from "./files.js";
import { LANES, type LaneView, lookSchema, paceSchema } from "./lane.js";
import { type Preferences, preferencesSchema } from "./preferences.js";
import type { RunList } from "./runs.js";
import type { StudyView } from "./studies.js";

const lane = z.enum(LANES);
const study = z.enum(STUDY_NAMES);

export const REQUESTS = {
  start: z.object({ lane, settings: settingsSchema, pace: paceSchema, sameDisks: z.boolean().optional() }),
  pace: z.object({ lane, pace: paceSchema }),
  step: z.object({ lane }),
  look: z.object({ lane, look: lookSchema }),
  /** The explorer rests during a race, to leave it the cores. */
  racing: z.boolean(),
  preferences: z.null(),
  prefer: preferencesSchema,
  runs: z.null(),
  saveRun: z.null(),
  resumeRun: z.object({ name: z.string(), pace: paceSchema, previous: z.boolean() }),
  deleteRun: z.object({ name: z.string() }),
  /** A frame of the file that was uploaded last. Null if there is none. */
  fileFrame: frameSchema,
  startFromFrame: z.object({ frame: frameSchema, settings: settingsSchema, pace: paceSchema }),
  /** Makes the file that the page then fetches from `export`, and answers with its name. */
  export: z.object({ format: z.enum(EXPORT_FORMATS), frame: frameSchema.optional(), whole: z.boolean().optional() }),
  startStudy: z.object({ study, settings: z.record(z.string(), z.unknown()) }),
  cancelStudy: z.null(),
  study: z.object({ study, have: z.string().optional() }),
};

interface Results {
  start: Settings;
  look: LaneView;
  runs: RunList;
  resumeRun: Settings;
  fileFrame: FrameView | null;
  startFromFrame: Settings;
  export: string;
  study: StudyView | null;
  preferences: { preferences: Preferences; warning?: string };
}

type Name = keyof typeof REQUESTS;
type Result<N extends Name> = N extends keyof Results ? Results[N] : unknown;

/** The calls as the window makes them, and as the main process gets them once they are validated. */
export type Api = { [N in Name]: (request: z.input<(typeof REQUESTS)[N]>) => Result<N> };
export type Handlers = { [N in Name]: (request: z.output<(typeof REQUESTS)[N]>) => Result<N> | Promise<Result<N>> };
