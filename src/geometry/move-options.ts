// What a trial move is drawn from. One free region and a whole simulation take the same options.
import { between, oneOf, whole } from "../support/validation.js";
import { LIMITS } from "../wasm/limits.js";

export const SAMPLERS = ["rectangle", "sector"] as const;
export type Sampler = (typeof SAMPLERS)[number];
export const DEFAULT_STEP = 0.15;

/** σ_s, the radius of the trial circle, in mean radii. */
export const step = between("The step", LIMITS.shortestStep, LIMITS.longestStep).default(DEFAULT_STEP);
export const sampler = oneOf("The sampler", SAMPLERS).default("rectangle");
/** Fixes the trajectory. One is drawn if none is given. */
export const seed = whole("The seed", 0).default(() => Math.floor(Math.random() * 2 ** 32));
