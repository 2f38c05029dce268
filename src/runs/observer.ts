// The columns of a run's CSV, and of the live charts.

import { chainPressure, pressure } from "../analysis/pressure.js";
import { globalOrder } from "../geometry/bond-order.js";
import { cageRelative, DEFAULT_WAVENUMBER, msd, selfScattering, withoutDrift } from "../geometry/displacements.js";
import type { Simulation } from "../simulation/simulation.js";
import type { ChainTally } from "../simulation/state.js";
import { seedAt } from "../wasm/random.js";
import type { Observable } from "./observables.js";

/** The clock and the counts at some moment. */
export interface Mark {
  trials: bigint;
  accepted: number;
  chains?: ChainTally;
}

export function markOf({ trials, accepted, chains }: Simulation): Mark {
  return { trials, accepted, ...(chains && { chains }) };
}

export class Observer {
  #relative?: (displacements: Float64Array) => Float64Array;

  constructor(
    private readonly simulation: Simulation,
    private readonly wavenumber = DEFAULT_WAVENUMBER,
  ) {}

  /** One row. NaN stands for a value that is undefined. The acceptance and the chains' sums run from the `previous` row. */
  observe(columns: readonly Observable[], previous: Mark, windows?: number): number[] {
    const { simulation } = this;
    const { sweeps, trials, accepted, dynamics, chains } = simulation;
    const [configuration, moved] = [simulation.configuration(), simulation.displacements()];
    const steady = withoutDrift(moved);
    const [flown, virial] = (["flown", "virial"] as const).map(
      (sum) => (chains?.[sum] ?? 0) - (previous.chains?.[sum] ?? 0),
    );
    const order = globalOrder(configuration);
    const hasOthers = simulation.n > 1;
    const values: Record<Observable, () => number | null> = {
      sweeps: () => sweeps,
      accepted: () => accepted,
      acceptance: () => (chains ? null : (accepted - previous.accepted) / Number(trials - previous.trials)),
      phi6: () => order.phi6,
      phi6Real: () => order.phi6Real,
      msd: () => msd(moved),
      msdNoDrift: () => (hasOthers ? msd(steady) : null),
      msdCage: () => {
        this.#relative ??= cageRelative(simulation.initialConfiguration());
        return hasOthers ? msd(this.#relative(moved)) : null;
      },
      scattering: () => (hasOthers ? selfScattering(steady, this.wavenumber) : null),
      pressure: () => {
        if (chains) return chainPressure(simulation, virial, flown);
        if (simulation.jammed) return null;
        return pressure(configuration, { seed: seedAt(dynamics.seed, trials), windows }).pressure;
      },
      physicalTime: () => Number(simulation.physicalTime),
      converged: () => Number(simulation.equilibration?.converged),
      flown: () => (chains ? flown : null),
    };
    return columns.map((column) => values[column]() ?? Number.NaN);
  }
}
