// How much work one submission may hold. Windows resets a GPU that spends two seconds on one, but small ones leave a
// large GPU idle. So the budget follows the time that the submissions take.

/**
 * In steps, each of which is a disk's look at a neighbour or the cut of one circle by another: a few dozen operations.
 * That is under 10⁹ operations, which any GPU does in time.
 */
const LEAST_STEPS = 2 ** 24;
const TARGET_MILLISECONDS = 100;
/** Steps are only estimated, so no submission is trusted to foretell a much larger one. */
const MOST_GROWTH = 8;

/** A device that was lost may have been too slow, so each loss quarters the work. */
let share = 1;
let budget = LEAST_STEPS;

export const stepsPerSubmission = (): number => budget;

export function budgetAfter(losses: number): void {
  share = 4 ** -losses;
  budget = share * LEAST_STEPS;
}

/** The time includes waits of all kinds, so it can only understate what the GPU can do. */
export function recordSubmission(steps: number, milliseconds: number): void {
  const affordable = (steps * share * TARGET_MILLISECONDS) / milliseconds;
  if (affordable < steps) budget = Math.max(share * LEAST_STEPS, affordable);
  else if (steps > 0) budget = Math.max(budget, Math.min(affordable, MOST_GROWTH * steps));
}
