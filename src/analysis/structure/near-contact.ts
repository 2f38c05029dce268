// g against the gap between two rims, in logarithmic bins. Near close packing all of the first shell lies closer to
// contact than any equal bin could tell.
import { coveredArea } from "../../geometry/check.js";
import { areaOf, type Configuration, radiusRange } from "../../geometry/configuration.js";
import { roundingOverlap } from "../../geometry/overlap.js";
import { forEachNearPair } from "../../geometry/pairs.js";
import { pairWeights } from "./correlations.js";
import { halfTheBox } from "./pair-count.js";

export interface NearContact {
  /** Of the bins, as gaps r/(r_i + r_j) − 1. The first is 0, and there is one more than there are bins. */
  edges: Float64Array;
  /** The middle of each bin. */
  gap: Float64Array;
  g: Float64Array;
  pairs: Float64Array;
  /** r_i + r_j, if it is the same for all pairs. */
  distance: number | null;
}

/** What the pairs of one kind add up to, over any number of frames. */
export class GapSums {
  readonly pairs = new Float64Array(BINS);
  readonly weights = new Float64Array(BINS);
  /** Σ (r_i + r_j)²/V over the pairs. An ideal gas has π(1 + gap)² times as many within a gap. */
  ideal = 0;
  overlaps = 0;
  shortest = Infinity;
  longest = 0;
}

const [WIDEST_GAP, BINS_PER_DECADE, BINS] = [0.1, 5, 61];
export const EDGES = Float64Array.from(
  { length: BINS + 1 },
  (_, k) => k && WIDEST_GAP * 10 ** ((k - BINS) / BINS_PER_DECADE),
);
/** The first bin reaches from contact to where it holds this many pairs, or this share of those in all bins. */
const [ENOUGH_PAIRS, ENOUGH_SHARE] = [100, 0.1];

/** Adds each pair that is near contact to the tallies that `talliesOf` names for it. */
export function countGaps(configuration: Configuration, talliesOf: (i: number, j: number) => readonly GapSums[]): void {
  const { radii, open } = configuration;
  const rounding = roundingOverlap(configuration);
  const reach = open ? Math.min(2 * (1 + WIDEST_GAP) * radiusRange(radii).largest, halfTheBox(configuration)) : 0;
  const weightOf = pairWeights(configuration, reach);
  forEachNearPair(configuration, { factor: 1 + WIDEST_GAP, margin: 0 }, (i, j, dx, dy) => {
    const contact = radii[i] + radii[j];
    const gap = Math.sqrt(dx * dx + dy * dy) / contact - 1;
    if (gap >= WIDEST_GAP || i === j) return;
    const bin = gap > EDGES[1] ? BINS + Math.floor(BINS_PER_DECADE * Math.log10(gap / WIDEST_GAP)) : 0;
    for (const gaps of talliesOf(i, j)) {
      if (gap * contact < -rounding) gaps.overlaps++;
      else {
        gaps.pairs[bin]++;
        gaps.weights[bin] += weightOf(dx, dy);
      }
    }
  });
}

/** Notes in the tally the pairs of one frame between two groups of disks, given by their radii, or within one. */
export function addIdealPairs(
  gaps: GapSums,
  configuration: Configuration,
  first: Float64Array,
  second: Float64Array,
): void {
  const [a, b] = [radiusRange(first), radiusRange(second)];
  const meanSquare = (radii: Float64Array): number => coveredArea(radii) / (Math.PI * radii.length);
  const squares = first.length * second.length * (meanSquare(first) + 2 * a.mean * b.mean + meanSquare(second));
  gaps.ideal += squares / (first === second ? 2 : 1) / areaOf(configuration);
  gaps.shortest = Math.min(gaps.shortest, a.smallest + b.smallest);
  gaps.longest = Math.max(gaps.longest, a.largest + b.largest);
}

export function curveOf({ pairs: counted, weights, ideal, shortest, longest }: GapSums): NearContact {
  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const enough = Math.max(1, Math.min(ENOUGH_PAIRS, ENOUGH_SHARE * total(counted)));
  let merged = 1;
  while (merged < BINS && total(counted.subarray(0, merged)) < enough) merged++;
  // On a lattice one bin has all the pairs, and none lies closer.
  if (merged > 1 && total(counted.subarray(0, merged - 1)) === 0) merged--;
  const joined = (values: Float64Array): Float64Array =>
    Float64Array.of(total(values.subarray(0, merged)), ...values.subarray(merged));
  const edges = Float64Array.of(0, ...EDGES.subarray(merged));
  const gap = edges.subarray(1).map((high, bin) => (high + edges[bin]) / 2);
  return {
    edges,
    gap,
    g: joined(weights).map((sum, bin) => sum / (2 * Math.PI * (1 + gap[bin]) * (edges[bin + 1] - edges[bin]) * ideal)),
    pairs: joined(counted),
    // Radii that were mended of a file's rounding differ a little between frames.
    distance: longest < (1 + 1e-4) * shortest ? (shortest + longest) / 2 : null,
  };
}

/** Of all the pairs of one configuration. */
export function nearContact(configuration: Configuration): NearContact {
  const [tallies, { radii }] = [[new GapSums()], configuration];
  countGaps(configuration, () => tallies);
  addIdealPairs(tallies[0], configuration, radii, radii);
  return curveOf(tallies[0]);
}
