// Everything that the window can ask of the main process.
import { z } from "zod";
import { type Settings, settingsSchema } from "../simulation/settings.js";
import { LANES, type LaneView, lookSchema, paceSchema } from "./lane.js";
import { type Preferences, preferencesSchema } from "./preferences.js";
import { STUDY_NAMES, type StudyView } from "./studies.js";

const lane = z.enum(LANES);
const study = z.enum(STUDY_NAMES);

export const REQUESTS = {
  start: z.object({ lane, settings: settingsSchema, pace: paceSchema }),
  pace: z.object({ lane, pace: paceSchema }),
  step: z.object({ lane }),
  look: z.object({ lane, look: lookSchema }),
  /** The explorer rests during a race, to leave it the cores. */
  racing: z.boolean(),
  preferences: z.null(),
  prefer: preferencesSchema,
  startStudy: z.object({ study, settings: z.record(z.string(), z.unknown()) }),
  cancelStudy: z.null(),
  study: z.object({ study, have: z.string().optional() }),
};

interface Results {
  start: Settings;
  look: LaneView;
  study: StudyView | null;
  preferences: { preferences: Preferences; warning?: string };
}

type Name = keyof typeof REQUESTS;
type Result<N extends Name> = N extends keyof Results ? Results[N] : unknown;

/** The calls as the window makes them, and as the main process gets them once they are validated. */
export type Api = { [N in Name]: (request: z.input<(typeof REQUESTS)[N]>) => Result<N> };
export type Handlers = { [N in Name]: (request: z.output<(typeof REQUESTS)[N]>) => Result<N> | Promise<Result<N>> };
