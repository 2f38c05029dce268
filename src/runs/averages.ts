// The time averages of a run's rows or of the window's samples, with what speaks against them.
import { type Relaxations, warningWith } from "../simulation/slow-modes.js";
import { type TimeAverage, timeAverage, weighted } from "../support/time-average.js";
import type { Sample } from "./observables.js";

const AVERAGED = ["phi6", "pressure"] as const;
export type Averages = Partial<Record<(typeof AVERAGED)[number], TimeAverage>>;

/** The samples are at equal intervals, and the relaxations are those during them. */
export function averagesOf(samples: readonly Sample[], relaxations: Relaxations, byChains: boolean): Averages {
  const averages: Averages = {};
  for (const name of AVERAGED) {
    const some = samples.filter((sample) => typeof sample[name] === "number");
    if (some.length === 0) continue;
    const values = some.map((sample) => Number(sample[name]));
    const flown = some.map((sample) => Number(sample.flown));
    const average = timeAverage(byChains && name === "pressure" ? weighted(values, flown) : values);
    const warning = warningWith(average.warning, relaxations, byChains);
    averages[name] = { ...average, ...(warning && { warning }) };
  }
  return averages;
}
