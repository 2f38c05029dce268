// A change in the middle of a run. The disks and the clock go on from where they are.
import { z } from "zod";
import { engineOf, takesOption } from "../engines/index.js";
import { wrapped } from "../geometry/box.js";
import { withoutDisks } from "../geometry/configuration.js";
import { InputError } from "../support/errors.js";
import type { OnProgress } from "../support/progress.js";
import { validated, whole } from "../support/validation.js";
import type { Prepared } from "./equilibrate.js";
import {
  type Dynamics,
  densityAs,
  densityMeasureOf,
  densityOf,
  dynamicsOf,
  dynamicsSchema,
  equilibrateSchema,
  refuseIdleSwaps,
  startSchema,
} from "./settings.js";
import { atDensity } from "./starts/index.js";
import { refuseUnrunnable } from "./starts/runnable.js";
import { occupancy, type SimulationState, startingFrom } from "./state.js";

type WithoutDefaults<Shape> = { [Name in keyof Shape]: z.ZodOptional<z.ZodType<z.output<Shape[Name]>>> };

/** What a change leaves out stays as it is, and doesn't fall back to its default. */
function withoutDefaults<Shape extends z.ZodRawShape>(shape: Shape): WithoutDefaults<Shape> {
  const entries = Object.entries(shape).map(([name, schema]) => [
    name,
    z.optional(schema instanceof z.ZodDefault ? schema.unwrap() : schema),
  ]);
  return Object.fromEntries(entries);
}

const { seed: _seed, ...changeable } = dynamicsSchema.shape;
const { density, packingFraction, epsilon } = startSchema.shape;

export const changeSchema = z.strictObject({
  ...withoutDefaults(changeable),
  /** Chains and swaps, while the clock stands still. Displacements count anew from here. */
  equilibrate: equilibrateSchema,
  /** Displacements count anew from a change of density too, since they have no meaning from one box to another. */
  density,
  packingFraction,
  epsilon,
  /** A disk to take out. Those after it move up. */
  remove: whole("The disk to remove", 0).optional(),
});
export type Change = z.output<typeof changeSchema>;

/** The settings as they stand after a change. */
export function settingsAfter<Given extends Partial<Dynamics>>(settings: Given, change: Change): Given {
  const given = Object.entries(change).filter(([name, value]) => name in changeable && value !== undefined);
  const measure = densityMeasureOf(change);
  // Swaps end with the engine that made them.
  const ended = takesOption(settings.method, "swaps") && !takesOption(change.method ?? settings.method, "swaps");
  return {
    ...settings,
    ...(ended && { swaps: undefined }),
    ...Object.fromEntries(given),
    ...(measure && densityAs(measure, change[measure] as number)),
  };
}

function withoutDisk(state: SimulationState, disk: number): SimulationState {
  const n = state.start.radii.length;
  validated(whole("The disk's index", 0, n - 1), disk);
  if (n === 1) throw new InputError("The last disk can't be removed.");
  const stays = (_: number, k: number): boolean => k >> 1 !== disk;
  return {
    ...state,
    start: withoutDisks(state.start, [disk]),
    positions: state.positions.filter(stays),
    imageFlags: state.imageFlags.filter(stays),
    emptySites: (state.emptySites ?? 0) + 1,
    // A sweep is a trial shorter now. Rounding up keeps the time in sweeps from going back.
    trials: state.trials - state.trials / BigInt(n),
  };
}

/** A state to restore, once any equilibration is done. The engine begins afresh, which is exact: a wait has no memory. */
export function changedState(before: SimulationState, change: Change, onProgress?: OnProgress): Prepared {
  const dynamics = dynamicsOf(settingsAfter(before.dynamics, change));
  refuseIdleSwaps({ ...change, method: dynamics.method });
  const { remove, equilibrate, swaps = dynamics.swaps } = change;
  const [from, to] = [before.dynamics, dynamics].map(({ method }) => engineOf(method));
  let state: SimulationState = { ...before, dynamics, engine: { name: to.name } };
  // What was displaced outside physical time is no part of the dynamics that follows.
  if (to.clock.physical && !from.clock.physical)
    state = startingFrom(state, { ...state.start, positions: wrapped(state.positions, state.start.box) });
  if (remove !== undefined) state = withoutDisk(state, remove);
  if (densityMeasureOf(change)) {
    const disks = { ...state.start, positions: state.positions };
    state = startingFrom(state, atDensity(disks, densityOf(change) * occupancy(state), dynamics, onProgress));
  }
  refuseUnrunnable(state.start.box, state.start.radii, { ...dynamics, equilibrate });
  return { state, equilibrating: equilibrate ? { goal: equilibrate, swaps } : undefined };
}
