import fc from "fast-check";
import { expect, test } from "vitest";
import { createSystem } from "../../src/engines/local/system.js";
import { packing } from "../support/configurations.js";
import { seededRandom, sum } from "../support/statistics.js";

function treeOver(weights) {
  const { kernel, areas } = createSystem(packing({ columns: weights.length, rows: 1, epsilon: 0.9 }), 0.15);
  areas.set(weights);
  kernel.buildTree();
  return kernel;
}

test.each([1, 2, 3, 7, 8, 9, 63, 64, 65, 513, 4097])("each of %d leaves gets its share of [0, 1)", (n) => {
  const random = seededRandom(n);
  const weights = Array.from({ length: n }, (_, k) => (k === n - 1 ? 3 : Math.floor(4 * random())));
  const tree = treeOver(weights);
  const total = sum(weights);
  expect(tree.totalArea()).toBe(total);
  const counts = weights.map(() => 0);
  for (let k = 0; k < total; k++) counts[tree.chooseDisk((k + 0.5) / total)]++;
  expect(counts).toEqual(weights);
});

test("rounding never chooses a leaf of weight zero", () => {
  const property = fc.property(fc.integer({ min: 1, max: 600 }), fc.nat(), (n, seed) => {
    const random = seededRandom(seed);
    const weights = Array.from({ length: n }, () => (random() < 0.7 ? 0 : 10 ** (-20 * random() ** 3)));
    weights[Math.floor(n * random())] = 0.1;
    const tree = treeOver(weights);
    let below = 0;
    const edges = [0, ...weights].map((weight) => {
      below += weight;
      return below / tree.totalArea();
    });
    const shares = edges.flatMap((edge) => [-2, -1, 0, 1, 2].map((ulps) => edge * (1 + ulps * Number.EPSILON)));
    const chosen = [...shares.filter((share) => share < 1), 1 - 2 ** -53].map((share) => tree.chooseDisk(share));
    expect(chosen.filter((disk) => !(weights[disk] > 0))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});
