// What the window remembers. It lives with the main process, since a page's own storage goes with the random port.
import { z } from "zod";
import { settingsSchema } from "../simulation/settings.js";
import { paceSchema } from "./lane.js";

export const preferencesSchema = z.object({
  theme: z.enum(["light", "dark"]).optional(),
  colouring: z.string().optional(),
  speed: paceSchema.shape.speed.optional(),
  /** Those of the latest start in the explorer. */
  settings: settingsSchema.optional(),
});
export type Preferences = z.input<typeof preferencesSchema>;
