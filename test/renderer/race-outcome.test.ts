import fc from "fast-check";
import { expect, test } from "vitest";
import { RACE_LANES } from "../../src/protocol/lane.js";
import { outcomeOf } from "../../src/renderer/race/outcome.js";

const outcome = (costs: number[], acceptance: number) =>
  outcomeOf(Object.fromEntries(RACE_LANES.map((method, k) => [method, { value: costs[k], error: 0 }])), acceptance);

test("thinning wins where the other two break even", () => {
  expect(outcome([367, 391, 118], 1 / 48)).toEqual({
    winner: "thinning",
    heading: "Thinning wins",
    lead: { ratio: "3.1" },
    comparisons: ["RFMC is about as fast as Metropolis.", "Thinning is 3.1 times as fast as Metropolis."],
    reason: "98% of trials fail. Skipping them pays.",
  });
});

test("Metropolis wins by its lead over the faster rival, and the share of failed trials is the measured one", () => {
  expect(outcome([100, 540, 500], 1 / 12)).toMatchObject({
    heading: "Metropolis wins",
    lead: { ratio: "5.0" },
    comparisons: ["Metropolis is 5.4 times as fast as RFMC.", "Metropolis is 5.0 times as fast as thinning."],
    reason: "92% of trials fail. Skipping them costs more.",
  });
  expect(outcome([1e5, 400, 100], 5e-5).reason).toContain("99.995% of trials");
  expect(outcome([100, 300, 104], 0.04)).toMatchObject({ winner: undefined, heading: "A tie for first place" });
});

test("no lane is cheaper than the winner, and not every trial is said to fail", () => {
  const costs = fc.array(fc.integer({ min: 1, max: 1e4 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(costs, fc.integer({ min: 0, max: 800 }), (values, rarity) => {
      const { winner, reason } = outcome(values, 10 ** (-rarity / 100));
      const [least, next] = values.toSorted((a, b) => a - b);
      if (winner) expect(values[RACE_LANES.indexOf(winner)]).toBe(least);
      else expect(next / least).toBeLessThan(1.1);
      expect(Number.parseFloat(reason)).toBeLessThan(100);
    }),
    { seed: 1 },
  );
});
