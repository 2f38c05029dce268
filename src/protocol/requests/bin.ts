// What the window can ask about the runs and studies that were deleted.
import { z } from "zod";
import type { BinList } from "../kept.js";

export const BIN_REQUESTS = {
  bin: z.null(),
  restore: z.object({ id: z.string() }),
  /** Only what the user was shown, since another page may have deleted more meanwhile. */
  emptyBin: z.object({ ids: z.array(z.string()) }),
};

export interface BinResults {
  bin: BinList;
  /** The name that its folder now has. */
  restore: string;
}
