import type { Stint } from "./auto.js";
import type { Configuration } from "./geometry/configuration.js";
import type { Dynamics } from "./settings.js";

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
  /** The sum tree's leaves: bounds under thinning, and empty under Metropolis. */
  readonly areas: Float64Array;
  /** Two xoshiro256++ states. */
  readonly generators: BigUint64Array;
  /** What is left of the waiting time that was drawn last. */
  readonly wait: { readonly trials: bigint; readonly endsInEvent: boolean };
}
