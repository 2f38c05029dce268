// Whether two sets of curves come from one law, when the points along each curve are correlated.
import { estimate, total } from "../support/statistics.js";

/** Two sets of independent curves, all of one length. */
export type Comparison = readonly [readonly (readonly number[])[], readonly (readonly number[])[]];

const SHUFFLES = 1999;

/** The curves of both sets, each point in units of its scatter about its mean. Points that never vary become 0. */
function standardized(curves: readonly (readonly number[])[]): number[][] {
  const scales = curves[0].map((_, point) => estimate(curves.map((curve) => curve[point])));
  return curves.map((curve) => scales.map(({ mean, error }, k) => (error ? (curve[k] - mean) / error : 0)));
}

/** The squared distance of the first `count` curves' sum from zero, where it lies on average. */
function separation(curves: number[][], count: number): number {
  const sums = new Array<number>(curves[0].length).fill(0);
  for (let c = 0; c < count; c++) for (let k = 0; k < sums.length; k++) sums[k] += curves[c][k];
  return total(sums.map((sum) => sum * sum));
}

/**
 * The p-value of a permutation test: how often the sets' mean curves lie as far apart, summed over all comparisons, when
 * whole curves are dealt to the two sets at random. Moving whole curves keeps their correlations.
 */
export function permutationTest(comparisons: readonly Comparison[], random: () => number): number {
  const pools = comparisons.map(([a, b]) => ({ curves: standardized([...a, ...b]), count: a.length }));
  const distance = (): number => total(pools.map(({ curves, count }) => separation(curves, count)));
  // Dealing out the same sets in another order must count as a tie, whatever the rounding.
  const observed = distance() * (1 - 1e-9);
  let asFar = 1;
  for (let shuffle = 0; shuffle < SHUFFLES; shuffle++) {
    for (const { curves, count } of pools) {
      for (let k = 0; k < count; k++) {
        const other = k + Math.floor(random() * (curves.length - k));
        [curves[k], curves[other]] = [curves[other], curves[k]];
      }
    }
    if (distance() >= observed) asFar++;
  }
  return asFar / (SHUFFLES + 1);
}
