// Thinning is exact if each leaf is the area of a polygon that holds the free region. Here the polygon is clipped plainly.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { evenly, packing, runMoves } from "../support/configurations.js";
import { shadowsOn } from "../support/oracles.js";
import { sum } from "../support/statistics.js";

/** Each is [x, y, limit] for p · (x, y) ≤ limit. */
function halfPlanes(neighbours, step) {
  const centres = neighbours.toSorted((a, b) => Math.atan2(a[1], a[0]) - Math.atan2(b[1], b[0]));
  const r = (Math.max(...centres.map(([x, y]) => x * x + y * y)) - 4) / (2 * (1.48 - step));
  return centres.map(([x, y], k) => {
    const [u, v] = centres[(k + 3) % 6];
    return [x - u, y - v, x * x + y * y - 4 + 2 * r * r + ((x + u) ** 2 + (y + v) ** 2) / 4];
  });
}

const excess = ([x, y, limit], [px, py]) => x * px + y * py - limit;

function clippedArea(planes) {
  let corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  for (const plane of planes) {
    corners = corners.flatMap((from, k, all) => {
      const to = all[(k + 1) % all.length];
      const [a, b] = [excess(plane, from), excess(plane, to)];
      const crossing = from.map((value, axis) => value + ((to[axis] - value) * a) / (a - b));
      return [...(a <= 0 ? [from] : []), ...(a <= 0 !== b <= 0 ? [crossing] : [])];
    });
  }
  return (
    sum(
      corners.map(([x, y], k) => x * corners[(k + 1) % corners.length][1] - y * corners[(k + 1) % corners.length][0]),
    ) / 2
  );
}

test("every leaf is the exact area, or that of a polygon around the free region", () => {
  let bounded = 0;
  const crystals = fc.record({
    epsilon: evenly(-6, -1.2).map((power) => 10 ** power),
    shear: fc.constantFrom(0.5, 0.5, 0.49),
    vacancies: fc.constantFrom(0, 0, 0.03),
    step: fc.oneof(fc.constant(0.15), evenly(0.01, 1)),
    seed: fc.nat(),
  });
  const property = fc.property(crystals, ({ step, ...plan }) => {
    const start = packing({ columns: 6, rows: 6, ...plan });
    const simulation = new Simulation({ configuration: start, step, method: "thinning", seed: plan.seed });
    runMoves(simulation, 1000);
    const configuration = simulation.configuration();
    simulation.save().areas.forEach((leaf, disk) => {
      const { area, arcs } = simulation.freeRegion(disk);
      if (Math.abs(leaf - area) <= 1e-7 * area) return;
      bounded++;
      const planes = halfPlanes(shadowsOn(configuration, disk, 0.15), step);
      expect(leaf).toBeGreaterThan(area);
      expect(leaf / clippedArea(planes)).toBeCloseTo(1, 6);
      for (const { from } of arcs) expect(Math.max(...planes.map((plane) => excess(plane, from)))).toBeLessThan(1e-13);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(bounded).toBeGreaterThan(2000);
});

test("a sheared crystal with one wide gap and two tiny ones keeps its bounds near its areas", () => {
  const configuration = packing({ columns: 6, rows: 6, epsilon: 1e-6, shear: 0.49 });
  const simulation = new Simulation({ configuration, method: "thinning", seed: 1 });
  expect(sum(simulation.save().areas) / simulation.freeAreas().total).toBeLessThan(10);
});
