import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CHAIN_FIELDS } from "../../src/engines/chains/state.js";
import { roundingOverlap } from "../../src/geometry/overlap.js";
import { freeArea, InputError, minGap, Simulation } from "../../src/index.js";
import { LIMITS } from "../../src/wasm/limits.js";
import { evenly, packing, randomSystems, simulate } from "../support/configurations.js";
import { cases } from "../support/effort.js";
import { allPairs, shadowsOn } from "../support/oracles.js";
import { seededRandom } from "../support/statistics.js";

const swapRates = fc.constantFrom(undefined, 0, 3);
const widerSystems = fc
  .tuple(randomSystems, fc.oneof(fc.constant(LIMITS.chainSizeRatio), evenly(1, LIMITS.chainSizeRatio)), fc.boolean())
  .map(([system, sizeRatio, wider]) => (wider ? { ...system, sizeRatio, step: Math.min(3, system.step) } : system))
  .filter((system) => system.step > 0.02 && Math.min(system.columns, system.rows) + system.epsilon > 1.1);

/** By a search of all pairs. */
function expectNoOverlap(simulation, allowed = 0) {
  const configuration = simulation.configuration();
  expect(configuration.radii).toEqual(simulation.initialConfiguration().radii);
  const pairs = allPairs(configuration, 2 * Math.max(...configuration.radii));
  expect(Math.min(...pairs.map(({ distance, contact }) => distance - contact))).toBeGreaterThanOrEqual(-allowed);
}

function runAndCheck(simulation, allowed = 0) {
  for (const sweeps of [0.3, 1, 1, 10, 300]) {
    simulation.advance(sweeps);
    expectNoOverlap(simulation, allowed);
  }
}

/** Each new disk touches an earlier one, and overlaps none. */
function touchingCluster(n, sizeRatio, seed) {
  const random = seededRandom(seed);
  const disks = [[0, 0, 1]];
  while (disks.length < n) {
    const [x, y, r] = disks[Math.floor(random() * disks.length)];
    const radius = random() < 0.5 ? 1 : 1 / sizeRatio;
    // Multiples of 60° make ties, and disks that touch several others.
    const angle = random() < 0.5 ? 2 * Math.PI * random() : (Math.PI / 3) * Math.floor(6 * random());
    const next = [x + (r + radius) * Math.cos(angle), y + (r + radius) * Math.sin(angle), radius];
    if (disks.every(([a, b, c]) => Math.hypot(next[0] - a, next[1] - b) > c + radius - 1e-14)) disks.push(next);
  }
  const side = 3 + 2 * Math.max(...disks.flatMap(([x, y]) => [Math.abs(x), Math.abs(y)]));
  return {
    box: { lx: side, ly: side, tilt: 0 },
    positions: Float64Array.from(disks.flatMap((disk) => disk.slice(0, 2))),
    radii: Float64Array.from(disks, ([, , radius]) => radius),
  };
}

describe("chains and swaps leave no overlap, and each disk its radius", () => {
  test("from a gas to the tightest crystal, in tiny and tilted boxes, up to a size ratio of 10", () => {
    const property = fc.property(widerSystems, swapRates, (system, swaps) =>
      runAndCheck(simulate(system, { method: "chains", swaps })),
    );
    fc.assert(property, { seed: 1, numRuns: cases(400) });
  });

  test("among disks that touch", () => {
    const sizes = [fc.integer({ min: 2, max: 40 }), fc.constantFrom(1, 1.4, 10)] as const;
    const property = fc.property(...sizes, fc.nat(), (n, sizeRatio, seed) => {
      const simulation = new Simulation({ configuration: touchingCluster(n, sizeRatio, seed), method: "chains", seed });
      runAndCheck(simulation, roundingOverlap(simulation.configuration()));
      expect(minGap(simulation.configuration())).toBeGreaterThan(1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: cases(150) });
  });

  test("in mixtures whose swaps outgrow the lists", () => {
    const mixtures = fc.record({
      disks: fc.integer({ min: 30, max: 150 }),
      mixture: fc.constantFrom("continuous", "power"),
      polydispersity: evenly(0.05, LIMITS.polydispersity),
      packingFraction: evenly(0.2, 0.78),
      swaps: fc.constantFrom(0.2, 10),
      seed: fc.nat(),
    });
    const property = fc.property(mixtures, (settings) => {
      const simulation = new Simulation({ ...settings, method: "chains" });
      runAndCheck(simulation);
      expect(simulation.chains.acceptedSwaps).toBeGreaterThan(0);
    });
    fc.assert(property, { seed: 1, numRuns: cases(60) });
  });

  test("in a crystal of touching disks that has room to expand", () => {
    const { box, ...crystal } = packing({ columns: 30, rows: 30, epsilon: 0 });
    const configuration = { ...crystal, box: { lx: 1.1 * box.lx, ly: 1.1 * box.ly, tilt: 1.1 * box.tilt } };
    const simulation = new Simulation({ configuration, method: "chains", seed: 1 });
    simulation.advance(2000);
    expect(minGap(simulation.configuration())).toBeGreaterThan(1e-9);
  });

  test("in a droplet that is too dense for any list", () => {
    const { box, ...droplet } = packing({ columns: 36, rows: 40, epsilon: 0.05 });
    const configuration = { ...droplet, box: { lx: 100 * box.lx, ly: 100 * box.ly, tilt: 0 } };
    const simulation = new Simulation({ configuration, method: "chains", seed: 1 });
    simulation.advance(2);
    expect(minGap(simulation.configuration())).toBeGreaterThan(0);
  });
});

test("one advance gives the same bits as many, with looks and restores within the chains", () => {
  const stops = fc.array(fc.record({ share: evenly(0, 1), restore: fc.boolean() }), { minLength: 3, maxLength: 12 });
  const property = fc.property(widerSystems, swapRates, stops, (system, swaps, pauses) => {
    const whole = simulate(system, { method: "chains", swaps });
    // Past the end of the tuning, and the second draw of velocities.
    whole.advance(1030.5);
    let cut = simulate(system, { method: "chains", swaps });
    for (const { share, restore } of pauses.toSorted((a, b) => a.share - b.share)) {
      const time = (whole.trials * BigInt(Math.round(1000 * share ** 3))) / 1000n;
      while (!cut.advanceTo(time, { milliseconds: 0, accepted: 5000 }));
      const shadows = shadowsOn(cut.configuration(), 0, cut.dynamics.step);
      expect(cut.freeAreas().areas[0]).toBeCloseTo(freeArea(cut.dynamics.step, shadows), 9);
      if (restore) cut = Simulation.restore(cut.save());
    }
    cut.advanceTo(whole.trials);
    expect(cut.save()).toEqual(whole.save());
  });
  fc.assert(property, { seed: 1, numRuns: cases(100) });
});

test.each([
  { lattice: "20x24", packingFraction: 0.3 },
  { lattice: "20x24", packingFraction: 0.7 },
  { lattice: "20x24", epsilon: 1e-7 },
  { disks: 300, mixture: "power", packingFraction: 0.78 },
])("a sweep has about N collisions, and its duration is frozen after the tuning: %j", (settings) => {
  const simulation = new Simulation({ ...settings, method: "chains", seed: 1 });
  simulation.advance(1024);
  const [before, [duration]] = [simulation.accepted, simulation.save().engine.state.chain];
  simulation.advance(1100);
  expect((simulation.accepted - before) / 1100 / simulation.n).toSatisfy((share) => share > 0.85 && share < 1.15);
  expect(simulation.save().engine.state.chain[0]).toBe(duration);
});

test("the tuning goes on while a tight start still loosens", () => {
  const simulation = new Simulation({ lattice: "6x6", packingFraction: 0.5, method: "chains", seed: 1 });
  simulation.advance(512);
  // As if it had been tuned to a pressure that was 10,000 times as high.
  const state = simulation.save();
  for (const field of ["duration", "left"]) state.engine.state.chain[CHAIN_FIELDS.indexOf(field)] /= 1e4;
  const loosened = Simulation.restore(state);
  loosened.advance(40_000);
  const before = loosened.accepted;
  loosened.advance(1000);
  expect((loosened.accepted - before) / 36_000).toSatisfy((share) => share > 0.85 && share < 1.15);
});

test("without swaps, the displacements add up the flights through the box's sides", () => {
  const simulation = new Simulation({ lattice: "4x4", packingFraction: 0.3, method: "chains", seed: 1 });
  for (let trial = 0; trial < 3000; trial++) {
    const [before, { flown }] = [simulation.displacements(), simulation.chains];
    simulation.advanceTo(simulation.trials + 1n);
    const shift = simulation.displacements().map((value, k) => value - before[k]);
    const lengths = Array.from({ length: 16 }, (_, disk) => Math.hypot(shift[2 * disk], shift[2 * disk + 1]));
    expect(lengths.reduce((a, b) => a + b)).toBeLessThan(simulation.chains.flown - flown + 1e-9);
  }
  expect(Math.max(...simulation.displacements())).toBeGreaterThan(simulation.box.lx);
});

describe("jammed disks are refused", () => {
  const attempt = (configuration, options) => () => new Simulation({ configuration, seed: 1, ...options }).advance(1e4);

  test.each([0.5, 0])("in a lattice of shear %d", (shear) => {
    const configuration = packing({ columns: 6, rows: 6, epsilon: 0, shear });
    for (const options of [{ method: "chains" }, { equilibrate: 10 }]) {
      expect(attempt(configuration, options)).toThrow(InputError);
      expect(attempt(configuration, options)).toThrow(/jammed/);
    }
  });

  test("in a ring round the box that the first chains miss", () => {
    const ring = Array.from({ length: 40 }, (_, k) => [2 * k, 0]);
    const gas = Array.from({ length: 20_000 }, (_, k) => [(80 / 32) * (k % 32), 40 + 2.5 * Math.floor(k / 32)]);
    const positions = Float64Array.from([...ring, ...gas].flat());
    const configuration = { box: { lx: 80, ly: 1640, tilt: 0 }, positions, radii: new Float64Array(20_040).fill(1) };
    const simulation = new Simulation({ configuration, method: "chains", seed: 1 });
    expect(() => simulation.advance(1e4)).toThrow(/jammed/);
  });
});

test.each([1, 2])("%d disks that seldom or never meet still finish", (disks) => {
  for (const density of [1e-6, 0.3]) {
    const simulation = new Simulation({ disks, density, method: "chains", seed: 1 });
    simulation.advance(100);
    expect(simulation.chains.flown).toSatisfy((flown) => flown > 0 && Number.isFinite(flown));
  }
});
