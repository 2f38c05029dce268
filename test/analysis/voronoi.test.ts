import fc from "fast-check";
import { expect, test } from "vitest";
import { voronoiBonds } from "../../src/analysis/voronoi.js";
import { phi6Voronoi, Simulation, voronoiNeighbours } from "../../src/index.js";
import { packing, randomSystems } from "../support/configurations.js";
import { describeWithPython, python } from "../support/python.js";
import { seededRandom, sum } from "../support/statistics.js";

function after(sweeps, options) {
  const simulation = new Simulation({ step: 1, seed: 1, ...options });
  simulation.advance(sweeps);
  return simulation.configuration();
}

const random = seededRandom(2);
const QHULL = `
import numpy as np
from scipy.spatial import Delaunay
box, inside = given["box"], np.reshape(given["positions"], (-1, 2))
n = len(inside)
shifts = sorted(((a, u) for a in range(-2, 3) for u in range(-2, 3)), key=lambda s: s != (0, 0))
points = np.concatenate([inside + [a * box["lx"] + u * box["tilt"], u * box["ly"]] for a, u in shifts])
starts, others = Delaunay(points).vertex_neighbor_vertices
counts = np.diff(starts)[:n]
bonds = points[others[: starts[n]]] - np.repeat(inside, counts, axis=0)
result = {"counts": counts.tolist(), "phi6": abs(np.exp(6j * np.arctan2(bonds[:, 1], bonds[:, 0])).mean())}`;

describeWithPython("scipy", "Voronoi neighbours match Qhull's", () => {
  test.each([
    ["a fluid", () => after(500, { lattice: "20x24", density: 0.8 })],
    ["a dilute gas", () => after(3000, { lattice: "12x14", density: 0.01, step: 6 })],
    [
      "a tilted box",
      () => after(300, { configuration: packing({ columns: 18, rows: 15, epsilon: 0.4, shear: 0.42 }) }),
    ],
    [
      "a cluster in an empty box",
      () => ({
        box: { lx: 100, ly: 80, tilt: 30 },
        positions: Float64Array.from({ length: 400 }, () => 20 + 9 * random()),
      }),
    ],
  ])("on %s", (_, make) => {
    const configuration = make();
    const { counts, phi6 } = python(QHULL, configuration);
    expect([...voronoiNeighbours(configuration)]).toEqual(counts);
    expect(phi6Voronoi(configuration)).toBeCloseTo(phi6, 10);
  });
});

test.each([
  [30, 30],
  [2, 2],
  [1, 1],
  [40, 1],
])("a %i by %i square lattice has 2N bonds, and no diagonal", (columns, rows) => {
  const lengths = [];
  voronoiBonds(packing({ columns, rows, epsilon: 0, shear: 0 }))((_i, _j, dx, dy) => lengths.push(Math.hypot(dx, dy)));
  expect(lengths).toHaveLength(2 * columns * rows);
  expect(sum(lengths) / (columns * rows)).toBeCloseTo(4, 9);
});

test("any sheared lattice with vacancies has 3N bonds, once no four centres share a circle", () => {
  const property = fc.property(randomSystems, (system) => {
    const { box, positions } = packing(system);
    const shaken = positions.map((value) => value + 0.1 * random());
    const counts = voronoiNeighbours({ box: { ...box, tilt: box.tilt + 0.0123 }, positions: shaken });
    expect(sum(counts)).toBe(6 * counts.length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a perfect lattice has no defect, even where the cutoff finds no bond", () => {
  const lattice = after(0, { lattice: "10x12", density: 0.2 });
  expect(new Set(voronoiNeighbours(lattice))).toEqual(new Set([6]));
  expect(phi6Voronoi(lattice)).toBeCloseTo(1, 12);
});
