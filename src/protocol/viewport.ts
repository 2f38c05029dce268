// Which disks are in view and what to compute for them, so that nothing is sent that the screen can't show.
import { z } from "zod";
import { DISK_QUANTITIES, type DiskQuantity, QUANTITIES } from "../analysis/disk-quantities.js";
import { MOST_ALONG_A_SIDE } from "../gpu/grid.js";

const MOST_CELLS = 2 ** 22;

const [fraction, half, side] = [z.uint32(), z.number().min(0).max(0.5), z.int().min(1).max(MOST_ALONG_A_SIDE)];

/** A parallelogram along the box vectors: its centre as a position, and how far it reaches as shares of them. */
const regionSchema = z.object({ u: fraction, v: fraction, across: half, up: half });
export type BoxRegion = z.output<typeof regionSchema>;

const gridSchema = z
  .object({ columns: side, rows: side })
  .refine(({ columns, rows }) => columns * rows <= MOST_CELLS, `A field has ${MOST_CELLS} cells at most.`);
export type Grid = z.output<typeof gridSchema>;

export const viewportSchema = z.object({
  /** The disks to send. A sample is spread over the box, and is large enough to draw arrows from. */
  disks: z.union([z.enum(["all", "sample", "none"]), regionSchema]),
  /** Disks that are sent even if they are out of view. */
  marked: z.array(z.int().nonnegative()).optional(),
  /** The quantity to compute for each disk that is sent. */
  values: z.enum(QUANTITIES).optional(),
  field: z.object({ quantity: z.enum(QUANTITIES), grid: gridSchema }).optional(),
  phi6: z.boolean().optional(),
});
export type Viewport = z.output<typeof viewportSchema>;

/** Whether a quantity that the viewport asks for is computed from this. */
export function viewportNeeds({ values, field }: Partial<Viewport> = {}, need: DiskQuantity["needs"]): boolean {
  return [values, field?.quantity].some((quantity) => quantity && DISK_QUANTITIES[quantity].needs === need);
}
