// What a run reports when it ends.

import { swapAcceptanceOf, swapsAmong } from "../engines/chains/index.js";
import { trialsToSweeps } from "../engines/clock.js";
import { packingFraction } from "../geometry/configuration.js";
import { fromDensity, toDensity } from "../geometry/density.js";
import { minGap } from "../geometry/overlap.js";
import { type EquilibrationReport, reportOf } from "../simulation/ageing.js";
import { UNPHYSICAL_TIME } from "../simulation/method-labels.js";
import type { Dynamics } from "../simulation/settings.js";
import { relaxationsIn, relaxationTimes } from "../simulation/slow-modes.js";
import { type Averages, averagesOf } from "./averages.js";
import { sampleOf } from "./observables.js";
import { isAveraged } from "./plan.js";
import type { Run } from "./run.js";

const FINAL = ["phi6Real", "phi6", "msdNoDrift", "msd", "msdCage", "scattering"] as const;

/** What only event chains report. */
interface ChainSummary {
  physicalTime: false;
  notice: string;
  /** The kernel's time for a collision, its share of the swaps included. */
  nsPerEvent: number | null;
  swaps: number;
  swapAcceptance: number | null;
}

export interface Summary
  extends Dynamics,
    Partial<ChainSummary>,
    Partial<Record<(typeof FINAL)[number], number | null>> {
  n: number;
  density: number;
  packingFraction: number;
  epsilon: number;
  sweeps: number;
  /** In decimal digits, since it can pass 2⁵³. */
  trials: string;
  accepted: number;
  acceptance: number | null;
  minGap: number;
  nsPerTrial: number | null;
  nsPerAccepted: number | null;
  jammed: boolean;
  /** Over the rows after the warm-up and the latest change, where those are evenly spaced. */
  averages: Averages;
  /** The slowest relaxation times in sweeps, from the same rows. */
  relaxation?: ReturnType<typeof relaxationTimes>;
  equilibration?: EquilibrationReport;
}

const ratio = (amount: number, count: number): number | null => (count > 0 ? amount / count : null);

function averagesIn(run: Run): Pick<Summary, "averages" | "relaxation"> {
  const { plan, readings, simulation } = run;
  const samples = [...run.samples()].filter(({ sweeps }) => isAveraged(plan, sweeps));
  const relaxations = relaxationsIn(readings);
  const averages = averagesOf(samples, relaxations, !simulation.physicalTime);
  if (readings.length < 2) return { averages };
  // A run that an earlier release began has readings only for its later rows.
  const span = samples[samples.length - 1].sweeps - (samples.at(-readings.length) ?? samples[0]).sweeps;
  return { averages, relaxation: relaxationTimes(relaxations, span) };
}

function chainSummary({ simulation, timed, warmChains }: Run, radii: Float64Array): ChainSummary | undefined {
  const { chains, dynamics } = simulation;
  return (
    chains && {
      physicalTime: false,
      notice: UNPHYSICAL_TIME,
      nsPerEvent: ratio(1e9 * timed.kernelSeconds, timed.accepted),
      swaps: swapsAmong(radii, dynamics.swaps),
      swapAcceptance: swapAcceptanceOf(chains, warmChains),
    }
  );
}

export function summarize(run: Run): Summary {
  const { simulation, timed, observer } = run;
  const { trials, accepted } = run.counted;
  const { n, dynamics, jammed, physicalTime, equilibration } = simulation;
  const configuration = simulation.configuration();
  const covered = Number(packingFraction(configuration).toPrecision(14));
  const density = Number(toDensity("packingFraction", packingFraction(configuration)).toPrecision(14));
  return {
    n,
    ...dynamics,
    density,
    packingFraction: covered,
    epsilon: Number(fromDensity("epsilon", density).toFixed(12)),
    ...sampleOf(FINAL, observer.observe(FINAL, simulation)),
    sweeps: trialsToSweeps(trials, n),
    trials: String(trials),
    accepted,
    acceptance: physicalTime ? ratio(accepted, Number(trials)) : null,
    minGap: minGap(configuration),
    nsPerTrial: ratio(1e9 * timed.kernelSeconds, Number(timed.trials)),
    nsPerAccepted: ratio(1e9 * timed.kernelSeconds, timed.accepted),
    jammed,
    ...averagesIn(run),
    ...chainSummary(run, configuration.radii),
    ...(equilibration && { equilibration: reportOf(equilibration) }),
  };
}
