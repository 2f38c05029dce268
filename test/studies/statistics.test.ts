import { expect, test } from "vitest";
import { permutationTest } from "../../src/analysis/permutation.js";
import { fitLine } from "../../src/support/statistics.js";
import { seededRandom, uniformityZ, worst, zLimit } from "../support/statistics.js";

test("a fitted line has the textbook's slope and error", () => {
  const { slope, intercept } = fitLine([0, 1, 2, 3], [1, 3, 2, 6]);
  expect([slope.mean, intercept]).toEqual([expect.closeTo(1.4, 12), expect.closeTo(0.9, 12)]);
  expect(slope.error).toBeCloseTo(Math.sqrt(4.2 / 2 / 5), 12);
});

/** The p-values for 200 pairs of sets of random walks, whose points are strongly correlated. */
function pValues(drift: number): number[] {
  const random = seededRandom(5);
  const walks = (bias: number) =>
    Array.from({ length: 8 }, () => {
      let position = 0;
      return Array.from({ length: 6 }, () => {
        position += random() + bias;
        return position;
      });
    });
  return Array.from({ length: 200 }, () => permutationTest([[walks(0), walks(drift)]], random));
}

test("the permutation test's p is uniform for curves of one law, and not with a planted drift", () => {
  expect(worst(uniformityZ(pValues(0)))).toBeLessThan(zLimit(2));
  expect(worst(uniformityZ(pValues(0.1)))).toBeGreaterThan(zLimit(2));
});
