import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { timeAverage } from "../../src/index.js";
import { coverageZ } from "../support/coverage.js";
import { estimate, seededRandom, worst, zLimit, zScore } from "../support/statistics.js";

const SEEDS = 400;

/** A stationary AR(1) series of mean 0 and variance 1, whose integrated autocorrelation time is `tau`. */
function series(length, tau, seed) {
  const random = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const memory = (2 * tau - 1) / (2 * tau + 1);
  const values = new Float64Array(length);
  values[0] = normal();
  for (let k = 1; k < length; k++) values[k] = memory * values[k - 1] + Math.sqrt(1 - memory ** 2) * normal();
  return values;
}

const many = (make, count = SEEDS) => Array.from({ length: count }, (_, seed) => make(seed));
const warned = (runs, words = /./) =>
  runs.filter((values) => words.test(timeAverage(values).warning ?? "")).length / runs.length;

describe("error bars", () => {
  test.each([
    [0.5, 300],
    [2, 1000],
    [10, 4000],
    [40, 12_000],
  ])("cover the true mean as often as they claim at τ = %d, and seldom warn", (tau, length) => {
    const runs = many((seed) => series(length, tau, seed + 1000 * length));
    const averages = runs.map(timeAverage);
    expect(worst(coverageZ(averages, 0))).toBeLessThan(zLimit(8));
    // The sum over lags keeps its noise only while that is positive. So τ errs high, by less than one series scatters.
    const ratio = estimate(averages.map(({ correlationTime }) => correlationTime / tau));
    expect(zScore(ratio, 1)).toBeGreaterThan(-zLimit(8));
    expect(ratio.mean - 1).toBeLessThan(ratio.error * Math.sqrt(SEEDS));
    expect(warned(runs)).toBeLessThan(0.02);
    if (tau > 1) expect(worst(coverageZ(runs.map(estimate), 0))).toBeGreaterThan(zLimit(8));
  });

  test.each([4, 10])("cover it within two error bars also in 200 values with τ = %d", (tau) => {
    const averages = many((seed) => timeAverage(series(200, tau, seed)), 5000);
    // These series lack the hidden tail that the bars allow for, so they may be covered a little more often.
    expect(coverageZ(averages, 0)[1]).toBeGreaterThan(-zLimit(2));
    expect(averages.filter(({ mean, error }) => Math.abs(mean) > 2 * error).length).toBeGreaterThan(0.02 * 5000);
    // Without the widening.
    const plain = averages.map(({ mean, correlationTime }, seed) => ({
      mean,
      error: Math.sqrt(2 * correlationTime) * estimate(series(200, tau, seed)).error,
    }));
    expect(coverageZ(plain, 0)[1]).toBeLessThan(-zLimit(2));
  });

  test("find a weak slow correlation under fast noise", () => {
    const runs = many((seed) => {
      const slow = series(20_000, 100, seed);
      return series(20_000, 0.5, seed + SEEDS).map((fast, k) => fast + 0.15 * slow[k]);
    }, 200);
    expect(worst(coverageZ(runs.map(timeAverage), 0))).toBeLessThan(zLimit(2));
    expect(worst(coverageZ(runs.map(estimate), 0))).toBeGreaterThan(zLimit(2));
  });

  test("follow a change of unit and origin", () => {
    const cases = [fc.integer({ min: 2, max: 3000 }), fc.nat(), fc.integer({ min: -9, max: 9 })] as const;
    const property = fc.property(...cases, (length, seed, power) => {
      const values = series(length, 3, seed);
      const plain = timeAverage(values);
      const moved = timeAverage(values.map((value) => (1000 - value) * 10 ** power));
      expect(moved.mean / 10 ** power).toBeCloseTo(1000 - plain.mean, 8);
      expect(moved.error / 10 ** power).toBeCloseTo(plain.error, 8);
      expect(plain.error).toBeGreaterThan(0.999 * estimate(values).error);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("the warning", () => {
  test("fires for a run of ten correlation times", () => {
    expect(warned(many((seed) => series(500, 50, seed)))).toBeGreaterThan(0.95);
    expect(timeAverage([1, 3, 2, 1, 3]).warning).toMatch(/too short/);
  });

  test.each([
    ["a steady rise", (k) => k / 2000],
    ["a relaxation at the start", (k) => 3 * Math.exp(-k / 100)],
  ])("names %s as a drift", (_, trend) => {
    const runs = many((seed) => series(2000, 2, seed).map((value, k) => value + trend(k)), 100);
    expect(warned(runs, /drifting/)).toBeGreaterThan(0.9);
  });
});

test("series without a scatter", () => {
  expect(timeAverage(new Array(100).fill(0.1))).toEqual({ mean: 0.1, error: 0, correlationTime: null });
  expect(timeAverage([7])).toMatchObject({ mean: 7, error: null, warning: expect.stringMatching(/too short/) });
  expect(timeAverage([])).toMatchObject({ mean: Number.NaN, error: null });
  expect(timeAverage([Infinity, 1])).toMatchObject({ mean: Infinity, warning: expect.stringMatching(/not finite/) });
  expect(timeAverage(Array.from({ length: 100 }, (_, k) => k)).warning).toMatch(/drifting/);
});
