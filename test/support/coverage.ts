import type { Estimate } from "./statistics.js";

/** The normal law's weight within one and two standard deviations. */
const CLAIMS = [0.682689, 0.9545];

/** Two binomial z-scores: of how often the truth lies within one error bar of independent estimates, and within two. */
export function coverageZ(estimates: Estimate[], truth: number): number[] {
  const n = estimates.length;
  return CLAIMS.map((claim, k) => {
    const covered = estimates.filter(({ mean, error }) => Math.abs(mean - truth) < (k + 1) * error).length;
    return (covered - n * claim) / Math.sqrt(n * claim * (1 - claim));
  });
}
