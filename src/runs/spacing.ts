// When rows and frames fall due. Each time follows from the one before alone, so a resumed run keeps the rhythm.

import { z } from "zod";
import { sweepsToTrials, trialsToSweeps } from "../engines/clock.js";
import { typedNumber } from "../support/typed-numbers.js";
import { between, whole } from "../support/validation.js";

const sweeps = between("The spacing in sweeps", 1e-9, 1e30);
/** So many to each factor of ten in time, from one sweep on. */
const perDecade = whole("The number per decade", 1, 1000);

export const spacingSchema = z.union([z.strictObject({ sweeps }), z.strictObject({ perDecade })], {
  error: "The spacing must be a number of sweeps, or a whole number to a decade.",
});
export type Spacing = z.output<typeof spacingSchema>;

/** "100" is every hundred sweeps, "log:20" is twenty to a decade, and "log" ten. */
export function parseSpacing(text: string): Spacing {
  const log = /^log(?::(.*))?$/.exec(text);
  return log ? { perDecade: typedNumber(log[1] ?? "10", perDecade) } : { sweeps: typedNumber(text, sweeps) };
}

/** The first of the spacing's times that lies after `trials`. */
export function nextTime(spacing: Spacing, trials: bigint, n: number): bigint {
  if ("sweeps" in spacing) {
    const stride = sweepsToTrials(spacing.sweeps, n) || 1n;
    return (trials / stride + 1n) * stride;
  }
  const { perDecade } = spacing;
  for (let k = Math.max(0, Math.floor(perDecade * Math.log10(trialsToSweeps(trials, n))) - 1); ; k++) {
    // Four digits are the same wherever `**` rounds differently.
    const time = sweepsToTrials(Number((10 ** (k / perDecade)).toPrecision(4)), n);
    if (time > trials) return time;
  }
}
