// What the window can ask about a user's file.
import { z } from "zod";
import { UNITS } from "../../runs/provenance.js";
import { type Settings, settingsSchema } from "../../simulation/settings.js";
import {
  EXPORT_FORMATS,
  type Exported,
  type FileTimes,
  type FrameView,
  frameLookSchema,
  frameSchema,
} from "../files.js";
import { paceSchema } from "../lane.js";

export const FILE_REQUESTS = {
  /** Gives the id of a file that takes the place of this page's. The page then fills it, as by posting to `file/ID`. */
  newFile: z.object({ name: z.string() }),
  /** Fills a new file with a kept run's trajectory. */
  copyTrajectory: z.object({ file: z.string(), name: z.string() }),
  /** Fills a new file with the example. */
  writeExample: z.object({ file: z.string() }),
  /** The id of this page's file, if it has one. A file that no page holds is closed. */
  holdFile: z.string().nullable(),
  fileFrame: frameLookSchema,
  fileTimes: frameSchema,
  startFromFrame: z.object({
    frame: frameSchema,
    settings: settingsSchema,
    pace: paceSchema,
    units: z.enum(UNITS).optional(),
  }),
  /** Without a frame, of the explorer's disks. It is refused if they are no longer those of `run`. */
  export: z.object({
    format: z.enum(EXPORT_FORMATS),
    frame: frameSchema.optional(),
    run: z.string().optional(),
    whole: z.boolean().optional(),
    perDisk: z.boolean().optional(),
  }),
  /** Gives the id of an empty export, which the page fills by putting pieces to `export/ID?at=OFFSET`. */
  newMovie: z.null(),
  discardMovie: z.string(),
};

export interface FileResults {
  newFile: string;
  fileFrame: FrameView;
  fileTimes: FileTimes;
  startFromFrame: Settings;
  export: Exported;
  newMovie: string;
}
