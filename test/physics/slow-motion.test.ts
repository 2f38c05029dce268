// What the slow view shows must be what the kernels do.
import { expect, test } from "vitest";
import { nextStretch } from "../../src/main/state/slow-motion.js";
import { SLOW_SYSTEM } from "../../src/protocol/slow-motion.js";
import { range } from "../../src/support/lists.js";
import { chiSquareZ, estimate, sum, zLimit, zScore } from "../support/statistics.js";

const { disks, step } = SLOW_SYSTEM;
const LIMIT = zLimit(4);
const first = nextStretch({ method: "rfmc", epsilon: 0.2, seed: 1 });
const areas = first.regions.map(({ area }) => area);
const wait = (disks * Math.PI * step * step) / sum(areas);
const isFree = ({ disk, displacement: [dx, dy] }) =>
  first.regions[disk].shadows.every(([x, y, radius]) => Math.hypot(dx - x, dy - y) >= radius);

test.each(["metropolis", "rfmc"] as const)(
  "%s moves disks by their free areas, after the waits that those give",
  (method) => {
    expect(nextStretch({ method, epsilon: 0.2, seed: 1 }).positions).toEqual(first.positions);
    const stretches = range(600).map((seed) => nextStretch({ method, epsilon: 0.2, positions: first.positions, seed }));
    const moved = areas.map(() => 0);
    for (const { draws, after, box } of stretches) {
      expect(draws.map(({ accepted }) => accepted)).toEqual(draws.map(isFree));
      const { disk, displacement } = draws.at(-1);
      expect(Math.hypot(...displacement)).toBeLessThanOrEqual(step);
      expect(
        Math.sin((Math.PI * (after[2 * disk] - first.positions[2 * disk] - displacement[0])) / box.lx),
      ).toBeCloseTo(0, 12);
      moved[disk]++;
    }
    expect(chiSquareZ(moved, areas)).toBeLessThan(LIMIT);
    const waits = estimate(stretches.map(({ draws }) => sum(draws.map(({ trials }) => trials))));
    expect(Math.abs(zScore(waits, wait))).toBeLessThan(LIMIT);

    expect(
      chiSquareZ(
        moved,
        areas.map(() => 1),
      ),
      "a planted uniform choice",
    ).toBeGreaterThan(LIMIT);
    expect(Math.abs(zScore(waits, 1.4 * wait)), "a planted slow clock").toBeGreaterThan(LIMIT);
  },
);
