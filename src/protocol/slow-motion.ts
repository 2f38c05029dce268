// A few dozen disks, one move at a time. The page keeps their positions, so any number of pages can have their own.
import { z } from "zod";
import type { Box } from "../geometry/box.js";
import type { FreeRegion } from "../geometry/region.js";
import { dynamicsSchema } from "../simulation/settings.js";
import { between } from "../support/validation.js";

/** The step is long, so that the trial circle can be seen beside the disk. */
export const SLOW_SYSTEM = { lattice: "5x6", disks: 30, step: 0.7 } as const;

export const slowRequestSchema = z.object({
  method: z.enum(["metropolis", "rfmc"]),
  epsilon: between("ε", 1e-3, 0.6),
  /** Without them the disks are relaxed from the lattice: alike for both methods, if the seed is the same. */
  positions: z
    .array(z.number())
    .length(2 * SLOW_SYSTEM.disks)
    .optional(),
  seed: dynamicsSchema.shape.seed,
});

/** A Metropolis trial, or an event of RFMC. */
export interface Draw {
  disk: number;
  displacement: readonly [number, number];
  accepted: boolean;
  /** How far it moves the clock. */
  trials: number;
}

/** The disks as they stand, and what the kernel draws next. Only the last draw can be accepted. */
export interface Stretch {
  box: Box;
  positions: number[];
  regions: FreeRegion[];
  draws: Draw[];
  after: number[];
}
