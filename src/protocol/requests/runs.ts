// What the window can ask about the runs that it keeps.
import { z } from "zod";
import type { Settings } from "../../simulation/settings.js";
import { paceSchema } from "../lane.js";
import { type RunList, recordingSchema, titleSchema } from "../runs.js";

export const RUN_REQUESTS = {
  runs: z.null(),
  saveRun: z.null(),
  /** Names the run in the folder `name`, or else the explorer's. An empty title takes the name away. */
  nameRun: z.object({ name: z.string().optional(), title: titleSchema }),
  /** Records the explorer's trajectory from now on, or with null stops. */
  recordRun: z.object({ frames: recordingSchema.nullable() }),
  resumeRun: z.object({ name: z.string(), pace: paceSchema, previous: z.boolean() }),
  deleteRun: z.object({ name: z.string() }),
};

export interface RunResults {
  runs: RunList;
  resumeRun: Settings;
}
