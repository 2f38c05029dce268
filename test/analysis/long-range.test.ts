import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { meanCorrelations } from "../../src/analysis/structure/average.js";
import { voronoiOrder } from "../../src/analysis/structure/correlations.js";
import { coarseGrid } from "../../src/analysis/structure/fourier.js";
import { inUnitsOf } from "../../src/geometry/configuration.js";
import { forEachPair } from "../../src/geometry/pairs.js";
import { InputError, longRangeOrientation, Simulation, type SimulationOptions } from "../../src/index.js";
import { evenly, packing } from "../support/configurations.js";
import { seededRandom, sum, worst, zLimit, zScore } from "../support/statistics.js";

/** Every pair within the cutoff, with Re ψ6_i ψ6_j*. */
function everyPair(points, psi6: Float64Array, cutoff: number) {
  const pairs: { dx: number; dy: number; r: number; product: number }[] = [];
  forEachPair(points, cutoff, (i, j, dx, dy) => {
    const product = psi6[2 * i] * psi6[2 * j] + psi6[2 * i + 1] * psi6[2 * j + 1];
    pairs.push({ dx, dy, r: Math.sqrt(dx * dx + dy * dy), product });
  });
  return pairs;
}

type Pairs = ReturnType<typeof everyPair>;
const within = (pairs: Pairs, low: number, high: number) => pairs.filter(({ r }) => r >= low && r < high);
const meanOf = (pairs: Pairs) => sum(pairs.map(({ product }) => product)) / pairs.length;

/** Wherever the grid lies, a pair's cells are one of four offsets apart, with bilinear odds. This sums those in a bin. */
function chanceInBin({ box, size }: ReturnType<typeof coarseGrid>, { dx, dy }: Pairs[0], low: number, high: number) {
  const [u, v] = [(size.across * (dx - (dy * box.tilt) / box.ly)) / box.lx, (size.up * dy) / box.ly];
  let chance = 0;
  for (let a = Math.floor(u); a < u + 1; a++) {
    for (let b = Math.floor(v); b < v + 1; b++) {
      const r = Math.sqrt(((a * box.lx) / size.across + (b * box.tilt) / size.up) ** 2 + ((b * box.ly) / size.up) ** 2);
      if (r >= low && r < high) chance += (1 - Math.abs(a - u)) * (1 - Math.abs(b - v));
    }
  }
  return chance;
}

describe("against the exact pair sum", () => {
  it.each<[string, SimulationOptions, number]>([
    ["a polycrystal", { disks: 800, grains: 5, packingFraction: 0.75 }, 5],
    ["a fluid", { lattice: "24x28", density: 0.7, step: 0.6 }, 400],
    [
      "a tilted, oblong box",
      { configuration: packing({ columns: 36, rows: 20, epsilon: 0.27, shear: 0.3 }), step: 0.4 },
      200,
    ],
  ])("it agrees on %s", (_, options, sweeps) => {
    const simulation = new Simulation({ method: "metropolis", seed: 1, ...options });
    simulation.advance(sweeps);
    const configuration = simulation.configuration();
    const { g6, pairs, edges, blur } = longRangeOrientation(configuration);
    const all = everyPair(configuration, voronoiOrder(configuration), edges.at(-1) + blur);
    const grid = coarseGrid(configuration);
    const expected = [...g6.keys()].map((bin) => {
      const [low, high] = edges.subarray(bin);
      const near = within(all, low - blur, high + blur);
      // At worst, every pair within the blur of an edge changes bins, and moves the mean by its own deviation.
      const exact = meanOf(within(near, low, high));
      const doubtful = near.filter(({ r }) => r < low + blur || r >= high - blur);
      const most = sum(doubtful.map(({ product }) => Math.abs(product - exact))) / pairs[bin];
      expect(Math.abs(g6[bin] - exact)).toBeLessThan(most);
      // More sharply, each does so by a known chance. That smooths a crystal's shells, and leaves a standard error.
      const chances = near.map((pair) => chanceInBin(grid, pair, low, high));
      const mean = sum(chances.map((chance, k) => chance * near[k].product)) / sum(chances);
      const variance = sum(chances.map((chance, k) => chance * (1 - chance) * (near[k].product - mean) ** 2));
      return { mean, error: Math.sqrt(variance) / sum(chances) };
    });
    const misfit = (curve: Float64Array) => worst([...curve].map((mean, bin) => zScore(expected[bin], mean)));
    expect(g6.length).toBeGreaterThan(15);
    expect(misfit(g6)).toBeLessThan(zLimit(g6.length));
    expect(misfit(g6.subarray(1)), "a curve that is one bin out").toBeGreaterThan(zLimit(g6.length));
  });

  it("it is that sum, to rounding, with each disk moved to its cell's corner", () => {
    const boxes = fc.record({ lx: evenly(5, 40), ly: evenly(5, 40), tilt: evenly(-50, 50) });
    const property = fc.property(boxes, fc.integer({ min: 1, max: 150 }), fc.nat(), (given, n, seed) => {
      const random = seededRandom(seed);
      const points = { box: given, positions: Float64Array.from({ length: 2 * n }, () => 200 * random() - 100) };
      const { box, size } = coarseGrid(points);
      const corners = new Float64Array(2 * n);
      for (let k = 0; k < 2 * n; k += 2) {
        const [x, y] = points.positions.subarray(k);
        const across = Math.floor((size.across * (x - (y * box.tilt) / box.ly)) / box.lx) / size.across;
        const up = Math.floor((size.up * y) / box.ly) / size.up;
        corners.set([across * box.lx + up * box.tilt, up * box.ly], k);
      }
      const { g6, pairs, edges } = longRangeOrientation(points);
      const all = everyPair({ box, positions: corners }, voronoiOrder(points), edges.at(-1));
      g6.forEach((value, bin) => {
        const [low, high] = edges.subarray(bin);
        // A distance between cells may be an edge exactly.
        const inside = within(all, low - 1e-9, high + 1e-9);
        if (inside.length !== within(all, low + 1e-9, high - 1e-9).length) return;
        expect(pairs[bin]).toBe(inside.length);
        expect(value).toEqual(pairs[bin] ? expect.closeTo(meanOf(inside), 9) : Number.NaN);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

it("a perfect lattice has g6 = 1, in bins of equal ratio that end at half the box", () => {
  const lattice = packing({ columns: 60, rows: 50, epsilon: 0.2 });
  const { r, g6, pairs, edges } = longRangeOrientation(lattice);
  const { lx, ly, tilt } = lattice.box;
  expect(edges.at(-1)).toBeCloseTo(Math.min(ly, (lx * ly) / Math.hypot(ly, tilt)) / 2, 9);
  expect(r[20] / r[0]).toBeCloseTo(10, 9);
  expect(sum(pairs) / ((3000 ** 2 * Math.PI * edges.at(-1) ** 2) / (2 * lx * ly))).toBeCloseTo(1, 1);
  expect([...g6]).toEqual([...pairs].map((count) => (count > 0 ? expect.closeTo(1, 9) : Number.NaN)));
});

it("a mean over frames keeps the first one's bins, and takes each frame to half its own box", () => {
  const large = packing({ columns: 20, rows: 20, epsilon: 0.9 });
  const frames = [large, inUnitsOf(large, 10 ** (3 / 20))];
  const [first, second] = frames.map(longRangeOrientation);
  const { edges, pairs } = meanCorrelations(
    frames.map((configuration) => ({ configuration })),
    {},
  ).longRangeOrientation;
  expect(edges).toEqual(first.edges);
  expect([...pairs]).toEqual([...first.pairs].map((count, bin) => count + (second.pairs[bin + 3] ?? 0)));
});

it("a box too narrow for a bin has none, and a position that is no number is refused", () => {
  expect(longRangeOrientation(packing({ columns: 1, rows: 30, epsilon: 0.3 })).r).toHaveLength(0);
  const box = { lx: 9, ly: 9, tilt: 0 };
  expect(() => longRangeOrientation({ box, positions: Float64Array.of(1, Number.NaN) })).toThrow(InputError);
});
