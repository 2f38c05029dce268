// A large system whose disks come in a scattered order is sorted inside the kernel, and nowhere else.
import { expect, test } from "vitest";
import { DiskOrder } from "../../src/geometry/disk-order.js";
import { freeArea, Simulation } from "../../src/index.js";
import { shuffle } from "../../src/support/lists.js";
import { runMoves } from "../support/configurations.js";
import { shadowsOn } from "../support/oracles.js";
import { seededRandom } from "../support/statistics.js";

const lattice = new Simulation({ lattice: "320x320", epsilon: 0.02, method: "metropolis" }).configuration();
const order = Int32Array.from(lattice.radii, (_, disk) => disk);
shuffle(order, seededRandom(1));
const scattered = {
  box: lattice.box,
  positions: lattice.positions.map((_, k) => lattice.positions[2 * order[k >> 1] + (k & 1)]),
  radii: lattice.radii.map((_, disk) => (disk % 1000 === 0 ? 0.9 : 1)),
};
const sameNumbers = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));

test("scattered disks are put in order, and a lattice is left alone", () => {
  expect(new DiskOrder(lattice).forKernel(lattice.positions) === lattice.positions).toBe(true);
  const sorted = new DiskOrder(scattered).forKernel(scattered.positions);
  const steps = order.map(
    (_, k) => k && Math.hypot(sorted[2 * k] - sorted[2 * k - 2], sorted[2 * k + 1] - sorted[2 * k - 1]),
  );
  expect(steps.sort()[steps.length >> 1]).toBeLessThan(3);
});

test.each(["metropolis", "rfmc", "thinning"])("under %s each disk keeps its index", (method) => {
  const simulation = new Simulation({ configuration: scattered, method, seed: 1 });
  runMoves(simulation, 1);
  const { disk, displacement, refreshed } = simulation.lastMove();
  const moved = simulation.displacements();
  expect([...moved.subarray(2 * disk, 2 * disk + 2)]).toEqual(displacement.map((value) => expect.closeTo(value, 10)));
  expect(moved.filter((value) => Math.abs(value) > 1e-10)).toHaveLength(2);
  if (method === "metropolis") expect(simulation.lastTrial().disk).toBe(disk);

  const [now, { areas }] = [simulation.configuration(), simulation.freeAreas()];
  for (const each of [0, 1, disk, ...refreshed.slice(0, 2)]) {
    const area = freeArea(0.15, shadowsOn(now, each, 0.15));
    expect([areas[each], simulation.freeRegion(each).area]).toEqual(
      [area, area].map((value) => expect.closeTo(value, 10)),
    );
  }

  const restored = Simulation.restore(simulation.save());
  for (const each of [simulation, restored]) each.advance(1);
  expect(sameNumbers(restored.displacements(), simulation.displacements())).toBe(true);
});
