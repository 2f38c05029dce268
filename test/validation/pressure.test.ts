import { expect, test } from "vitest";
import { packingFraction, pressure, Simulation, timeAverage } from "../../src/index.js";
import { packing } from "../support/configurations.js";
import { coverageZ } from "../support/coverage.js";
import { estimate, sum, worst, zLimit, zScore } from "../support/statistics.js";

/** βP(2σ)² of 9x8 disks at η = 0.736, from Li et al., J. Chem. Phys. 157, 234111 (2022). */
const CRYSTAL = { settings: { lattice: "9x8", packingFraction: 0.736 }, pressure: 9.9186 };

function sample(simulation, count, interval, observe) {
  return Array.from({ length: count }, (_, k) => {
    simulation.advance(interval);
    return observe(simulation.configuration(), simulation.dynamics.seed * count + k);
  });
}
const compressibility = (configuration, seed) => pressure(configuration, { seed }).z;

test.each([1, 3])("a thin gas of size ratio %d follows the second virial coefficient", (sizeRatio) => {
  const configuration = packing({ columns: 10, rows: 10, epsilon: 0.997, sizeRatio });
  const { box, radii } = configuration;
  const simulation = new Simulation({ configuration, step: 6, method: "metropolis", seed: 1 });
  simulation.advance(1000);
  const found = timeAverage(sample(simulation, 20_000, 5, compressibility));
  // The next term is smaller by about 1.6η, which is 0.4% at most.
  const excluded = sum(radii.map((a, i) => sum(radii.subarray(0, i).map((b) => Math.PI * (a + b) ** 2))));
  expect(Math.abs(zScore(found, 1 + excluded / (radii.length * box.lx * box.ly)))).toBeLessThan(zLimit(2));
  const asIfEqual = 1 + 2 * packingFraction(configuration) * (1 - 1 / radii.length);
  if (sizeRatio > 1) expect(Math.abs(zScore(found, asIfEqual))).toBeGreaterThan(zLimit(2));
  expect(found.error).toBeLessThan(0.015 * (found.mean - 1));
});

test.each([1e-4, 1e-7])("Z tends to 2/ε: at ε = %d", (epsilon) => {
  const simulation = new Simulation({ lattice: "9x8", epsilon, method: "rfmc", seed: 1 });
  const sweepsPerMove = (simulation.dynamics.step / epsilon) ** 2;
  simulation.advance(200 * sweepsPerMove);
  const found = timeAverage(sample(simulation, 12_000, 2 * sweepsPerMove, compressibility));
  // Of the N disks one only fixes the origin.
  expect(Math.abs(zScore(found, (2 / epsilon) * (71 / 72)))).toBeLessThan(zLimit(2));
  expect(found.error / found.mean).toBeLessThan(0.003);
});

test("a few windows are unbiased, and a window centred on its disk is not", () => {
  const simulation = new Simulation({ ...CRYSTAL.settings, step: 0.3, method: "metropolis", seed: 1 });
  simulation.advance(1000);
  const few = sample(simulation, 5000, 20, (disks, seed) => pressure(disks, { seed, windows: 10 }).pressure);
  expect(Math.abs(zScore(timeAverage(few), CRYSTAL.pressure))).toBeLessThan(4);
  const centred = sample(simulation, 40_000, 5, (_, k) => {
    const { arcs, area } = simulation.freeRegion(k % 72);
    const virial = sum(arcs.map(({ shadow, angle }) => (shadow < 0 ? 0 : 4 * angle))) / area;
    return ((1 + virial / 4) * 4 * CRYSTAL.settings.packingFraction) / Math.PI;
  });
  expect(Math.abs(zScore(timeAverage(centred), CRYSTAL.pressure))).toBeGreaterThan(4);
});

test("the error bars of real runs cover the published pressure as often as they claim, and naive ones don't", () => {
  const runs = Array.from({ length: 120 }, (_, seed) => {
    const simulation = new Simulation({ ...CRYSTAL.settings, step: 0.3, method: "metropolis", seed });
    simulation.advance(1000);
    return sample(simulation, 600, 4, (disks, seed) => pressure(disks, { seed }).pressure);
  });
  expect(worst(coverageZ(runs.map(timeAverage), CRYSTAL.pressure))).toBeLessThan(zLimit(2));
  expect(worst(coverageZ(runs.map(estimate), CRYSTAL.pressure))).toBeGreaterThan(zLimit(2));
});

test("in a fluid, whose correlations have a long tail, two error bars cover it too, and unwidened ones don't", () => {
  const runs = Array.from({ length: 1000 }, (_, seed) => {
    const simulation = new Simulation({ lattice: "9x8", packingFraction: 0.65, step: 0.3, equilibrate: 200, seed });
    return sample(simulation, 200, 25, (disks, seed) => pressure(disks, { seed }).pressure);
  });
  const plain = runs.map((values) => {
    const { mean, error } = estimate(values);
    return { mean, error: error * Math.sqrt(2 * timeAverage(values).correlationTime) };
  });
  expect(Math.abs(coverageZ(runs.map(timeAverage), 6.895819)[1])).toBeLessThan(zLimit(1));
  expect(coverageZ(plain, 6.895819)[1]).toBeLessThan(-zLimit(1));
});
