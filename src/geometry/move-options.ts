// What a trial move is drawn from. One free region and a whole simulation take the same options.
import { option } from "../support/option.js";
import { between, oneOf, whole } from "../support/validation.js";
import { LIMITS } from "../wasm/limits.js";

export const SAMPLERS = ["rectangle", "sector"] as const;
export type Sampler = (typeof SAMPLERS)[number];
export const DEFAULT_STEP = 0.15;

export const step = option(between("The step", LIMITS.shortestStep, LIMITS.longestStep), {
  help: "the radius of the trial circle, in mean radii",
  value: "σ_s",
}).default(DEFAULT_STEP);

export const sampler = option(oneOf("The sampler", SAMPLERS), {
  help: "how RFMC finds the new position",
}).default("rectangle");

export const seed = option(whole("The seed", 0), {
  help: "fixes the trajectory",
  value: "integer",
  unset: "drawn and reported",
}).default(() => Math.floor(Math.random() * 2 ** 32));
