// Clusters, lines, heaps and thin boxes: right by brute force, or refused by their cause. bench/ has their cost.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evenlySpread, POINT_SETS } from "../../bench/point-sets.js";
import { describeConfiguration } from "../../src/analysis/describe.js";
import { defaultDistance } from "../../src/analysis/structure/pair-count.js";
import { defaultWavenumber } from "../../src/analysis/structure/structure-factor.js";
import { cutoffBonds } from "../../src/geometry/bond-order.js";
import { triangulate } from "../../src/geometry/delaunay/torus.js";
import { worstOverlap } from "../../src/geometry/overlap.js";
import { forEachPair } from "../../src/geometry/pairs.js";
import { forEachPairInTree } from "../../src/geometry/tree-pairs.js";
import {
  type Configuration,
  cageRelative,
  minGap,
  pairCorrelation,
  Simulation,
  structureFactor,
  voronoiNeighbours,
} from "../../src/index.js";
import { packing, randomSystems } from "../support/configurations.js";
import { allPairs } from "../support/oracles.js";
import { sum } from "../support/statistics.js";

const HEAPS = ["a heap", "all at one point"];
const SOUND = Object.keys(POINT_SETS).filter((name) => !HEAPS.includes(name));

function visited(search) {
  const pairs = [];
  search((i, j, dx, dy) => pairs.push({ i: Math.min(i, j), j: Math.max(i, j), distance: Math.hypot(dx, dy) }));
  return pairs;
}

function expectSamePairs(found, wanted) {
  for (const pairs of [found, wanted]) pairs.sort((a, b) => a.i - b.i || a.j - b.j || a.distance - b.distance);
  expect(found.map(({ i, j }) => `${i} ${j}`).join()).toBe(wanted.map(({ i, j }) => `${i} ${j}`).join());
  expect(found.filter(({ distance }, k) => !(Math.abs(distance - wanted[k].distance) < 1e-8))).toEqual([]);
}

/** Triangles that join the centres, cover the box once, and have no neighbour's corner in their circle are Delaunay's. */
function expectDelaunay({ box, positions }: Configuration) {
  const { origins, vectors, twins } = triangulate({ box, positions });
  const vector = (edge: number) => [vectors[2 * edge], vectors[2 * edge + 1]];
  const after = (edge: number, steps: number) => edge - (edge % 3) + ((edge + steps) % 3);
  const cross = ([ax, ay]: number[], [bx, by]: number[]) => ax * by - ay * bx;
  const angleOpposite = (edge: number) => {
    const [a, b] = [vector(after(edge, 1)), vector(after(edge, 2))];
    return Math.hypot(...vector(edge)) * Math.hypot(...a) * Math.hypot(...b) === 0
      ? 0
      : Math.atan2(Math.abs(cross(a, b)), -a[0] * b[0] - a[1] * b[1]);
  };
  const offBy = (turns: number) => Math.abs(turns - Math.round(turns));
  const faults = [...twins.keys()].filter((edge) => {
    const [i, j, twin, [dx, dy]] = [origins[edge], origins[after(edge, 1)], twins[edge], vector(edge)];
    const up = (dy - positions[2 * j + 1] + positions[2 * i + 1]) / box.ly;
    const across = (dx - positions[2 * j] + positions[2 * i] - Math.round(up) * box.tilt) / box.lx;
    const joins = twins[twin] === edge && origins[twin] === j && offBy(up) + offBy(across) < 1e-8;
    return !(joins && angleOpposite(edge) + angleOpposite(twin) < Math.PI + 1e-9);
  });
  expect(faults).toEqual([]);
  expect(new Set(origins).size).toBe(positions.length / 2);
  const area = sum([...twins.keys()].map((edge) => Math.abs(cross(vector(edge), vector(after(edge, 1)))) / 6));
  expect(area / (box.lx * box.ly)).toBeCloseTo(1, 8);
}

describe.each(SOUND)("%s", (name) => {
  const disks = POINT_SETS[name](300);

  test("has the pairs, the bonds and the smallest gap of brute force", () => {
    const pairs = allPairs(disks, Math.max(7, 2.7 * disks.radii[0]));
    expectSamePairs(
      visited((visit) => forEachPair(disks, 6.1, visit)),
      pairs.filter(({ distance }) => distance < 6.1),
    );
    expectSamePairs(
      visited(cutoffBonds(disks)),
      pairs.filter(({ distance, contact }) => distance < 1.3 * contact),
    );
    const gaps = pairs.map(({ distance, contact }) => distance - contact);
    expect(minGap(disks)).toBeCloseTo(
      gaps.reduce((a, b) => Math.min(a, b)),
      8,
    );
    expect(describeConfiguration(disks).overlaps).toBe(gaps.filter((gap) => gap < 0).length);
  });

  test("has a Delaunay triangulation", () => {
    expectDelaunay(disks);
    // A line and its images make rectangles. Inside a ring all cells meet at one point.
    const sides = sum(voronoiNeighbours(POINT_SETS[name](1000)));
    if (name === "a ring") expect(sides).toBeLessThanOrEqual(6000 - 2 * 997);
    else expect(sides).toBe(name.endsWith("line") ? 4000 : 6000);
  });
});

test("the tree and the torus are right in any small box, where disks meet their own images", () => {
  const property = fc.property(randomSystems, (system) => {
    const disks = packing(system);
    const margin = system.step + Math.E;
    expectSamePairs(
      visited((visit) => forEachPairInTree(disks, { factor: 1, margin }, visit)),
      allPairs(disks, 20).filter(({ distance, contact }) => distance < contact + margin),
    );
    expectDelaunay(disks);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each(HEAPS)("%s is refused by whatever looks for neighbours", (name) => {
  const heap = POINT_SETS[name](5000);
  for (const analyse of [worstOverlap, describeConfiguration, cageRelative])
    expect(() => analyse(heap)).toThrow(/heaped on each other/);
  expect(() => new Simulation({ configuration: heap })).toThrow(/heaped on each other/);
});

test("centres at one point have no Voronoi diagram, and no default cutoff", () => {
  const heap = POINT_SETS["all at one point"](5000);
  expect(() => voronoiNeighbours(heap)).toThrow(/hundreds coincide/);
  expect(() => pairCorrelation(heap)).toThrow(/heaped/);
});

test("evenly spread disks that are far too large are no heap", () => {
  const disks = evenlySpread(2500);
  expect(worstOverlap({ ...disks, radii: disks.radii.map(() => 9.5) }).gap).toBeLessThan(-16);
});

test("a simulation refuses a cluster that fills one of its cells", () => {
  const cluster = POINT_SETS["a cluster and a far outlier"];
  expect(() => new Simulation({ configuration: cluster(5000) })).toThrow(/clustered in a tiny part of the box/);
  expect(new Simulation({ configuration: cluster(500) }).n).toBe(500);
});

test("cutoffs that would take hours are refused", () => {
  const [few, thin] = [evenlySpread(16), { ...evenlySpread(1), box: { lx: 1e12, ly: 3, tilt: 0 } }];
  expect(() => pairCorrelation(few, { cutoff: 1e5 })).toThrow(/would take too long/);
  expect(() => structureFactor(few, { cutoff: 2e4 })).toThrow(/would take too long/);
  expect(() => structureFactor(thin, { cutoff: 0.01 })).toThrow(/would take too long/);
  const cluster = POINT_SETS["a cluster and a far outlier"](100_000);
  expect(() => pairCorrelation(cluster, { cutoff: 1e4 })).toThrow(/clustered.*would take too long/);
});

test("the default cutoff shrinks to suit a cluster, and only a cluster", () => {
  expect(defaultDistance(evenlySpread(10_000))).toBeCloseTo(24, 9);
  // 1000 pairs a disk lie within 60.5 of it, in an endless block.
  const cutoff = defaultDistance(POINT_SETS["a cluster and a far outlier"](10_000));
  expect(cutoff).toBeGreaterThan(30);
  expect(cutoff).toBeLessThan(75);
});

test("the default wavenumber shrinks to suit a thin, tilted box, and no ordinary one", () => {
  expect(defaultWavenumber(evenlySpread(10_000))).toBeCloseTo(15 / 2.4, 9);
  const thin = POINT_SETS["a thin, tilted box"](10_000);
  expect((defaultWavenumber(thin) * thin.box.lx) / (2 * Math.PI)).toBeLessThan(3000);
});
