import fc from "fast-check";
import { expect, test } from "vitest";
import { grainCounts } from "../../src/analysis/grains.js";
import { MeasuredFrame } from "../../src/analysis/observables/frame.js";
import { grainSize } from "../../src/analysis/observables/grain-size.js";
import { withoutDisks } from "../../src/geometry/configuration.js";
import { forEachPair } from "../../src/geometry/pairs.js";
import { type Configuration, Simulation } from "../../src/index.js";
import { range, shuffle } from "../../src/support/lists.js";
import { seededRandom, sum } from "../support/statistics.js";

const sizeOf = (disks: Configuration) => Number(grainSize.of(new MeasuredFrame(disks)));
/** Of a lattice at η = 0.77. Its borders hold fewer disks, which leaves 0.75 or so. */
const SPACING = 2.17;

/** Square grains of this side, turned by these angles in degrees, which are listed row by row. */
function chessboard(angles: number[][], side: number): Configuration {
  const box = { lx: side * angles[0].length, ly: side * angles.length, tilt: 0 };
  const steps = range(2 * side).map((k) => k - side);
  const squares = angles.flatMap((row, up) => row.map((angle, across) => ({ up, across, angle })));
  const sites = squares.flatMap(({ up, across, angle }) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => SPACING * part((angle * Math.PI) / 180));
    return steps
      .flatMap((row) => steps.map((column) => [column + row / 2, (row * Math.sqrt(3)) / 2]))
      .map(([x, y]) => [cos * x - sin * y, sin * x + cos * y])
      .filter((point) => point.every((along) => Math.abs(along) < side / 2))
      .flatMap(([x, y]) => [x + side * (across + 0.5), y + side * (up + 0.5)]);
  });
  const all = { box, positions: Float64Array.from(sites), radii: new Float64Array(sites.length / 2).fill(1) };
  const gone = new Set<number>();
  forEachPair(all, 2.001, (i, j) => void (gone.has(i) || gone.add(j)));
  return withoutDisks(all, gone);
}

function shaken(options: object, sweeps: number): Configuration {
  const simulation = new Simulation({ step: 0.3, method: "metropolis", seed: 1, ...options });
  simulation.advance(sweeps);
  return simulation.configuration();
}

const FOUR = [
  [0, 15],
  [45, 30],
];

// A border takes up to a row of disks from each side of a grain, and so up to two spacings from its size.
test.each([30, 60, 100])("square grains of side %d are found, also under thermal noise", (side) => {
  const laid = chessboard(FOUR, side);
  for (const disks of [laid, shaken({ configuration: laid }, 20)]) {
    expect(grainCounts(disks).filter((count) => count > disks.radii.length / 16)).toHaveLength(4);
    expect(sizeOf(disks)).toBeGreaterThan(side - 2 * SPACING);
    expect(sizeOf(disks)).toBeLessThan(side);
  }
});

test("a border of 10° parts two grains, and one of 2° doesn't", () => {
  const sizeAt = (angle: number) => sizeOf(shaken({ configuration: chessboard([[3, 3 + angle]], 80) }, 20));
  expect(sizeAt(10) / 80).toBeCloseTo(1, 1);
  expect(sizeAt(2) / (80 * Math.SQRT2)).toBeCloseTo(1, 1);
});

test("a warm crystal is one grain, and a fluid has none to speak of", () => {
  const crystal = shaken({ lattice: "30x34", packingFraction: 0.76 }, 500);
  expect(sizeOf(crystal) / Math.sqrt(crystal.box.lx * crystal.box.ly)).toBeGreaterThan(0.99);
  const fluid = shaken({ lattice: "30x34", packingFraction: 0.5 }, 2000);
  expect(sizeOf(fluid) / Math.sqrt(Math.PI / 0.5)).toBeLessThan(1.5);
});

test("every disk counts once, whatever their order and their unit", () => {
  const disks = shaken({ disks: 600, grains: 5, packingFraction: 0.76 }, 50);
  const { box, positions, radii } = disks;
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0.125, 1, 64), (seed, unit) => {
      const order = Int32Array.from(radii.keys());
      shuffle(order, seededRandom(seed));
      const other = {
        box: { lx: unit * box.lx, ly: unit * box.ly, tilt: 0 },
        positions: positions.map((_, k) => unit * positions[2 * order[k >> 1] + (k & 1)]),
        radii: radii.map((radius) => unit * radius),
      };
      expect(sum(grainCounts(other))).toBe(600);
      expect(sizeOf(other) / unit).toBeCloseTo(sizeOf(disks), 10);
    }),
    { seed: 1, numRuns: 10 },
  );
});
