// What a screen needs of the disks, so that a picture costs what it shows.
import { z } from "zod";
import { MOST_ALONG_A_SIDE } from "../gpu/grid.js";

export const QUANTITIES = [
  "area",
  "phase",
  "order",
  "neighbours",
  "defects",
  "density",
  "displacement",
  "radius",
] as const;
export type Quantity = (typeof QUANTITIES)[number];

const MOST_CELLS = 2 ** 22;

const [fraction, half, side] = [z.uint32(), z.number().min(0).max(0.5), z.int().min(1).max(MOST_ALONG_A_SIDE)];

/** A parallelogram along the box vectors: its centre as a position, and how far it reaches as shares of them. */
const regionSchema = z.object({ u: fraction, v: fraction, across: half, up: half });
export type Region = z.output<typeof regionSchema>;

const gridSchema = z
  .object({ columns: side, rows: side })
  .refine(({ columns, rows }) => columns * rows <= MOST_CELLS, `A field has ${MOST_CELLS} cells at most.`);
export type Grid = z.output<typeof gridSchema>;

export const viewportSchema = z.object({
  /** Those to be listed. A sample is spread over the box, and has enough for arrows. */
  disks: z.union([z.enum(["all", "sample", "none"]), regionSchema]),
  /** These are listed in any case. */
  marked: z.array(z.int().nonnegative()).optional(),
  /** What to give for each disk that is listed. */
  values: z.enum(QUANTITIES).optional(),
  field: z.object({ quantity: z.enum(QUANTITIES), grid: gridSchema }).optional(),
  phi6: z.boolean().optional(),
});
export type Viewport = z.output<typeof viewportSchema>;

export function asksFor(viewport: Viewport | undefined, quantity: Quantity): boolean {
  return viewport?.values === quantity || viewport?.field?.quantity === quantity;
}
