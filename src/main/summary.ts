// What a run reports when it ends.
import { msd } from "../analysis/dynamics.js";
import { phi6 } from "../analysis/order.js";
import { trialsToSweeps } from "../simulation/clock.js";
import { packingFraction } from "../simulation/configuration.js";
import { fromDensity, toDensity } from "../simulation/density.js";
import { minGap } from "../simulation/overlap.js";
import type { Dynamics } from "../simulation/settings.js";
import type { Run } from "./runs/run.js";

export interface Summary extends Dynamics {
  n: number;
  density: number;
  packingFraction: number;
  epsilon: number;
  sweeps: number;
  /** In decimal digits, since it can pass 2⁵³. */
  trials: string;
  accepted: number;
  acceptance: number | null;
  phi6: number | null;
  msd: number;
  minGap: number;
  nsPerTrial: number | null;
  nsPerAccepted: number | null;
  jammed: boolean;
}

const ratio = (amount: number, count: number): number | null => (count > 0 ? amount / count : null);

export function summarize({ simulation, counted: { trials, accepted }, timed }: Run): Summary {
  const { n, dynamics, jammed } = simulation;
  const configuration = simulation.configuration();
  const covered = Number(packingFraction(configuration).toPrecision(14));
  const density = Number(toDensity("packingFraction", packingFraction(configuration)).toPrecision(14));
  return {
    n,
    ...dynamics,
    density,
    packingFraction: covered,
    epsilon: Number(fromDensity("epsilon", density).toFixed(12)),
    sweeps: trialsToSweeps(trials, n),
    trials: String(trials),
    accepted,
    acceptance: ratio(accepted, Number(trials)),
    phi6: phi6(configuration),
    msd: msd(simulation.displacements()),
    minGap: minGap(configuration),
    nsPerTrial: ratio(1e9 * timed.kernelSeconds, Number(timed.trials)),
    nsPerAccepted: ratio(1e9 * timed.kernelSeconds, timed.accepted),
    jammed,
  };
}
