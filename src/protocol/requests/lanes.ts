// What the window can ask of a simulation.
import { z } from "zod";
import { changeSchema } from "../../simulation/change.js";
import { type Settings, settingsSchema, sweepsSchema } from "../../simulation/settings.js";
import { LANES, type LaneView, lookSchema, paceSchema } from "../lane.js";

const lane = z.enum(LANES);

export const LANE_REQUESTS = {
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
};

export interface LaneResults {
  start: Settings;
  advance: boolean;
  look: LaneView;
}
