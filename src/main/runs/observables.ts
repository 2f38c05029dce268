// The columns of a run's CSV.
import { msd } from "../../analysis/dynamics.js";
import { phi6 } from "../../analysis/order.js";
import type { Simulation } from "../../simulation/simulation.js";

export const OBSERVABLES = ["sweeps", "accepted", "acceptance", "phi6", "msd"] as const;
export type Observable = (typeof OBSERVABLES)[number];

/** The clock and the count of moves at some moment. */
export interface Mark {
  trials: bigint;
  accepted: number;
}

/** One row. NaN stands for a value that is undefined. The acceptance is that since the `previous` row. */
export function observe(simulation: Simulation, columns: readonly Observable[], previous: Mark): number[] {
  const { sweeps, trials, accepted } = simulation;
  const values: Record<Observable, () => number | null> = {
    sweeps: () => sweeps,
    accepted: () => accepted,
    acceptance: () => (accepted - previous.accepted) / Number(trials - previous.trials),
    phi6: () => phi6(simulation.configuration()),
    msd: () => msd(simulation.displacements()),
  };
  return columns.map((column) => values[column]() ?? Number.NaN);
}
