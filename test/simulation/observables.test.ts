import fc from "fast-check";
import { expect, test } from "vitest";
import { forEachPair } from "../../src/geometry/pairs.js";
import { minGap, msd, packingFraction, phi6, Simulation } from "../../src/index.js";
import { evenly } from "../support/configurations.js";
import { allPairs } from "../support/oracles.js";
import { seededRandom, sum } from "../support/statistics.js";

/** Disks anywhere in and around a box of any shape, overlaps and all. */
const scattered = fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat()).map(([n, seed]) => {
  const random = seededRandom(seed);
  const [lx, ly] = [3 + 30 * random(), 3 + 30 * random()];
  return {
    box: { lx, ly, tilt: seed % 3 ? lx * (4 * random() - 2) : 0 },
    positions: Float64Array.from({ length: 2 * n }, () => 100 * random() - 50),
    radii: Float64Array.from({ length: n }, () => (seed % 2 ? 1 : 0.3 + random())),
  };
});

test("forEachPair visits what a search of all pairs finds", () => {
  const property = fc.property(scattered, evenly(0.1, 9), (configuration, cutoff) => {
    const seen = [];
    forEachPair(configuration, cutoff, (i, j, dx, dy) => {
      const forwards = i < j || (i === j && (dy > 0 || (dy === 0 && dx > 0)));
      seen.push(forwards ? { i, j, dx, dy } : { i: j, j: i, dx: -dx, dy: -dy });
    });
    const order = (a, b) => a.i - b.i || a.j - b.j || (Math.abs(a.dy - b.dy) > 1e-9 ? a.dy - b.dy : a.dx - b.dx);
    const expected = allPairs(configuration, cutoff).sort(order);
    expect(seen.length).toBe(expected.length);
    const wrong = seen.sort(order).filter(({ i, j, dx, dy }, k) => {
      const pair = expected[k];
      return !(i === pair.i && j === pair.j && Math.hypot(dx - pair.dx, dy - pair.dy) < 1e-10);
    });
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("φ6 and the least gap equal those from a search of all pairs", () => {
  const property = fc.property(scattered, (configuration) => {
    const pairs = allPairs(configuration, Math.max(configuration.box.lx, 4) + 3);
    const gap = pairs.reduce((least, { distance, contact }) => Math.min(least, distance - contact), Infinity);
    expect(minGap(configuration)).toBeCloseTo(gap, 10);
    const bonds = pairs.filter(({ distance, contact }) => distance < 1.3 * contact);
    const angles = bonds.map(({ dx, dy }) => 6 * Math.atan2(dy, dx));
    const order = Math.hypot(sum(angles.map(Math.cos)), sum(angles.map(Math.sin))) / bonds.length;
    expect(phi6(configuration)).toEqual(
      bonds.filter(({ i, j }) => i !== j).length > 1 ? expect.closeTo(order, 9) : null,
    );
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

const lattice = (options) => new Simulation({ lattice: "6x8", ...options }).configuration();

test("a lattice has φ6 = 1 down to ρ ≈ 0.683, and none below", () => {
  expect(phi6(lattice({ density: 0.684 }))).toBeCloseTo(1, 12);
  expect(phi6(lattice({ density: 0.683 }))).toBeNull();
});

test("ρ, η and ε name the same lattice, with the radius as the unit", () => {
  const { box } = lattice({ density: 0.9 });
  expect((4 * 48) / (box.lx * box.ly)).toBeCloseTo(0.9, 12);
  expect(packingFraction(lattice({ density: 0.9 }))).toBeCloseTo((0.9 * Math.PI) / 4, 12);
  expect(packingFraction(lattice({ packingFraction: 0.7 }))).toBeCloseTo(0.7, 12);
  expect(minGap(lattice({ epsilon: 0.19 }))).toBeCloseTo(2 / 0.9 - 2, 12);
});

test("the MSD is a mean over disks", () => expect(msd(Float64Array.of(3, 4, 0, 1))).toBe(13));
