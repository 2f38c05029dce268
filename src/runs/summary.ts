// What a run reports when it ends.
import { type TimeAverage, timeAverage } from "../analysis/time-average.js";
import { trialsToSweeps } from "../simulation/clock.js";
import { packingFraction } from "../simulation/geometry/configuration.js";
import { fromDensity, toDensity } from "../simulation/geometry/density.js";
import { minGap } from "../simulation/geometry/overlap.js";
import type { Dynamics } from "../simulation/settings.js";
import { sampleOf } from "./observables.js";
import type { Run } from "./run.js";

const FINAL = ["phi6", "msd", "msdNoDrift", "msdCage", "scattering"] as const;
const AVERAGED = ["phi6", "pressure"] as const;

export interface Summary extends Dynamics, Partial<Record<(typeof FINAL)[number], number | null>> {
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
  averages: Partial<Record<(typeof AVERAGED)[number], TimeAverage>>;
}

const ratio = (amount: number, count: number): number | null => (count > 0 ? amount / count : null);

function averagesOf(run: Run): Summary["averages"] {
  const { rows, warmup, changes } = run.plan;
  const since = changes?.at(-1)?.sweeps ?? warmup;
  const samples = rows && "sweeps" in rows ? [...run.samples()].filter(({ sweeps }) => sweeps > since) : [];
  return Object.fromEntries(
    AVERAGED.flatMap((name) => {
      const values = samples.flatMap((sample) => sample[name] ?? []);
      return values.length > 0 ? [[name, timeAverage(values)]] : [];
    }),
  );
}

export function summarize(run: Run): Summary {
  const { simulation, timed, observer } = run;
  const { trials, accepted } = run.counted;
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
    ...sampleOf(FINAL, observer.observe(FINAL, simulation)),
    sweeps: trialsToSweeps(trials, n),
    trials: String(trials),
    accepted,
    acceptance: ratio(accepted, Number(trials)),
    minGap: minGap(configuration),
    nsPerTrial: ratio(1e9 * timed.kernelSeconds, Number(timed.trials)),
    nsPerAccepted: ratio(1e9 * timed.kernelSeconds, timed.accepted),
    jammed,
    averages: averagesOf(run),
  };
}
