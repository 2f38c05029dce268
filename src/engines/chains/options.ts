import { option } from "../../support/option.js";
import { between } from "../../support/validation.js";
import { LIMITS } from "../../wasm/limits.js";

export const DEFAULT_SWAPS = 0.2;

export const swaps = option(between("The number of swaps a disk", 0, LIMITS.swaps), {
  help: "tries to swap two radii, for each disk in a sweep of chains",
  value: "F",
  unset: DEFAULT_SWAPS,
  only: { mixed: [true] },
}).optional();
