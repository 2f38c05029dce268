// Monte Carlo time is an exact count of trials. People give it in sweeps of N trials.

/** The nearest whole number of trials, taking `sweeps` as the decimal it prints as: 1e23 is 10²³, not the float near it. */
export function sweepsToTrials(sweeps: number, n: number): bigint {
  const [mantissa, power] = sweeps.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const shift = Number(power) - (digits.length - 1);
  const scaled = BigInt(digits) * BigInt(n);
  if (shift >= 0) return scaled * 10n ** BigInt(shift);
  const divisor = 10n ** BigInt(-shift);
  return (scaled + divisor / 2n) / divisor;
}

export function trialsToSweeps(trials: bigint, n: number): number {
  return Number(trials / BigInt(n)) + Number(trials % BigInt(n)) / n;
}

export function earlier(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** A time in trials that is past every limit, for what ends by a budget or not at all. */
export const NEVER = 10n ** 60n;
