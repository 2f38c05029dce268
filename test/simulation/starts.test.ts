// Vacancies, grains, and given disks at another density.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { minGap, packingFraction, Simulation, voronoiNeighbours } from "../../src/index.js";
import { expectRefusal, hexcageJson, scratchFolder } from "../support/cli.js";
import { packing } from "../support/configurations.js";
import { runWords } from "../support/runs.js";
import { chiSquareZ, zLimit } from "../support/statistics.js";

const startOf = (options) => new Simulation({ seed: 1, ...options }).configuration();
const sitesOf = ({ positions, radii }) => Array.from(radii, (_, i) => positions.slice(2 * i, 2 * i + 2).join());

test("vacancies leave the lattice and its box as they are, and fall on every site alike", () => {
  const full = startOf({ lattice: "4x4" });
  const counts = new Array(16).fill(0);
  for (let seed = 0; seed < 400; seed++) {
    const holed = startOf({ lattice: "4x4", vacancies: 1, seed });
    expect([holed.box, holed.radii.length]).toEqual([full.box, 15]);
    counts[sitesOf(full).findIndex((site) => !sitesOf(holed).includes(site))]++;
  }
  const alike = counts.map(() => 1);
  expect(chiSquareZ(counts, alike)).toBeLessThan(zLimit(1));
  expect(chiSquareZ(counts, alike.fill(2, 8)), "a planted bias").toBeGreaterThan(zLimit(1));
});

test("a polycrystal has exactly the disks and the density asked for, and no overlap", () => {
  const property = fc.property(
    fc.integer({ min: 40, max: 3000 }),
    fc.integer({ min: 1, max: 40 }),
    fc.double({ min: 0.01, max: 0.77, noNaN: true }),
    fc.nat(),
    (disks, grains, eta, seed) => {
      const start = startOf({ disks, grains, packingFraction: eta, seed });
      expect([start.radii.length, packingFraction(start)]).toEqual([disks, expect.closeTo(eta, 12)]);
      expect(minGap(start)).toBeGreaterThan(0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("defects lie along the borders: nine times the grains have three times as many", () => {
  const [few, many] = [9, 81].map(
    (grains) =>
      voronoiNeighbours(startOf({ disks: 40_000, grains, packingFraction: 0.77 })).filter((count) => count !== 6)
        .length,
  );
  expect(many).toBeLessThan(0.1 * 40_000);
  expect(many / few).toSatisfy((ratio) => ratio > 2 && ratio < 4.5);
});

test("given disks come to any density within reach, in a box of their shape and without overlap", () => {
  const plans = fc.record({
    columns: fc.integer({ min: 5, max: 9 }),
    rows: fc.constantFrom(6, 8),
    epsilon: fc.constantFrom(0.01, 0.3, 0.6),
    shear: fc.constantFrom(0, 0.3),
    sizeRatio: fc.constantFrom(1, 1.4),
  });
  const property = fc.property(plans, fc.double({ min: 0.05, max: 0.76, noNaN: true }), (plan, eta) => {
    const melted = new Simulation({ configuration: packing(plan), step: 0.5, seed: 1 });
    melted.advance(50);
    const start = startOf({ configuration: melted.configuration(), packingFraction: eta });
    expect(packingFraction(start)).toBeCloseTo(eta, 12);
    expect(minGap(start)).toBeGreaterThan(0);
    for (const side of ["ly", "tilt"])
      expect(start.box[side] / start.box.lx).toBeCloseTo(melted.box[side] / melted.box.lx, 12);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a warm crystal can be compressed nearly to close packing", () => {
  const warm = new Simulation({ lattice: "20x24", packingFraction: 0.8, seed: 1 });
  warm.advance(500);
  expect(minGap(startOf({ configuration: warm.configuration(), epsilon: 1e-5 }))).toBeGreaterThan(0);
});

test("overlaps are refused unless expanding clears them", () => {
  const configuration = {
    box: { lx: 10, ly: 10, tilt: 0 },
    positions: Float64Array.of(1, 1, 2.9, 1),
    radii: Float64Array.of(1, 1),
  };
  expect(() => startOf({ configuration, packingFraction: 0.1 })).toThrow(/overlap by 0.1/);
  expect(minGap(startOf({ configuration, packingFraction: 0.04 }))).toBeGreaterThan(0);
});

test("the command line takes all three, and reports the real density", async () => {
  const out = scratchFolder();
  const holed = await hexcageJson(
    runWords("--lattice 10x12 --vacancies 6 --density 1 --sweeps 50 --frames-every 50", out),
  );
  expect(holed).toMatchObject({ n: 114, density: 0.95 });
  const from = ["run", "--from", join(out, "trajectory.gsd"), "--sweeps", "1", "--packing-fraction"];
  expect(await hexcageJson([...from, "0.8"])).toMatchObject({ n: 114, packingFraction: 0.8 });
  await expectRefusal([...from, "0.9"], /jammed at a packing fraction of 0\.8/);
  expect(await hexcageJson("run --grains 4 --disks 500 --packing-fraction 0.77 --sweeps 1")).toMatchObject({
    n: 500,
    packingFraction: 0.77,
  });
  const { n, rows } = await hexcageJson(
    "relax --lattice 10x12 --vacancies 6 --density 1 --sweeps 1 --samples 1 --jobs 1",
  );
  expect([n, rows[0].density]).toEqual([114, 0.95]);
});

test.each([
  [{ lattice: "4x4", vacancies: 16 }, /16 vacancies would leave none/],
  [{ vacancies: 1.5 }, /whole number/],
  [{ disks: 50, vacancies: 1 }, /"vacancies" is a setting of the lattice/],
  [{ disks: 50, grains: 51 }, /more than the 50 disks/],
  [{ grains: 0 }, /number of grains must be between 1/],
  [{ grains: 3, mixture: "binary" }, /equal disks/],
  [{ grains: 3, lattice: "4x4" }, /A lattice can't go with/],
  [{ grains: 9, disks: 200, packingFraction: 0.9 }, /jammed at/],
])("%o is refused", (options, cause) => expect(() => startOf(options)).toThrow(cause));
