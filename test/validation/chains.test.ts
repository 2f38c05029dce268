// Chains and swaps sample the equilibrium of hard disks.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pairCorrelation, phi6, Simulation, timeAverage } from "../../src/index.js";
import { hexcageJson, ROOT } from "../support/cli.js";
import { estimate, seededRandom, worst, zLimit, zScore } from "../support/statistics.js";

function averages(simulation, count, interval, observe) {
  simulation.advance(2000);
  const rows = Array.from({ length: count }, () => {
    simulation.advance(interval);
    return observe(simulation.configuration());
  });
  return rows[0].map((_, k) => timeAverage(rows.map((row) => row[k])));
}

const farthest = (some, others) => worst(some.map((value, k) => zScore(value, others[k])));

test.each([
  ["equal disks", { lattice: "4x4" }],
  ["a mixture", { disks: 18, mixture: "power" }],
])("chains and Metropolis agree on g(r) and φ6 of %s, and 1% more density shows", (_, start) => {
  const observe = (configuration) => [
    phi6(configuration) ?? 0,
    ...pairCorrelation(configuration, { cutoff: 4, bins: 20 }).g.slice(9),
  ];
  const run = (options, interval) =>
    averages(
      new Simulation({ ...start, packingFraction: 0.6, step: 0.6, seed: 1, ...options }),
      40_000,
      interval,
      observe,
    );
  const metropolis = run({ method: "metropolis" }, 40);
  const limit = zLimit(3 * metropolis.length);
  expect(farthest(run({ method: "chains" }, 10), metropolis)).toBeLessThan(limit);
  // A fixed time within a chain is as good as its end.
  expect(farthest(run({ method: "chains" }, 7.3), metropolis)).toBeLessThan(limit);
  expect(farthest(run({ method: "chains", packingFraction: 0.606 }, 10), metropolis)).toBeGreaterThan(limit);
});

test("four disks in a channel, which only swaps can reorder, have their exact distribution", () => {
  const box = { lx: 8.2, ly: 2.7, tilt: 0 };
  const radii = Float64Array.of(0.7, 0.9, 1.1, 1.3);
  const apart = (positions, i, j) => {
    const [dx, dy] = [box.lx, box.ly].map((side, axis) => {
      const d = positions[2 * j + axis] - positions[2 * i + axis];
      return d - side * Math.round(d / side);
    });
    return Math.hypot(dx, dy) - radii[i] - radii[j];
  };
  const pairs = [0, 1, 2].flatMap((i) => [1, 2, 3].filter((j) => j > i).map((j) => [i, j]));
  /** Which disks come first and second after disk 0, and which pairs nearly touch. */
  const observe = ({ positions }) => {
    const ahead = (disk) => (((positions[2 * disk] - positions[0]) % box.lx) + box.lx) % box.lx;
    const order = [1, 2, 3].sort((a, b) => ahead(a) - ahead(b)).join("");
    return [
      ...["123", "132", "213", "231", "312", "321"].map((each) => Number(order === each)),
      ...pairs.map(([i, j]) => Number(apart(positions, i, j) < 0.2)),
    ];
  };

  // Positions that are drawn at random and kept if they don't overlap are exact.
  const random = seededRandom(1);
  const drawn = [];
  const positions = new Float64Array(8);
  while (drawn.length < 120_000) {
    for (let k = 2; k < 8; k++) positions[k] = random() * (k % 2 ? box.ly : box.lx);
    if (pairs.every(([i, j]) => apart(positions, i, j) > 0)) drawn.push(observe({ positions }));
  }
  const exact = drawn[0].map((_, k) => estimate(drawn.map((row) => row[k])));

  const sampled = (swaps, squeeze = 1) => {
    const configuration = { box, positions, radii: radii.map((radius) => squeeze * radius) };
    const simulation = new Simulation({ configuration, method: "chains", step: 0.01, swaps, seed: 1 });
    const inOurUnit = (disks) => observe({ positions: disks.positions.map((value) => value * simulation.lengthUnit) });
    return averages(simulation, 300_000, 10, inOurUnit);
  };
  for (const swaps of [0.2, 2]) expect(farthest(sampled(swaps), exact)).toBeLessThan(zLimit(2 * exact.length));
  expect(farthest(sampled(0), exact)).toBeGreaterThan(zLimit(2 * exact.length));
  expect(farthest(sampled(2, 0.99), exact)).toBeGreaterThan(zLimit(2 * exact.length));
});

describe("the chains' pressure", () => {
  const study = (words) => hexcageJson(`pressure --method chains --samples 2 --seed 1 ${words}`);

  test.each([
    ["--lattice 9x8 --packing-fraction 0.65,0.682,0.7,0.72,0.736 --sweeps 4e5", 0.003],
    ["--lattice 29x30 --packing-fraction 0.67 --warmup 5000 --sweeps 3e4", 0.0005],
    ["--lattice 29x30 --box square --packing-fraction 0.68 --warmup 5000 --sweeps 8e4", 0.0005],
  ])("is the published one: %s", async (words, precision) => {
    const { rows, agree, maxRelativeError } = await study(words);
    expect(rows.map(({ published }) => published)).not.toContain(null);
    expect(agree).toBe(true);
    expect(maxRelativeError).toBeLessThan(precision);
  });

  const mixtures = readFileSync(join(ROOT, "test/fixtures/mixture-pressure.csv"), "utf8").trim().split("\n").slice(1);
  test.each(mixtures)("is the yardstick's: %s", async (line) => {
    const [disks, mixture, sizeRatio, , polydispersity, eta, mean, error] = line.split(",");
    const sizes = mixture === "binary" ? `--size-ratio ${sizeRatio}` : `--polydispersity ${polydispersity}`;
    const sweeps = eta < 0.8 ? 1e5 : 6e5;
    const { rows } = await study(`--disks ${disks} ${sizes} --packing-fraction ${eta} --sweeps ${sweeps}`);
    const [{ pressure, pressureError, warning }] = rows;
    const score = (bias) =>
      zScore({ mean: bias * pressure, error: pressureError }, { mean: Number(mean), error: Number(error) });
    expect(Math.abs(score(1))).toBeLessThan(4);
    expect(Math.abs(score(1.01))).toBeGreaterThan(4);
    expect(warning).toBeNull();
  });

  test("tends to 2/ε at close packing", async () => {
    const [{ z, zError }] = (await study("--epsilon 1e-7 --warmup 2000 --sweeps 1e5")).rows;
    expect(Math.abs(zScore({ mean: z, error: zError }, 2e7 * (71 / 72)))).toBeLessThan(4);
    expect(zError / z).toBeLessThan(0.001);
  });
});

test("Metropolis without an equilibration, stuck far above that mixture's pressure of 23.94, says so", async () => {
  const words = "--disks 256 --polydispersity 0.23 --packing-fraction 0.8 --sweeps 6e5 --samples 1 --seed 1";
  const [{ pressure, warning }] = (await hexcageJson(`pressure ${words} --equilibrate 0`)).rows;
  expect(pressure).toBeGreaterThan(25);
  expect(warning).toMatch(/the cages.*"chains"/);
});
