// A change in the middle of a run. The disks and the clock go on from where they are.

import { wrapped } from "../geometry/box.js";
import { type Configuration, withoutDisks } from "../geometry/configuration.js";
import { InputError } from "../support/errors.js";
import type { OnProgress } from "../support/progress.js";
import { validated, whole } from "../support/validation.js";
import type { Prepared } from "./equilibrate.js";
import type { Dynamics, Settings } from "./settings.js";
import { atDensity } from "./starts/index.js";
import { refuseUnrunnable } from "./starts/runnable.js";
import { afresh, type SimulationState, startingFrom } from "./state.js";

export interface StateChange {
  dynamics?: Dynamics;
  /** ρ. Displacements count anew from here, since they have no meaning from one box to another. */
  density?: number;
  /** The index of a disk to take out. Those after it move up. */
  remove?: number;
  /** Chains and swaps, during which the clock stands still. Displacements count anew from here too. */
  equilibrate?: Settings["equilibrate"];
  swaps?: number;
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
    wraps: state.wraps.filter(stays),
    // A sweep is a trial shorter now. Rounding up keeps the time in sweeps from going back.
    trials: state.trials - state.trials / BigInt(n),
  };
}

const disksOf = ({ start, positions }: SimulationState): Configuration => ({ ...start, positions });

/** A state to restore, once any equilibration is done. */
export function changedState(before: SimulationState, change: StateChange, onProgress?: OnProgress): Prepared {
  const { dynamics = before.dynamics, density, remove, equilibrate, swaps = dynamics.swaps } = change;
  const { chains, picks: _picks, ...common } = before;
  let state: SimulationState = { ...common, dynamics };
  // What chains and swaps have displaced is no part of the dynamics that follows.
  if (chains && dynamics.method !== "chains")
    state = startingFrom(state, { ...state.start, positions: wrapped(state.positions, state.start.box) });
  if (remove !== undefined) state = withoutDisk(state, remove);
  if (density !== undefined) state = startingFrom(state, atDensity(disksOf(state), density, dynamics, onProgress));
  const { box, radii } = state.start;
  refuseUnrunnable(box, radii, { ...dynamics, equilibrate });
  return {
    state: { ...state, ...afresh(dynamics.method, radii.length) },
    equilibrating: equilibrate ? { goal: equilibrate, swaps } : undefined,
  };
}
