// How soon the pressure study reaches a given error, by chains and by Metropolis at several steps.

import { Simulation, type SimulationOptions, timeAverage } from "../src/index.js";
import { measurePressure } from "../src/studies/pressure-run.js";
import { threadSeconds } from "../src/support/cpu-time.js";
import { short, withError } from "../src/support/numbers.js";
import { total } from "../src/support/statistics.js";
import { interleaved, printHeader, printRow } from "./section.js";

const SYSTEM = { lattice: "29x30", packingFraction: 0.67 };
const TARGET_ERROR = 1e-3;
/** Each round takes some seconds. Under Metropolis it has a measurement every 25 sweeps, as the study does. */
const RIVALS: { options: SimulationOptions; sweeps: number }[] = [
  { options: { method: "chains" }, sweeps: 40_000 },
  ...[0.3, 0.5, 0.7].map((step) => ({ options: { method: "metropolis", step } as const, sweeps: 62_500 })),
];

export function equilibrium(quick: boolean): void {
  const [rounds, share] = quick ? [2, 0.01] : [10, 1];
  console.log(`## Time to a pressure

The CPU time in which ${SYSTEM.lattice} disks at η = ${SYSTEM.packingFraction} give βP(2σ)² to ±${TARGET_ERROR}, measurements included. It is the time
of a run times the square of its error over that one. Each run begins in equilibrium, and is made in ${rounds} interleaved parts.
`);
  const parts = interleaved(
    rounds,
    RIVALS.map(({ options, sweeps }) => {
      const simulation = new Simulation({ ...SYSTEM, ...options, seed: 1, equilibrate: 5000 * share });
      return () => {
        const began = threadSeconds();
        const { blocks } = measurePressure(simulation, { warmup: simulation.sweeps, sweeps: share * sweeps });
        return { blocks, seconds: threadSeconds() - began };
      };
    }),
  );
  const costs = parts.map((some) => {
    const average = timeAverage(some.flatMap(({ blocks }) => blocks));
    const seconds = total(some.map((part) => part.seconds));
    return { ...average, seconds, needed: seconds * (Number(average.error) / TARGET_ERROR) ** 2 };
  });
  printHeader("method", "sweeps", "CPU time (s)", "βP(2σ)²", "time needed (s)", "over the chains'");
  for (const [k, { options, sweeps }] of RIVALS.entries()) {
    const { mean: value, error, seconds, needed } = costs[k];
    const name = options.step ? `${options.method}, step ${options.step}` : String(options.method);
    const ratio = short(needed / costs[0].needed, 2);
    printRow(name, rounds * share * sweeps, short(seconds, 2), withError(value, error), short(needed, 2), ratio);
  }
}
