import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inUnitsOf } from "../../src/geometry/configuration.js";
import { InputError, pressure } from "../../src/index.js";
import { packing, randomSystems, runMoves, simulate } from "../support/configurations.js";
import { estimate, seededRandom, sum, zLimit, zScore } from "../support/statistics.js";

describe("two disks have their exact pressure", () => {
  test.each([
    ["in a wide box", { lx: 7, ly: 6.5, tilt: 0 }, [1, 1]],
    ["of two sizes in a tilted box", { lx: 0.07, ly: 0.065, tilt: 0.17 }, [0.005, 0.02]],
    ["in a box too narrow to pass", { lx: 2.3, ly: 5, tilt: 0.7 }, [1, 1]],
  ])("%s", (_, box, sizes) => {
    // Z = 1 + R·L/4F, where one disk's images leave the other an area F with a border of length L.
    const contact = sum(sizes);
    const hidden = Math.acos(Math.min(1, box.lx / (2 * contact)));
    const free = box.lx * box.ly - contact ** 2 * (Math.PI - 2 * hidden + Math.sin(2 * hidden));
    const exact = 1 + (contact ** 2 * (2 * Math.PI - 4 * hidden)) / (4 * free);
    const random = seededRandom(1);
    const values = [];
    while (values.length < 10_000) {
      const [x, y] = [random() * box.lx, random() * box.ly];
      const overlaps = (row) => {
        const dx = x - row * box.tilt;
        return Math.hypot(dx - box.lx * Math.round(dx / box.lx), y - row * box.ly) < contact;
      };
      if (overlaps(0) || overlaps(1)) continue;
      const configuration = { box, positions: Float64Array.of(0, 0, x, y), radii: Float64Array.from(sizes) };
      values.push(pressure(configuration, { seed: values.length }).z);
    }
    const found = estimate(values);
    expect(Math.abs(zScore(found, exact))).toBeLessThan(zLimit(3));
    expect(Math.abs(zScore(found, 1 + 1.2 * (exact - 1))), "a planted bias").toBeGreaterThan(zLimit(3));
    expect(found.error).toBeLessThan(0.02 * (exact - 1));
  });
});

test("in any system, measuring leaves the trajectory alone and ignores the unit of length", () => {
  const property = fc.property(randomSystems, fc.constantFrom("rfmc", "metropolis"), (system, method) => {
    const [watched, alone] = [0, 1].map(() => simulate(system, { method }));
    runMoves(watched, 100);
    const configuration = watched.configuration({ unwrapped: true });
    const found = pressure(configuration, { seed: system.seed });
    expect(found.z).toBeGreaterThanOrEqual(1);
    expect(pressure(inUnitsOf(configuration, 1024), { seed: system.seed })).toEqual(found);
    runMoves(watched, 100);
    alone.advanceTo(watched.trials);
    expect(watched.configuration()).toEqual(alone.configuration());
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("bad input is refused", () => {
  const disks = packing({ columns: 4, rows: 4, epsilon: 0.3 });
  expect(() => pressure(disks, { windows: 0 })).toThrow(/number of windows/);
  expect(() => pressure({ ...disks, positions: new Float64Array(), radii: new Float64Array() })).toThrow(InputError);
});
