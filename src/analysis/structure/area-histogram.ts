// The distribution of free areas, each as a share of the trial circle: the chance that a trial of that disk succeeds.
import { binCentres } from "./options.js";

export interface AreaDistribution {
  /** The middle of each bin of A/πσ_s². */
  share: Float64Array;
  /** The probability density. */
  density: Float64Array;
  /** The mean share, which is the acceptance rate. */
  mean: number;
}

const DEFAULT_AREA_BINS = 50;
type Areas = Float32Array | Float64Array;

/** The largest share, rounded up to one digit so that the bins stay put from one frame to the next. */
export function shareRange(areas: Areas, step: number): number {
  let largest = 0;
  for (const area of areas) largest = Math.max(largest, area / (Math.PI * step * step));
  const unit = 10 ** Math.floor(Math.log10(largest));
  return largest > 0 ? Math.min(1, Math.ceil(largest / unit) * unit) : 1;
}

export function areaHistogram(
  areas: Areas,
  step: number,
  bins: number = DEFAULT_AREA_BINS,
  range: number = shareRange(areas, step),
): AreaDistribution {
  const share = binCentres(range, bins);
  const counts = new Float64Array(bins);
  let sum = 0;
  for (const area of areas) {
    const value = area / (Math.PI * step * step);
    counts[Math.max(0, Math.min(bins - 1, Math.floor((value * bins) / range)))]++;
    sum += value;
  }
  return { share, density: counts.map((count) => (count * bins) / (range * areas.length)), mean: sum / areas.length };
}
