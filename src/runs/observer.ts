// The columns of a run's CSV, and of the live charts.
import { cageRelative, DEFAULT_WAVENUMBER, msd, selfScattering, withoutDrift } from "../analysis/dynamics.js";
import { phi6 } from "../analysis/order.js";
import { pressure } from "../analysis/pressure.js";
import type { Simulation } from "../simulation/simulation.js";
import type { Observable } from "./observables.js";

/** The clock and the count of moves at some moment. */
export interface Mark {
  trials: bigint;
  accepted: number;
}

export class Observer {
  #relative?: (displacements: Float64Array) => Float64Array;

  constructor(
    private readonly simulation: Simulation,
    private readonly wavenumber = DEFAULT_WAVENUMBER,
  ) {}

  /** One row. NaN stands for a value that is undefined. The acceptance is that since the `previous` row. */
  observe(columns: readonly Observable[], previous: Mark, windows?: number): number[] {
    const { simulation } = this;
    const { sweeps, trials, accepted, dynamics } = simulation;
    const [configuration, moved] = [simulation.configuration(), simulation.displacements()];
    const steady = withoutDrift(moved);
    // A seed for each moment, so that the windows need no state in a checkpoint.
    const seed = Number((BigInt(dynamics.seed) * 0x9e3779b97f4a7c15n + trials) % BigInt(Number.MAX_SAFE_INTEGER));
    const values: Record<Observable, () => number | null> = {
      sweeps: () => sweeps,
      accepted: () => accepted,
      acceptance: () => (accepted - previous.accepted) / Number(trials - previous.trials),
      phi6: () => phi6(configuration),
      msd: () => msd(moved),
      msdNoDrift: () => msd(steady),
      msdCage: () => {
        this.#relative ??= cageRelative(simulation.initialConfiguration());
        return msd(this.#relative(moved));
      },
      scattering: () => selfScattering(steady, this.wavenumber),
      pressure: () => (simulation.jammed ? null : pressure(configuration, { seed, windows }).pressure),
    };
    return columns.map((column) => values[column]() ?? Number.NaN);
  }
}
