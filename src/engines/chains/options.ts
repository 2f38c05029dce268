import { between } from "../../support/validation.js";
import { LIMITS } from "../../wasm/limits.js";

export const DEFAULT_SWAPS = 0.2;

/** How many swaps are tried in a sweep, for each disk. */
export const swaps = between("The number of swaps a disk", 0, LIMITS.swaps).optional();
