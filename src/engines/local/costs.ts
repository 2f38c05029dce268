// What an accepted move costs by each method, in rejected Metropolis trials. The numbers are fitted to the benchmark's
// `auto` section. No power or logarithm is used: those may round differently elsewhere, and this steers a trajectory.

/** What doesn't change during a run. */
export interface Traits {
  n: number;
  step: number;
  packingFraction: number;
  /** Equal disks, so dense that the quickest construction of free areas applies to most. */
  crystal: boolean;
}

/** The disks that thinning can't bound: their share of all disks, and of all moves. */
export interface Unbounded {
  disks: number;
  moves: number;
}

/** Thinning's move that touches no disk in the sum tree. */
const LEAST_COST = 11;
/** Past this step, every area takes the general construction. */
const LONG_STEP = 0.52;

export function rfmcCost({ step, packingFraction, crystal }: Traits, unbounded: Unbounded): number {
  // From 0.7 on, the lists take in second neighbours, which makes the trials dearer too.
  if (step > LONG_STEP) return step < 0.7 ? 720 : 450 * step;
  if (crystal) return (46 + 90 * Math.min(unbounded.moves, 0.5)) * Math.max(1, step / 0.22);
  // A mixture's small disks need the general construction sooner.
  if (step > 0.8 * LONG_STEP) return 450;
  // Only a crystal of unequal disks is this dense. All six neighbours cast a shadow there.
  return (packingFraction > 0.87 ? 215 : 118) * Math.max(1, step / 0.3);
}

/** An unbounded disk needs exact areas when it moves, and when a neighbour does. */
export function thinningCost(traits: Traits, unbounded: Unbounded): number {
  const { disks, moves } = unbounded;
  const share = traits.crystal && traits.step <= LONG_STEP ? 1.3 * (disks + moves) : 0.9 * disks + 0.45 * moves;
  return LEAST_COST + share * rfmcCost(traits, unbounded);
}

/** Accepted trials are dearer than rejected ones. Outside the cache, Metropolis loses more than the others do. */
export function metropolisCost({ n }: Traits, acceptance: number): number {
  return (Math.min(1.35, 1 + 8 * acceptance) * (1 + (1.7 * n) / (n + 200_000))) / acceptance;
}
