import { describe, expect, test } from "vitest";
import { traceRegion } from "../../src/geometry/free-region.js";
import { SAMPLERS } from "../../src/geometry/move-options.js";
import { freeArea, sampleFreeRegion } from "../../src/index.js";
import cases from "../fixtures/free-area.json";
import { areaByRays } from "../support/oracles.js";
import { chiSquareZ, estimate, seededRandom, worst, zLimit, zScore } from "../support/statistics.js";

const tolerance = (area) => 1e-9 * area + 1e-13 * Math.sqrt(area) + 1e-24;
const named = (start) => cases.find(({ name }) => name.startsWith(start));
const open = cases.filter(({ area }) => area > 0);

describe("the free area", () => {
  test("has 81 reference cases", () => expect(cases).toHaveLength(81));

  test.each(cases)("%# $name", ({ step, shadows, area }) => {
    expect(Math.abs(freeArea(step, shadows) - area)).toBeLessThanOrEqual(tolerance(area));
    expect(Math.abs(traceRegion(step, shadows).area - area)).toBeLessThanOrEqual(tolerance(area));
    expect(Math.abs(areaByRays(step, shadows) - area), "the oracle").toBeLessThanOrEqual(1e-7 * area + 1e-24);
  });

  // Turning a tie breaks it by rounding, a different way at each angle.
  test("is off only by rounding when a case is turned, mirrored and listed backwards", () => {
    for (const { name, step, shadows, area } of cases) {
      for (let degrees = 0; degrees < 360; degrees += 7.5) {
        const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
        const turned = shadows.map(([x, y, radius]) => [x * cos + y * sin, x * sin - y * cos, radius]).reverse();
        const errors = [freeArea(step, turned) - area, traceRegion(step, turned).area - area];
        expect(worst(errors), `${name} at ${degrees}°`).toBeLessThanOrEqual(tolerance(area));
      }
    }
  });

  // As in a hop to a vacancy near close packing.
  test.each([1e-3, 1e-5, 1e-7])("keeps its precision for a tiny piece far from the disk, at a gap of %d", (gap) => {
    const { shadows, area } = named(`perfect hexagon, gap ${gap.toExponential()}`);
    for (let angle = 0; angle < 6; angle += 0.25) {
      const [x, y] = [0.5 * Math.cos(angle), 0.5 * Math.sin(angle)];
      const moved = shadows.map((shadow) => [shadow[0] + x, shadow[1] + y, shadow[2]]);
      expect(Math.abs(freeArea(1, moved) - area)).toBeLessThanOrEqual(tolerance(area));
    }
  });

  test("counts a repeated shadow once", () => {
    for (const { name, step, shadows, area } of cases) {
      expect(Math.abs(freeArea(step, [...shadows, ...shadows]) - area), name).toBeLessThanOrEqual(tolerance(area));
    }
  });
});

const COUNT = 20_000;
const SECTORS = 12;
const LIMIT = zLimit(3 * open.length * SAMPLERS.length);

function centroidZ({ centroid }, points) {
  return centroid.map((exact, axis) => zScore(estimate(points.filter((_, k) => k % 2 === axis)), exact));
}

/** χ² on a polar grid that is scaled to the region, with each cell's area from the oracle. */
function gridZ({ step, shadows, area }, points) {
  const scaled = [0.4, 0.7, 0.9, 1.1, 1.5, 2.5].map((factor) => factor * Math.sqrt(area / Math.PI));
  const rings = [...scaled.filter((radius) => radius < step), step];
  const edge = (sector) => Math.PI * ((2 * sector) / SECTORS - 1);
  const within = rings.flatMap((radius) =>
    Array.from({ length: SECTORS }, (_, sector) => areaByRays(radius, shadows, edge(sector), edge(sector + 1))),
  );
  const areas = within.map((value, cell) => value - (within[cell - SECTORS] ?? 0));
  const counts = areas.map(() => 0);
  for (let k = 0; k < points.length; k += 2) {
    const distance = Math.hypot(points[k], points[k + 1]);
    const sector = Math.floor((Math.atan2(points[k + 1], points[k]) / Math.PI + 1) * (SECTORS / 2)) % SECTORS;
    counts[SECTORS * rings.findIndex((radius) => distance <= radius) + sector]++;
  }
  return chiSquareZ(counts, areas);
}

const isFree = ({ step, shadows }, x, y) =>
  x * x + y * y <= step * step + 1e-14 &&
  shadows.every((shadow) => (x - shadow[0]) ** 2 + (y - shadow[1]) ** 2 >= shadow[2] ** 2 - 1e-14);

describe.each(SAMPLERS)("the %s sampler", (sampler) => {
  test.each(open.map((region, seed) => ({ ...region, seed })))("is uniform on %# $name", (region) => {
    const points = sampleFreeRegion(region.step, region.shadows, { count: COUNT, seed: region.seed, sampler });
    expect(points).toHaveLength(2 * COUNT);
    expect(points.every((x, k) => k % 2 === 1 || isFree(region, x, points[k + 1]))).toBe(true);
    expect(worst(centroidZ(region, points))).toBeLessThan(LIMIT);
    if (region.shadows.length <= 12) expect(Math.abs(gridZ(region, points))).toBeLessThan(LIMIT);
  });

  test("refuses an empty region", () => {
    const { step, shadows } = named("jammed");
    expect(() => sampleFreeRegion(step, shadows, { count: 1, sampler })).toThrow(/jammed/);
  });
});

describe("the checks of uniformity", () => {
  /** Darts at the trial circle's square, kept if they are free and pass `keep`. */
  function darts(region, keep) {
    const random = seededRandom(1);
    const points = [];
    while (points.length < 2 * COUNT) {
      const [x, y] = [region.step * (2 * random() - 1), region.step * (2 * random() - 1)];
      if (isFree(region, x, y) && keep(x, y)) points.push(x, y);
    }
    return points;
  }

  test("pass plain darts", () => {
    const region = named("two pieces");
    const points = darts(region, () => true);
    expect(worst([...centroidZ(region, points), gridZ(region, points)])).toBeLessThan(LIMIT);
  });

  test("catch a rectangle that cuts off a bulge of the trial circle", () => {
    const region = named("one shadow:");
    const points = darts(region, (x) => x > -0.85 * region.step);
    expect(worst(centroidZ(region, points))).toBeGreaterThan(LIMIT);
    expect(gridZ(region, points)).toBeGreaterThan(LIMIT);
  });

  test("catch a sampler that stays in the disk's own piece", () => {
    const region = named("a cage with free pieces");
    const points = darts(region, (x, y) => Math.hypot(x, y) < 2);
    expect(gridZ(region, points)).toBeGreaterThan(LIMIT);
  });

  test("catch moves 3% too short, which leave the centroid where it was", () => {
    const region = named("perfect hexagon, gap 1e-7");
    const points = sampleFreeRegion(region.step, region.shadows, { count: COUNT, seed: 1 }).map((x) => 0.97 * x);
    expect(gridZ(region, points)).toBeGreaterThan(LIMIT);
  });
});
