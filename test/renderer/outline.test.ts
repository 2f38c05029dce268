import fc from "fast-check";
import { expect, test } from "vitest";
import { traceRegion } from "../../src/geometry/free-region.js";
import {
  borderLoops,
  circleInView,
  roundLength,
  survivalPoints,
  type Vector,
  viewOf,
} from "../../src/renderer/region/outline.js";
import { Simulation } from "../../src/simulation/simulation.js";

function signedArea(loop: Vector[]) {
  return loop.reduce((sum, [x, y], k) => {
    const [nextX, nextY] = loop[(k + 1) % loop.length];
    return sum + (x * nextY - y * nextX) / 2;
  }, 0);
}

function encloses(polygon: Vector[], [x, y]: Vector) {
  const crossings = polygon.filter(([ax, ay], k) => {
    const [bx, by] = polygon[(k + 1) % polygon.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

const SYSTEMS = [
  { density: 0.1, step: 6 },
  { density: 0.5, step: 3 },
  { density: 0.9, step: 0.15 },
  { epsilon: 1e-7, step: 0.15 },
];

function regionsOf(settings: object) {
  const simulation = new Simulation({ lattice: "8x8", method: "rfmc", seed: 1, ...settings });
  const fresh = simulation.freeRegion(0);
  simulation.advanceTo(10n ** 30n, { accepted: 1000 });
  return [fresh, ...Array.from({ length: simulation.n }, (_, disk) => simulation.freeRegion(disk))];
}

test.each(SYSTEMS)("the loops enclose the kernel's area, and the view holds them: %o", (settings) => {
  for (const region of regionsOf(settings)) {
    const loops = borderLoops(region);
    expect(loops.reduce((sum, loop) => sum + signedArea(loop), 0) / region.area).toBeCloseTo(1, 2);
    const { centre, half } = viewOf(region, "region");
    const reach = Math.max(...loops.flat().map(([x, y]) => Math.max(Math.abs(x - centre[0]), Math.abs(y - centre[1]))));
    expect(reach / half).toBeGreaterThan(0.7);
    expect(reach / half).toBeLessThan(1);
  }
});

test.each(SYSTEMS)("every survival point lies on two circles: %o", (settings) => {
  for (const region of regionsOf(settings)) {
    const circles = [[0, 0, region.step], ...region.shadows];
    for (const [x, y] of survivalPoints(region)) {
      const through = circles.filter(([cx, cy, radius]) => Math.abs(Math.hypot(x - cx, y - cy) - radius) < 1e-11);
      expect(through.length).toBeGreaterThan(1);
    }
  }
});

test("a lone disk has no survival point, a bite makes two, and a hole makes a loop of its own", () => {
  expect(survivalPoints(traceRegion(1, []))).toEqual([]);
  expect(survivalPoints(traceRegion(1, [[2.5, 0, 2]]))).toHaveLength(2);
  const holed = traceRegion(6, [[3, 0, 2]]);
  expect(survivalPoints(holed)).toEqual([]);
  expect(
    borderLoops(holed)
      .map((loop) => Math.round(signedArea(loop) / Math.PI))
      .toSorted(),
  ).toEqual([-4, 36]);
});

test("a shadow's polygon covers the same points of the view as its circle, at any magnification", () => {
  const unit = fc.integer({ min: -1000, max: 1000 }).map((k) => k / 1000);
  const property = fc.property(unit, unit, unit, unit, unit, (zoom, turn, gap, u, v) => {
    const half = 10 ** (-3.5 + 4 * zoom);
    const [x, y] = [Math.cos, Math.sin].map((part) => (2 + half * Math.abs(gap)) * part(Math.PI * turn));
    const depth = 2 - Math.hypot(u * half - x, v * half - y);
    fc.pre(Math.abs(depth) > 0.005 * half);
    expect(encloses(circleInView([x, y, 2], { centre: [0, 0], half }), [u * half, v * half])).toBe(depth > 0);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a scale bar has a round length", () => {
  expect([0.9, 1, 3, 70].map(roundLength)).toEqual([0.5, 1, 2, 50]);
});
