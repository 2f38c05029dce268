// What the window can ask of a simulation.
import { z } from "zod";
import { changeSchema } from "../../simulation/change.js";
import { dynamicsSchema, settingsSchema, sweepsSchema } from "../../simulation/settings.js";
import { LANES, type LaneView, lookSchema, paceSchema, type SystemInfo } from "../lane.js";
import type { Picture } from "../picture.js";

const lane = z.enum(LANES);
/** The explorer's run that the page means, by its `history.start`. The request is refused if another has replaced it. */
const run = z.string();

export const LANE_REQUESTS = {
  start: z.object({ lane, settings: settingsSchema, pace: paceSchema }),
  /** Goes back to the run's time 0. With `dynamics`, its disks start from there as a file's would under those. */
  reset: z.object({ run, pace: paceSchema, dynamics: dynamicsSchema.optional() }),
  /** Changes the run as it goes. Like a start, it leaves the run as it was if it fails. */
  change: z.object({ run, change: changeSchema }),
  /** Gives up the explorer's start or change that is being set up. */
  cancel: z.null(),
  pace: z.object({ lane, pace: paceSchema }),
  /** Answers once the move is made. */
  step: z.object({ run }),
  look: z.object({ lane, look: lookSchema }),
  /** Gives this page a replay of the run, for a movie that begins at these sweeps. The run itself is left alone. */
  film: z.object({ run, from: sweepsSchema("The first time") }),
  /** Takes the replay to these sweeps. Answers with the system if that was changed on the way. */
  filmTo: sweepsSchema("The time"),
  filmPicture: lookSchema,
  endFilm: z.null(),
};

/** A start, a reset and a change answer false if they were cancelled or overtaken. */
export interface LaneResults {
  start: boolean;
  reset: boolean;
  change: boolean;
  look: LaneView;
  film: SystemInfo;
  filmTo: SystemInfo | undefined;
  filmPicture: Picture;
}
