import fc from "fast-check";
import { expect, test } from "vitest";
import { cageRelative, msd, packingFraction, Simulation, selfScattering, withoutDrift } from "../../src/index.js";
import { hexcageJson } from "../support/cli.js";
import { packing } from "../support/configurations.js";
import { estimate, seededRandom, sum, zLimit, zScore } from "../support/statistics.js";

/** The cage-relative MSD, by looking at every pair. */
function directCageMsd(start, moved) {
  const { box, positions, radii } = start;
  const reach = 1.3 * Math.min(2, Math.sqrt(Math.PI / Math.sqrt(12) / packingFraction(start)));
  const images = [-2, -1, 0, 1, 2].flatMap((a) => [-1, 0, 1].map((b) => [a * box.lx + b * box.tilt, b * box.ly]));
  const disks = [...radii.keys()];
  const apart = (i, j, [x, y]) =>
    Math.hypot(positions[2 * j] + x - positions[2 * i], positions[2 * j + 1] + y - positions[2 * i + 1]);
  const squares = disks.flatMap((i) => {
    const cage = disks.filter(
      (j) => j !== i && images.some((image) => apart(i, j, image) < reach * (radii[i] + radii[j])),
    );
    const about = cage.length > 0 ? cage : disks;
    return [0, 1].map((axis) => (moved[2 * i + axis] - sum(about.map((j) => moved[2 * j + axis] / about.length))) ** 2);
  });
  return sum(squares) / disks.length;
}

test("the drift-free and cage-relative MSD and F_s match direct sums, and ignore a common shift", () => {
  const property = fc.property(fc.nat(), fc.constantFrom(0.05, 0.4, 0.9), (seed, epsilon) => {
    const configuration = packing({ columns: 8, rows: 8, epsilon, shear: 0.45, sizeRatio: 1.4, vacancies: 0.1, seed });
    const simulation = new Simulation({ configuration, step: 1, seed });
    simulation.advance(30);
    const [start, random] = [simulation.configuration(), seededRandom(seed)];
    const moved = start.positions.map(() => random() - 0.3);
    const shifted = moved.map((value, k) => value + (k % 2 ? 5 : -3));
    const disks = [...start.radii.keys()];
    // The variance is half the mean squared difference over all pairs.
    const differences = disks.flatMap((i) =>
      disks.map((j) => (moved[2 * i] - moved[2 * j]) ** 2 + (moved[2 * i + 1] - moved[2 * j + 1]) ** 2),
    );
    expect(msd(withoutDrift(shifted))).toBeCloseTo(sum(differences) / (2 * disks.length ** 2), 10);
    expect(msd(cageRelative(start)(shifted))).toBeCloseTo(directCageMsd(start, moved), 10);
    const phases = [
      [2, 0],
      [0, 2],
    ].flatMap(([kx, ky]) => disks.map((i) => Math.cos(kx * moved[2 * i] + ky * moved[2 * i + 1])));
    expect(selfScattering(moved, 2)).toBeCloseTo(sum(phases) / phases.length, 12);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a long wave inflates the plain MSD and not the cage-relative one", () => {
  const start = new Simulation({ lattice: "100x4" }).configuration();
  const wave = start.positions.map((_, k) => Math.sin((2 * Math.PI * start.positions[k & ~1]) / start.box.lx));
  expect(msd(withoutDrift(wave))).toBeCloseTo(1, 9);
  expect(msd(cageRelative(start)(wave))).toBeLessThan(1e-5);
});

test.each(["rfmc", "metropolis"] as const)("free disks under %s scatter as diffusion does", (method) => {
  const [step, k, sweeps] = [0.15, 3, 40];
  const values = Array.from({ length: 30 }, (_, seed) => {
    const simulation = new Simulation({ lattice: "20x24", density: 1e-4, method, step, seed });
    simulation.advance(sweeps);
    return selfScattering(simulation.displacements(), k);
  });
  // One trial multiplies F_s by 1 − (1 − 2J₁(x)/x)/N with x = kσ_s. For small x that is exp(−D₀k²t).
  const x = k * step;
  const exact = (time) => (1 - (x ** 2 / 8 - x ** 4 / 192 + x ** 6 / 9216) / 480) ** (480 * time);
  expect(Math.abs(zScore(estimate(values), exact(sweeps)))).toBeLessThan(zLimit(2));
  expect(Math.abs(zScore(estimate(values), exact(1.15 * sweeps)))).toBeGreaterThan(zLimit(2));
});

test("run --pressure reports averages with errors, and leaves the trajectory alone", async () => {
  const words = "run --lattice 9x8 --packing-fraction 0.65 --step 0.5 --seed 1 --warmup 5000 --sweeps 2e5";
  const [plain, { averages, msd: moved, accepted }] = await Promise.all([
    hexcageJson(words),
    hexcageJson(`${words} --pressure --rows-every 250`),
  ]);
  expect([moved, accepted, plain.averages]).toEqual([plain.msd, plain.accepted, {}]);
  // Li, Nishikawa, Höllmer, Carillo, Maggs and Krauth, J. Chem. Phys. 157, 234111 (2022).
  expect(Math.abs(zScore(averages.pressure, 6.895819))).toBeLessThan(zLimit(1));
  expect(Math.abs(zScore(averages.pressure, 1.05 * 6.895819))).toBeGreaterThan(zLimit(1));
  const short = await hexcageJson("run --lattice 20x24 --density 0.8 --seed 1 --sweeps 100 --pressure");
  expect(short.averages.phi6.warning).toMatch(/short|drift/);
});
