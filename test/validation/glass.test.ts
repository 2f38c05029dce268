import { expect, test } from "vitest";
import { sweepsToTrials } from "../../src/engines/clock.js";
import { msd, Simulation } from "../../src/index.js";
import { estimate, worst, zLimit, zScore } from "../support/statistics.js";

const TIMES = [0.3, 1, 3, 10, 30, 100, 300];
/** A few rattlers make the MSD scatter widely, so it takes many runs. Only some go on to the dear, late times. */
const RUNS = 180;
const LONG_RUNS = 30;

test("RFMC and Metropolis give the same MSD(t) from one glass, and a clock that is 10% fast shows", () => {
  const glass = new Simulation({ disks: 2048, mixture: "binary", packingFraction: 0.82, seed: 1 });
  glass.advance(1000);
  const configuration = glass.configuration();
  const curve = (method, firstSeed, haste = 1) => {
    const runs = Array.from({ length: RUNS }, (_, run) => {
      const simulation = new Simulation({ configuration, method, seed: firstSeed + run });
      return TIMES.filter((sweeps) => sweeps <= 10 || run < LONG_RUNS).map((sweeps) => {
        simulation.advanceTo(sweepsToTrials(haste * sweeps, simulation.n));
        return msd(simulation.displacements());
      });
    });
    return TIMES.map((_, k) => estimate(runs.flatMap((run) => run[k] ?? [])));
  };
  const rfmc = curve("rfmc", 1000);
  const difference = (other) => worst(rfmc.map((value, k) => zScore(value, other[k])));
  expect(difference(curve("metropolis", 3000))).toBeLessThan(zLimit(TIMES.length));
  expect(difference(curve("metropolis", 3000, 1.1))).toBeGreaterThan(zLimit(TIMES.length));
});
