import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, packingFraction, pressure, Simulation, timeAverage } from "../../src/index.js";
import { inUnitsOf } from "../../src/simulation/geometry/configuration.js";
import { packing, randomSystems, runMoves, simulate } from "../support/configurations.js";
import { coverageZ } from "../support/coverage.js";
import { estimate, seededRandom, sum, worst, zLimit, zScore } from "../support/statistics.js";

/** βP(2σ)² of 9x8 disks at η = 0.736, from Li et al., J. Chem. Phys. 157, 234111 (2022). */
const CRYSTAL = { settings: { lattice: "9x8", packingFraction: 0.736 }, pressure: 9.9186 };

function sample(simulation, count, interval, observe) {
  return Array.from({ length: count }, (_, k) => {
    simulation.advance(interval);
    return observe(simulation.configuration(), simulation.dynamics.seed * count + k);
  });
}
const compressibility = (configuration, seed) => pressure(configuration, { seed }).z;

describe("two disks have their exact pressure", () => {
  test.each([
    ["in a wide box", { lx: 7, ly: 6.5, tilt: 0 }, [1, 1]],
    ["of two sizes in a tilted box", { lx: 0.07, ly: 0.065, tilt: 0.17 }, [0.005, 0.02]],
    ["in a box too narrow to pass", { lx: 2.3, ly: 5, tilt: 0.7 }, [1, 1]],
  ])("%s", (_, box, sizes) => {
    // Z = 1 + R·L/4F, where one disk's images leave the other an area F with a border of length L.
    const contact = sum(sizes);
    const hidden = Math.acos(Math.min(1, box.lx / (2 * contact)));
    const free = box.lx * box.ly - contact ** 2 * (Math.PI - 2 * hidden + Math.sin(2 * hidden));
    const exact = 1 + (contact ** 2 * (2 * Math.PI - 4 * hidden)) / (4 * free);
    const random = seededRandom(1);
    const values = [];
    while (values.length < 10_000) {
      const [x, y] = [random() * box.lx, random() * box.ly];
      const overlaps = (row) => {
        const dx = x - row * box.tilt;
        return Math.hypot(dx - box.lx * Math.round(dx / box.lx), y - row * box.ly) < contact;
      };
      if (overlaps(0) || overlaps(1)) continue;
      const configuration = { box, positions: Float64Array.of(0, 0, x, y), radii: Float64Array.from(sizes) };
      values.push(compressibility(configuration, values.length));
    }
    const found = estimate(values);
    expect(Math.abs(zScore(found, exact))).toBeLessThan(zLimit(3));
    expect(found.error).toBeLessThan(0.02 * (exact - 1));
  });
});

test.each([1, 3])("a thin gas of size ratio %d follows the second virial coefficient", (sizeRatio) => {
  const configuration = packing({ columns: 10, rows: 10, epsilon: 0.997, sizeRatio });
  const { box, radii } = configuration;
  const simulation = new Simulation({ configuration, step: 6, method: "metropolis", seed: 1 });
  simulation.advance(1000);
  const found = timeAverage(sample(simulation, 10_000, 5, compressibility));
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

test("in any system, measuring leaves the trajectory alone and ignores the unit of length", () => {
  const property = fc.property(randomSystems, fc.constantFrom("rfmc", "metropolis"), (system, method) => {
    const [watched, alone] = [0, 1].map(() => simulate(system, { method }));
    runMoves(watched, 100);
    const configuration = watched.configuration({ unwrapped: true });
    const found = pressure(configuration, { seed: system.seed });
    expect(found.z).toBeGreaterThanOrEqual(1);
    expect(pressure(inUnitsOf(configuration, 1024), { seed: system.seed })).toEqual(found);
    runMoves(watched, 100);
    alone.advanceTo(watched.trials);
    expect(watched.configuration()).toEqual(alone.configuration());
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("bad input is refused", () => {
  const disks = packing({ columns: 4, rows: 4, epsilon: 0.3 });
  expect(() => pressure(disks, { windows: 0 })).toThrow(/number of windows/);
  expect(() => pressure({ ...disks, positions: new Float64Array(), radii: new Float64Array() })).toThrow(InputError);
});
