// What the window can ask about a user's file.
import { z } from "zod";
import { UNITS } from "../../runs/provenance.js";
import { type Settings, settingsSchema } from "../../simulation/settings.js";
import { EXPORT_FORMATS, type Exported, type FrameView, frameLookSchema, frameSchema } from "../files.js";
import { paceSchema } from "../lane.js";

export const FILE_REQUESTS = {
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
};

export interface FileResults {
  fileFrame: FrameView | null;
  startFromFrame: Settings;
  export: Exported;
}
