// Thinning is exact if each disk's darts are uniform on a region that holds its free region and has its level's area.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createSystem } from "../../src/engines/local/system.js";
import { hostRadius } from "../../src/engines/local/thinning.js";
import { freeArea, minGap, Simulation } from "../../src/index.js";
import { evenly, packing, randomCrystals, runMoves, simulate } from "../support/configurations.js";
import { areaByRays, shadowsOn } from "../support/oracles.js";
import { estimate, seededRandom, zLimit, zScore } from "../support/statistics.js";

/** Each disk's bound under this cap, or 0 where it has none. */
function boundsOf(configuration, step, cap, radius = hostRadius(configuration, step)) {
  const { kernel } = createSystem(configuration, step, radius);
  kernel.anchorDisks();
  kernel.listNeighbours();
  kernel.measureAll();
  kernel.setCap(cap);
  const levels = new Uint8Array(kernel.memory.buffer, kernel.levelsAt(), configuration.radii.length);
  return Array.from(levels, (level) => (level * cap) / 255);
}

/** The strips of docs/reference/thinning.md, for radius 1: the normal, and both limits of p · normal. */
function stripsOf(ring) {
  const centres = ring.toSorted((a, b) => Math.atan2(a[1], a[0]) - Math.atan2(b[1], b[0]));
  const gaps = centres.map(([x, y]) => x * x + y * y - 4);
  const sum = gaps.reduce((a, b) => a + b);
  const slack = (sum * sum * (1 + sum)) / 48;
  return [0, 1, 2].map((k) => ({
    normal: [centres[k][0] - centres[k + 3][0], centres[k][1] - centres[k + 3][1]],
    limits: [-gaps[k + 3] - slack, gaps[k] + slack],
  }));
}

/** A disk and six around it, alone in a box. The ring is shaken until it is as crooked as its room allows. */
function crookedRing(gapSum, seed) {
  const random = seededRandom(seed);
  const distance = Math.sqrt(4 + gapSum / 12);
  const points = [
    [0, 0],
    ...[0, 1, 2, 3, 4, 5].map((k) => [Math.cos, Math.sin].map((f) => distance * f((k * Math.PI) / 3 + seed))),
  ];
  const apart = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
  const allowed = () =>
    points.every((a, i) => points.slice(0, i).every((b) => apart(a, b) >= 4)) &&
    points.slice(1).reduce((sum, point) => sum + apart(point, points[0]) - 4, 0) <= gapSum;
  for (let trial = 0; trial < 1500; trial++) {
    const k = trial % 7;
    const before = points[k];
    points[k] = before.map((value) => value + 0.1 * gapSum * (random() - 0.5));
    if (!allowed()) points[k] = before;
  }
  const positions = Float64Array.from(points.flat(), (value) => value + 10);
  return { box: { lx: 20, ly: 20, tilt: 0 }, positions, radii: new Float64Array(7).fill(1) };
}

describe("the bound", () => {
  test("is above the exact free area of every disk that has one, and not far above", () => {
    const ratios = [];
    const property = fc.property(randomCrystals, (system) => {
      const simulation = simulate(system, { method: "thinning" });
      runMoves(simulation, 500);
      const { areas, picks } = simulation.save().engine.state;
      if (picks.cap === 0) return;
      const [configuration, { step }] = [simulation.configuration(), simulation.dynamics];
      boundsOf(configuration, step, picks.cap).forEach((bound, disk) => {
        if (bound === 0) return;
        const area = freeArea(step, shadowsOn(configuration, disk, step));
        expect(bound).toBeGreaterThan(area);
        if (areas[disk] === 0 && system.shear === 0.5 && system.sizeRatio === 1) ratios.push(bound / area);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 200, endOnFailure: true });
    expect(ratios.length).toBeGreaterThan(500);
    expect(ratios.toSorted((a, b) => a - b)[ratios.length >> 1]).toBeLessThan(2);
  });

  test("holds for crooked rings, up to the widest that the proof covers", () => {
    const sums = fc.oneof(
      evenly(0.5, 1.249),
      evenly(-5, 0).map((power) => 10 ** power),
    );
    const property = fc.property(sums, fc.nat(1e6), (gapSum, seed) => {
      const [configuration, step] = [crookedRing(gapSum, seed), 0.6];
      const ring = shadowsOn(configuration, 0, step);
      const [bound] = boundsOf(configuration, step, 0.04 * gapSum ** 2, 1);
      expect(bound).toBeGreaterThan(areaByRays(step, ring));

      // A strip is convex, and the cage's arcs bulge inward, so its corners decide.
      const strips = stripsOf(ring);
      for (const { from } of new Simulation({ configuration, step }).freeRegion(0).arcs) {
        for (const { normal, limits } of strips) {
          const height = from[0] * normal[0] + from[1] * normal[1];
          expect(Math.min(height - limits[0], limits[1] - height)).toBeGreaterThan(-1e-13);
        }
      }
      const [a, b] = strips
        .map(({ normal, limits }) => ({ normal, width: limits[1] - limits[0] }))
        .sort((p, q) => p.width - q.width);
      const cross = Math.abs(a.normal[0] * b.normal[1] - a.normal[1] * b.normal[0]);
      expect(bound).toBeGreaterThanOrEqual((a.width * b.width) / cross);
    });
    fc.assert(property, { seed: 2, numRuns: 300, endOnFailure: true });
  });
});

test.each([0.03, 0.002])("a dart is uniform in the cages at ε = %f", (epsilon) => {
  const step = 5 * epsilon;
  const relaxed = new Simulation({ lattice: "4x4", epsilon, step, method: "thinning", seed: 1 });
  runMoves(relaxed, 2000);
  // Whatever the cage, a uniform point of it is as likely to lie on either side of another. Both are seen from the disk.
  const random = seededRandom(2);
  const [kernel, squeezed] = [[], []];
  for (let move = 0; move < 6000; move++) {
    const before = relaxed.configuration();
    runMoves(relaxed, 1);
    const { disk, displacement } = relaxed.lastMove();
    const shadows = shadowsOn(before, disk, step);
    let point;
    do point = [random(), random()].map((share) => step * (2 * share - 1));
    while (Math.hypot(...point) > step || shadows.some(([x, y, r]) => Math.hypot(x - point[0], y - point[1]) < r));
    const signs = ([x, y]) => [x - point[0], y - point[1], Math.hypot(x, y) - Math.hypot(...point)].map(Math.sign);
    kernel.push(signs(displacement));
    squeezed.push(signs(displacement.map((value) => 0.9 * value)));
  }
  const worstZ = (rows) => Math.max(...[0, 1, 2].map((k) => Math.abs(zScore(estimate(rows.map((row) => row[k])), 0))));
  expect(worstZ(kernel)).toBeLessThan(zLimit(3));
  expect(worstZ(squeezed)).toBeGreaterThan(zLimit(3));
});

test.each([
  ["a perfect crystal", { lattice: "2x4", epsilon: 0.03 }],
  ["a crystal with a vacancy", { lattice: "4x6", epsilon: 0.04, vacancies: 1 }],
  [
    "a crystal with a rattler",
    { configuration: packing({ columns: 6, rows: 6, epsilon: 0.03, sizeRatio: 1.1, smallShare: 0.03 }) },
  ],
])("%s drifts through many relistings, and its stored gaps stay those of its positions", (_, system) => {
  const whole = new Simulation({ ...system, method: "thinning", seed: 1 });
  for (let round = 0; round < 40; round++) {
    // A restored copy reads all gaps and levels off the positions.
    const copy = Simulation.restore(whole.save());
    for (const simulation of [whole, copy]) runMoves(simulation, 20_000);
    expect(copy.save()).toEqual(whole.save());
  }
  expect(whole.save().engine.state.anchors).not.toEqual(
    new Simulation({ ...system, seed: 1 }).save().engine.state.anchors,
  );
  expect(minGap(whole.configuration())).toBeGreaterThan(0);
});

test("a block's key is saved without a sign, whatever its highest bit", () => {
  const simulation = new Simulation({ lattice: "6x6", epsilon: 0.01, method: "thinning", seed: 1 });
  const highestBits = Array.from({ length: 30 }, () => {
    runMoves(simulation, 100);
    return simulation.save().engine.state.picks.key >> 63n;
  });
  expect(new Set(highestBits)).toEqual(new Set([0n, 1n]));
});

test("a roomy disk sends only itself and its neighbours to the tree", () => {
  const configuration = new Simulation({ lattice: "30x30", epsilon: 1e-4 }).configuration();
  configuration.radii[77] = 0.8;
  const simulation = new Simulation({ configuration, method: "thinning", seed: 1 });
  runMoves(simulation, 20_000);
  expect(simulation.save().engine.state.areas.filter(Boolean)).toHaveLength(7);
});

test("the cap goes as ε², and is dropped where no disk has a bound", () => {
  const capOf = (options) =>
    new Simulation({ lattice: "8x8", method: "thinning", seed: 1, ...options }).save().engine.state.picks.cap;
  // The next order is a few times ε.
  expect(capOf({ epsilon: 1e-3 }) / (100 * capOf({ epsilon: 1e-4 }))).toBeCloseTo(1, 2);
  expect(capOf({ epsilon: 0.1 })).toBe(0);
  expect(capOf({ epsilon: 0.01, step: 2 })).toBe(0);
});
