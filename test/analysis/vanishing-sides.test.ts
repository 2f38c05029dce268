// A Voronoi side of length 0 makes no neighbour.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { describeConfiguration } from "../../src/analysis/describe.js";
import { openTrajectory, orientationalCorrelation, voronoiNeighbours } from "../../src/index.js";
import { systemOf } from "../../src/main/state/file-view.js";
import { buildPicture } from "../../src/main/state/picture/build-picture.js";
import { range } from "../../src/support/lists.js";
import { scratchFolder } from "../support/cli.js";
import { evenly } from "../support/configurations.js";
import { seededRandom, sum } from "../support/statistics.js";

function printed(points: number[][], decimals: number, options) {
  const path = join(scratchFolder(), "a.txt");
  writeFileSync(
    path,
    ["x y", ...points.map((at) => at.map((value) => value.toFixed(decimals)).join(" ")), ""].join("\n"),
  );
  const trajectory = openTrajectory(path, { radius: 0.4, ...options });
  const frame = trajectory.read(0);
  trajectory.close();
  return frame;
}

const sites = (columns: number, rows: number) =>
  range(columns * rows).map((k) => [k % columns, Math.floor(k / columns)]);

test("a rectangular lattice has four neighbours, at any angle and to any decimals", () => {
  const property = fc.property(
    evenly(0, 1.5),
    evenly(1, 2),
    fc.constantFrom(2, 3, 6, 15),
    (angle, aspect, decimals) => {
      const [cos, sin] = [1.2345 * Math.cos(angle), 1.2345 * Math.sin(angle)];
      const points = sites(12, 10).map(([u, v]) => [50 + u * cos - v * aspect * sin, u * sin + v * aspect * cos]);
      const frame = printed(points, decimals, { open: true });
      const { n, defects, edge, phi6Voronoi } = describeConfiguration(frame.configuration);
      expect(defects).toBe(n - edge);
      const { system, positions, forCells } = systemOf(frame, "", "");
      const look = { viewport: { disks: "all", values: "defects" } } as const;
      const { ofDisks } = buildPicture({
        system: { ...system, ...forCells },
        whole: { accepted: 0, positions },
        look,
      }).values;
      expect(new Set(ofDisks)).toEqual(new Set([4, Number.NaN]));
      expect(phi6Voronoi).toBeLessThan(0.1);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("so has a turned one in a periodic box, whose g6 is 0, and a honeycomb has three", () => {
  // Along (3, 1) and (−1, 3), which fits a box of 30.
  const points = sites(30, 30).flatMap(([x, y]) =>
    (3 * x + y) % 10 === 0 ? [[x * Math.SQRT1_2, y * Math.SQRT1_2]] : [],
  );
  const { configuration } = printed(points, 3, { box: { lx: 30 * Math.SQRT1_2, ly: 30 * Math.SQRT1_2 } });
  expect(new Set(voronoiNeighbours(configuration))).toEqual(new Set([4]));
  expect(Math.max(...orientationalCorrelation(configuration).g6.map((value) => Math.abs(value) || 0))).toBeLessThan(
    1e-4,
  );
  const cells = sites(6, 8).flatMap(([u, v]) => [0, 1].map((k) => [Math.sqrt(3) * (u + v / 2), 1.5 * v + k]));
  const honeycomb = printed(cells, 4, { box: { lx: 6 * Math.sqrt(3), ly: 12 } });
  expect(new Set(voronoiNeighbours(honeycomb.configuration))).toEqual(new Set([3]));
});

test("sides that are short by chance, or by more than rounding, count", () => {
  const random = seededRandom(1);
  const box = { lx: 30, ly: 30 };
  const gas = range(900).map(() => [30 * random(), 30 * random()]);
  const shaken = sites(30, 30).map((at) => at.map((value) => value + 0.01 * random()));
  for (const { configuration } of [printed(gas, 3, { box }), printed(shaken, 7, { box })])
    expect(sum(voronoiNeighbours(configuration))).toBe(6 * 900);
});
