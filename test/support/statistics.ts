// Every statistical test ends in z-scores, which are standard normal when the code is right.

export interface Estimate {
  mean: number;
  /** The standard error of the mean. */
  error: number;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

/** From independent values. */
export function estimate(values: ArrayLike<number>): Estimate {
  const n = values.length;
  const mean = sum(values) / n;
  let squares = 0;
  for (let k = 0; k < n; k++) squares += (values[k] - mean) ** 2;
  return { mean, error: Math.sqrt(squares / (n * (n - 1))) };
}

/** How many standard errors `a` lies above an exact value, or above an independent estimate. */
export function zScore(a: Estimate, b: Estimate | number): number {
  const { mean, error } = typeof b === "number" ? { mean: b, error: 0 } : b;
  return a.mean === mean ? 0 : (a.mean - mean) / Math.hypot(a.error, error);
}

/** The largest |z|. It is NaN if there is none or one is NaN, so that no comparison with it passes. */
export function worst(scores: number[]): number {
  return scores.length > 0 ? Math.max(...scores.map(Math.abs)) : Number.NaN;
}

const FALSE_ALARM = 1e-4;

/** The |z| that right code exceeds in any of so many comparisons once in 10,000 seeds: 4.5 for 15, 5.3 for 1000. */
export function zLimit(comparisons: number): number {
  // Solves comparisons · √(2/π) · exp(−z²/2) / z = FALSE_ALARM, the normal tail, by iteration.
  let z = 4;
  for (let k = 0; k < 8; k++) z = Math.sqrt(2 * Math.log((comparisons * Math.sqrt(2 / Math.PI)) / (FALSE_ALARM * z)));
  return z;
}

/** Pearson's χ² as a z-score (Wilson and Hilferty's cube root). Neighbouring bins are pooled until each expects 20. */
export function chiSquareZ(counts: ArrayLike<number>, weights: ArrayLike<number>): number {
  const scale = sum(counts) / sum(weights);
  const bins = [{ seen: 0, expected: 0 }];
  let left = sum(counts);
  for (let k = 0; k < counts.length; k++) {
    if (bins[0].expected >= 20 && left >= 20) bins.unshift({ seen: 0, expected: 0 });
    bins[0].seen += counts[k];
    bins[0].expected += scale * weights[k];
    left -= scale * weights[k];
  }
  const freedom = bins.length - 1;
  const chi2 = sum(bins.map(({ seen, expected }) => (seen - expected) ** 2 / expected));
  const variance = 2 / (9 * freedom);
  return (Math.cbrt(chi2 / freedom) - 1 + variance) / Math.sqrt(variance);
}

/** Two z-scores for independent values being uniform on [0, 1): of their mean, and of χ² on 20 bins. */
export function uniformityZ(values: number[]): number[] {
  const counts = new Array(20).fill(0);
  for (const value of values) counts[Math.min(19, Math.floor(20 * value))]++;
  return [zScore(estimate(values), 0.5), chiSquareZ(counts, new Array(20).fill(1))];
}

/** Numbers in [0, 1) that owe nothing to the kernel: a Weyl sequence through MurmurHash3's 32-bit finaliser. */
export function seededRandom(seed: number): () => number {
  const mix = (value: number): number => {
    const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
    return (b ^ (b >>> 16)) >>> 0;
  };
  let counter = mix(seed);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return mix(counter) / 2 ** 32;
  };
}
