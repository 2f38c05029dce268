// What a simulation can be asked for. The library, the command line and the window all validate with these schemas.
import { z } from "zod";
import { CLOSE_PACKED_DENSITY, DENSITY_MEASURES, type DensityMeasure, fromDensity, toDensity } from "./density.js";
import { InputError } from "./errors.js";
import { LIMITS } from "./limits.js";

export const METHODS = ["auto", "rfmc", "metropolis"] as const;
export const SAMPLERS = ["rectangle", "sector"] as const;
export type Method = (typeof METHODS)[number];
export type Sampler = (typeof SAMPLERS)[number];

export const DEFAULT_DENSITY = 0.9;

export function finite(name: string): z.ZodNumber {
  return z.number({ error: `${name} must be a finite number.` });
}

export function between(name: string, low: number, high: number): z.ZodNumber {
  const error = `${name} must be between ${low} and ${high}.`;
  return finite(name).min(low, { error }).max(high, { error });
}

export function whole(name: string, low: number, high: number = Number.MAX_SAFE_INTEGER): z.ZodNumber {
  return between(name, low, high).int({ error: `${name} must be a whole number.` });
}

export function oneOf<const T extends readonly [string, ...string[]]>(name: string, values: T) {
  return z.enum(values, { error: `${name} must be one of: ${values.join(", ")}.` });
}

export const sweepsSchema = (name: string): z.ZodNumber => between(name, 0, LIMITS.sweeps);

export const dynamicsSchema = z.object({
  /** σ_s, the radius of the trial circle, in mean radii. */
  step: between("The step", LIMITS.shortestStep, LIMITS.longestStep).default(0.15),
  method: oneOf("The method", METHODS).default("auto"),
  sampler: oneOf("The sampler", SAMPLERS).default("rectangle"),
  /** Fixes the trajectory. One is drawn if none is given. */
  seed: whole("The seed", 0).default(() => Math.floor(Math.random() * 2 ** 32)),
});

export const startSchema = z.object({
  /** Columns by rows of the triangular lattice. */
  lattice: z.string({ error: "The lattice must be given as COLUMNSxROWS, such as 142x164." }).default("142x164"),
  box: z
    .enum(["fit", "square"], {
      error: "The box of a lattice must be fit or square. Sides are for a file that has no box.",
    })
    .default("fit"),
  density: finite("The density").optional(),
  packingFraction: finite("The packing fraction").optional(),
  epsilon: finite("ε").optional(),
});

export const settingsSchema = z.strictObject({ ...startSchema.shape, ...dynamicsSchema.shape });

export type Dynamics = z.output<typeof dynamicsSchema>;
export type Start = z.output<typeof startSchema>;
export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;

/** Parses a value, or throws an InputError for the first thing wrong with it. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const setting = issue.path.findLast((key) => typeof key === "string");
  // Our own messages are sentences that name their setting. Zod's are not.
  const message = issue.message.endsWith(".") ? issue.message : `${issue.message}${setting ? ` (${setting})` : ""}.`;
  throw new InputError(message, setting);
}

/** Which of the three measures of density is given, if any. */
export function densityMeasureOf(given: Partial<Record<DensityMeasure, unknown>>): DensityMeasure | undefined {
  const measures = DENSITY_MEASURES.filter((measure) => given[measure] !== undefined);
  if (measures.length > 1) throw new InputError("Give only one of the density, the packing fraction and ε.", "density");
  return measures[0];
}

/** ρ, from whichever measure is given. */
export function densityOf(start: Partial<Record<DensityMeasure, number>>): number {
  const measure = densityMeasureOf(start) ?? "density";
  const value = start[measure] ?? DEFAULT_DENSITY;
  const density = toDensity(measure, value);
  const named = `${{ density: "A density", packingFraction: "A packing fraction", epsilon: "An ε" }[measure]} of ${value}`;
  if (density < LIMITS.lowestDensity) {
    throw new InputError(`${named} is too dilute: the density ρ must be at least ${LIMITS.lowestDensity}.`, "density");
  }
  if (fromDensity("epsilon", density) < LIMITS.epsilon * (1 - 1e-6)) {
    const cause = density > CLOSE_PACKED_DENSITY ? "is impossible: it is past" : "is too near";
    const packed = `close packing (ρ = ${CLOSE_PACKED_DENSITY.toFixed(7)}, η = ${fromDensity("packingFraction", CLOSE_PACKED_DENSITY).toFixed(7)})`;
    throw new InputError(`${named} ${cause} ${packed}. Keep ε at ${LIMITS.epsilon} or more.`, "density");
  }
  return density;
}
