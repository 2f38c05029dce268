import { firstStint, type Stint } from "../engines/local/auto.js";
import type { Configuration } from "../geometry/configuration.js";
import type { Dynamics, Method } from "./settings.js";

/** The kernel's own arrays under event chains. All but the first and the last are by site. */
export type ChainState = {
  /** The numbers of `CHAIN_FIELDS`. */
  readonly chain: Float64Array;
  readonly positions: Float64Array;
  readonly wraps: Int32Array;
  readonly velocities: Float64Array;
  readonly anchors: Float64Array;
  readonly radii: Float64Array;
  /** Each site's radius when its neighbours were last listed. */
  readonly listedRadii: Float64Array;
  /** The site of each disk, from the smallest disk to the largest. */
  readonly bySize: Int32Array;
};

/** Sums since the chains began. Between two of these, Z = βPV/N is 1 + Δvirial / Δflown. */
export interface ChainTally {
  /** The distance flown. */
  readonly flown: number;
  /** Over all collisions, the contact vector's part along the flight. */
  readonly virial: number;
  readonly triedSwaps: number;
  readonly acceptedSwaps: number;
}

/** The chains and swaps that came before time 0, or that a run was last equilibrated by. */
export interface Equilibration {
  readonly sweeps: number;
  /** Tries a disk and a sweep, and the share of them that was accepted. */
  readonly swaps: number;
  readonly swapAcceptance: number | null;
  /** Whether the slow modes were seen to relax. It is unknown for some stored states. */
  readonly converged?: boolean;
}

/** What thinning's picks depend on. Only the cap counts if it is 0: then RFMC is at work. */
export interface Picks {
  /** The largest bound that is kept outside the sum tree. */
  readonly cap: number;
  readonly treeSlots: number;
  /** The seed of the present block of trials, and how many of those have passed. */
  readonly key: bigint;
  readonly elapsed: bigint;
}

/** Everything that the rest of a trajectory depends on. It shares no memory with the simulation, and can be cloned. */
export interface SimulationState {
  readonly dynamics: Dynamics;
  /** The disks at time 0, in mean radii. */
  readonly start: Configuration;
  /** The mean radius, in the unit of the configuration that the run started from. */
  readonly lengthUnit: number;
  readonly trials: bigint;
  readonly accepted: number;
  readonly stint: Stint;
  readonly positions: Float64Array;
  /** Where each disk stood when its neighbours were last listed. If it is empty, lists and areas are made afresh. */
  readonly anchors: Float64Array;
  /** How often each disk was wrapped along each box vector. */
  readonly wraps: Int32Array;
  /** The sum tree's leaves: 0 for a disk that thinning bounds, and empty under Metropolis. */
  readonly areas: Float64Array;
  /** Two xoshiro256++ states. */
  readonly generators: BigUint64Array;
  /** What is left of the waiting time that was drawn last. */
  readonly wait: { readonly trials: bigint; readonly endsInEvent: boolean };
  /** Only under thinning. Without it, thinning begins afresh from `positions`. */
  readonly picks?: Picks;
  /** Only under event chains. Without it they begin afresh from `positions`. */
  readonly chains?: ChainState;
  readonly equilibration?: Equilibration;
}

/** What has an engine make its lists and areas afresh. No wait is pending, which is exact: its law has no memory. */
export function afresh(method: Method, n: number): Pick<SimulationState, "stint" | "anchors" | "areas" | "wait"> {
  const [anchors, areas] = [new Float64Array(), new Float64Array()];
  return { stint: firstStint(method, n), anchors, areas, wait: { trials: 0n, endsInEvent: false } };
}

/** The state with these disks in it, from which displacements then count. */
export function startingFrom<State>(
  state: State,
  start: Configuration,
): State & Pick<SimulationState, "start" | "positions" | "wraps"> {
  return { ...state, start, positions: start.positions, wraps: new Int32Array(start.positions.length) };
}
