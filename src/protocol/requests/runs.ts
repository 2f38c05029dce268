// What the window can ask about the runs that it keeps.
import { z } from "zod";
import { titleSchema } from "../kept.js";
import { paceSchema } from "../lane.js";
import { type RunList, recordingSchema } from "../runs.js";

/** The explorer's run that the page shows. Another is refused. */
const run = z.string().optional();

export const RUN_REQUESTS = {
  runs: z.null(),
  saveRun: z.object({ run }),
  /** Names the run in the folder `name`, or else the explorer's. An empty title takes the name away. */
  nameRun: z.object({ name: z.string().optional(), run, title: titleSchema }),
  /** Records the explorer's trajectory from now on, or with null stops. */
  recordRun: z.object({ run, frames: recordingSchema.nullable() }),
  resumeRun: z.object({ name: z.string(), pace: paceSchema, previous: z.boolean() }),
  /** The run that was cut off is no longer to be offered. */
  dismissCrash: z.object({ name: z.string() }),
  /** Moves its folder to the bin. */
  deleteRun: z.object({ name: z.string() }),
};

export interface RunResults {
  runs: RunList;
}
