// What can be changed while a run goes on, and the record of it that the run keeps.
import { z } from "zod";
import {
  type Dynamics,
  densityAs,
  densityMeasureOf,
  dynamicsSchema,
  equilibrateSchema,
  startSchema,
} from "../simulation/settings.js";
import { whole } from "../support/validation.js";

const { step, method, sampler, swaps } = dynamicsSchema.shape;
const { density, packingFraction, epsilon } = startSchema.shape;

export const changeSchema = z.strictObject({
  step: step.unwrap().optional(),
  method: method.unwrap().optional(),
  sampler: sampler.unwrap().optional(),
  swaps,
  /** Chains and swaps, while the clock stands still. */
  equilibrate: equilibrateSchema,
  /** As at the start, a density counts the vacancies as filled. */
  density,
  packingFraction,
  epsilon,
  /** The id of a disk to take out: its index at time 0. */
  remove: whole("The disk's id", 0).optional(),
});
export type Change = z.output<typeof changeSchema>;

export const madeChangeSchema = changeSchema.extend({
  sweeps: z.number(),
  /** Where the removed disk stood, in fractions of the two box vectors. */
  site: z.tuple([z.number(), z.number()]).optional(),
});
export type MadeChange = z.output<typeof madeChangeSchema>;

/** The settings as they stand after a change. */
export function settingsAfter<Given extends Partial<Dynamics>>(settings: Given, change: Change): Given {
  const { step = settings.step, method = settings.method, sampler = settings.sampler } = change;
  const measure = densityMeasureOf(change);
  // Swaps end with the chains that they went with.
  const ended = settings.method === "chains" && method !== "chains";
  const { swaps = ended ? undefined : settings.swaps } = change;
  return { ...settings, step, method, sampler, swaps, ...(measure && densityAs(measure, change[measure] as number)) };
}

/** The ids of the disks that are gone, in rising order. */
export function removedBy(changes: readonly Change[] = []): number[] {
  return changes.flatMap(({ remove }) => remove ?? []).sort((a, b) => a - b);
}

export function idOf(index: number, removed: readonly number[]): number {
  return removed.reduce((id, gone) => (gone <= id ? id + 1 : id), index);
}

/** Undefined for a disk that is gone. */
export function indexOf(id: number, removed: readonly number[]): number | undefined {
  return removed.includes(id) ? undefined : id - removed.filter((gone) => gone < id).length;
}
