// What the rest of a trajectory of local moves depends on, beyond the disks and the generators.
import { z } from "zod";
import { digits, floats } from "../../support/stored.js";
import { WORKING_METHODS } from "./auto.js";

/** What thinning's picks depend on. Only the cap counts if it is 0: then RFMC is at work. */
const picksSchema = z.object({
  /** The largest bound that is kept outside the sum tree. */
  cap: z.number(),
  treeSlots: z.number(),
  /** The seed of the present block of trials, and how many of those have passed. */
  key: digits,
  elapsed: digits,
});
export type Picks = z.output<typeof picksSchema>;

export const localStateSchema = z.object({
  segment: z.object({ method: z.enum(WORKING_METHODS), left: z.number(), accepted: z.number() }),
  /** Where each disk stood when its neighbours were last listed. */
  anchors: floats,
  /** The sum tree's leaves: 0 for a disk that thinning bounds, and empty under Metropolis. */
  areas: floats,
  /** What is left of the waiting time that was drawn last. */
  wait: z.object({ trials: digits, endsInEvent: z.boolean() }),
  /** Only under thinning. Without it, thinning measures the disks afresh. */
  picks: picksSchema.optional(),
});
export type LocalState = z.output<typeof localStateSchema>;
