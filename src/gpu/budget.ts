// How much work one submission may hold. Windows resets a GPU that spends two seconds on one.

/**
 * In steps, each of which is a disk's look at a neighbour or the cut of one circle by another: a few dozen operations.
 * That is under 10⁹ operations, or a hundredth of a second's worth for a laptop's integrated graphics.
 */
const FULL_BUDGET = 2 ** 24;

let budget = FULL_BUDGET;

export const stepsPerSubmission = (): number => budget;

/** A device that was lost may have been too slow, so each loss quarters the work. */
export function budgetAfter(losses: number): void {
  budget = FULL_BUDGET / 4 ** losses;
}
