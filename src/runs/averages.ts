// The time averages of a run's rows or of the window's samples, with what speaks against them.
import { OBSERVABLE_NAMES, OBSERVABLES, type ObservableName } from "../analysis/observables/index.js";
import type { Engine } from "../engines/engine.js";
import { type Relaxations, relaxationsIn, warningWith } from "../simulation/slow-modes.js";
import { type TimeAverage, timeAverage, weighted } from "../support/time-average.js";
import type { RunColumn, Sample } from "./columns.js";

export type Averages = Partial<Record<ObservableName, TimeAverage>>;

/** The values that an observable has, scaled by any weights so that their plain mean is the right average. */
export function seriesOf(name: ObservableName, samples: readonly Partial<Sample>[], { observables }: Engine): number[] {
  const some = samples.filter((sample) => typeof sample[name] === "number");
  const column = (key: RunColumn): number[] => some.map((sample) => Number(sample[key]));
  const weight = observables[name]?.weight as RunColumn | undefined;
  return weight ? weighted(column(name), column(weight)) : column(name);
}

/** The samples are at equal intervals, and the relaxations are those during them. */
export function averagesOf(samples: readonly Sample[], relaxations: Relaxations, engine: Engine): Averages {
  const averages: Averages = {};
  for (const name of OBSERVABLE_NAMES) {
    const values = OBSERVABLES[name].averaged ? seriesOf(name, samples, engine) : [];
    if (values.length === 0) continue;
    const average = timeAverage(values);
    const warning = warningWith(average.warning, relaxations, engine.clock.physical);
    averages[name] = { ...average, ...(warning && { warning }) };
  }
  return averages;
}

/** The window's average is over the latest half of the samples' time, since the first half serves as a warm-up. */
export function averagesOfLatestHalf(
  samples: readonly Sample[],
  engine: Engine,
): { over: Sample[]; averages: Averages } {
  const from = ((samples[0]?.sweeps ?? 0) + (samples.at(-1)?.sweeps ?? 0)) / 2;
  const latest = samples.filter(({ sweeps }) => sweeps > from);
  const readings = latest.flatMap(({ slow }) => (slow ? [slow] : []));
  return { over: latest, averages: averagesOf(latest, relaxationsIn(readings), engine) };
}
