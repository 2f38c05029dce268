import { expect, test } from "vitest";
import { minGap, packingFraction, phi6, Simulation } from "../../src/index.js";

test.each([200, 10_000])("a million disks make %d grains of many orientations, without overlap", (grains) => {
  const start = new Simulation({ disks: 1e6, grains, packingFraction: 0.77, seed: 1 }).configuration();
  expect([start.radii.length, packingFraction(start)]).toEqual([1e6, expect.closeTo(0.77, 12)]);
  expect(minGap(start)).toBeGreaterThan(0);
  expect(phi6(start)).toBeLessThan(0.25);
});
