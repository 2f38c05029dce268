// `auto` stops by its own verdict, which has to be right.
import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { range } from "../../src/support/lists.js";
import { estimate, zLimit, zScore } from "../support/statistics.js";

const GLASS = { disks: 256, polydispersity: 0.23, packingFraction: 0.78, method: "chains" };
/** From test/fixtures/mixture-pressure.csv. */
const PRESSURE = { mean: 19.292, error: 0.009 };

test("the pressure right after it is the equilibrium's, and after a fifth of a relaxation time it isn't", () => {
  const score = (equilibrate) => {
    const pressures = range(24).map((seed) => {
      const simulation = new Simulation({ ...GLASS, equilibrate, seed });
      expect(simulation.equilibration.converged).toBe(equilibrate === "auto");
      simulation.advance(500);
      const { virial, flown } = simulation.chains;
      return ((1 + virial / flown) * 4 * simulation.n) / simulation.box.lx ** 2;
    });
    return Math.abs(zScore(estimate(pressures), PRESSURE));
  };
  expect(score("auto")).toBeLessThan(zLimit(1));
  expect(score(100)).toBeGreaterThan(zLimit(1));
});

test("it gives up on a glass that can't relax once its collisions are spent", () => {
  const { n, equilibration } = new Simulation({
    disks: 100,
    mixture: "binary",
    packingFraction: 0.83,
    equilibrate: "auto",
    seed: 1,
  });
  expect([equilibration.converged, n * equilibration.sweeps]).toEqual([false, 2.5e8]);
});
