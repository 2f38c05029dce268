// The record that a run keeps of its changes. It names a disk by its id: its index at time 0.
import { z } from "zod";
import { type Change, changeSchema } from "../simulation/change.js";
import { InputError } from "../support/errors.js";

export const madeChangeSchema = changeSchema.extend({
  sweeps: z.number(),
  /** Where the removed disk stood, in fractions of the two box vectors. */
  site: z.tuple([z.number(), z.number()]).optional(),
});
export type MadeChange = z.output<typeof madeChangeSchema>;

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

/** The change as a simulation takes it, which knows a disk by its present index. */
export function byIndex(change: Change, earlier: readonly Change[]): Change {
  if (change.remove === undefined) return change;
  const remove = indexOf(change.remove, removedBy(earlier));
  if (remove === undefined) throw new InputError("That disk is removed already.");
  return { ...change, remove };
}
