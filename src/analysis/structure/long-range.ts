// g6(r) out to half the box, where there are too many pairs to visit. Each disk's ψ6 goes into its cell of a grid, and
// the field's autocorrelation sums ψ6_i ψ6_j* over the pairs at each offset. That of the counts gives their number.
import type { Box } from "../../geometry/box.js";
import { checkPoints } from "../../geometry/check.js";
import { padded } from "../../geometry/field-of-view.js";
import { type OrientationalCorrelation, orientationByPairs, shellsFor, voronoiOrder } from "./correlations.js";
import { ComplexGrid, coarseGrid, fractionsOf, type Pair } from "./fourier.js";
import { meanSpacing, type Points, type StructureOptions } from "./options.js";
import { halfTheBox } from "./pair-count.js";

/** Here `r` is the geometric mean of a bin's edges. */
export interface LongRangeOrientation extends OrientationalCorrelation {
  /** One more than there are bins. The last is half the box. */
  edges: Float64Array;
  /** A cell's longer diagonal: no pair's distance is misjudged by more. */
  blur: number;
}

export interface NearAndFar {
  near: OrientationalCorrelation;
  far: LongRangeOrientation;
}

const BINS_PER_DECADE = 20;
/** The bins begin at so many blurs, or at the mean spacing if that is more. */
const NEAREST_BLURS = 3;

/** A field of view gets an empty rim, so that no offset within half its box wraps, even from cell to cell. */
function periodic(points: Points): Points {
  return points.open ? padded(points, 1.25 * halfTheBox(points)) : points;
}

/** Evenly spaced in log r, down from half the box. */
function defaultEdges(points: Points): Float64Array {
  const nearest = Math.max(meanSpacing(points), NEAREST_BLURS * coarseGrid(periodic(points)).blur);
  const end = halfTheBox(points);
  const bins = Math.max(0, Math.floor(BINS_PER_DECADE * Math.log10(end / nearest)));
  return Float64Array.from({ length: bins + 1 }, (_, k) => end * 10 ** ((k - bins) / BINS_PER_DECADE));
}

/** The real part of an autocorrelation, summed over each bin's offsets. Of d and −d one counts, so a pair does once. */
function binOffsets(values: Float64Array, size: Pair, box: Box, edges: Float64Array, reach: number): Float64Array {
  const sums = new Float64Array(edges.length - 1);
  for (let up = 0; up < size.up / 2; up++) {
    const y = (up * box.ly) / size.up;
    for (let across = up === 0 ? 1 : 1 - size.across / 2; across < size.across / 2; across++) {
      const x = (across * box.lx) / size.across + (up * box.tilt) / size.up;
      const r = Math.sqrt(x * x + y * y);
      const bin = Math.floor(BINS_PER_DECADE * Math.log10(r / edges[0]));
      // The offset 0, which holds every disk's product with itself, is left out.
      if (r < reach && bin >= 0 && bin < sums.length)
        sums[bin] += values[2 * (up * size.across + (across & (size.across - 1)))];
    }
  }
  return sums;
}

function orientationByField(points: Points, psi6: Float64Array, edges: Float64Array): LongRangeOrientation {
  const onGrid = periodic(points);
  const { box, size, blur } = coarseGrid(onGrid);
  const [fractions, field] = [fractionsOf(onGrid.positions, box), new ComplexGrid(size)];
  const pairSums = (weights?: Float64Array): Float64Array => {
    field.values.fill(0);
    for (let k = 0; k < fractions.length; k += 2) {
      if (Number.isNaN(psi6[k])) continue;
      const column = Math.floor(fractions[k] * size.across) & (size.across - 1);
      const row = Math.floor(fractions[k + 1] * size.up) & (size.up - 1);
      const at = 2 * (row * size.across + column);
      field.values[at] += weights ? weights[k] : 1;
      field.values[at + 1] += weights ? weights[k + 1] : 0;
    }
    field.autocorrelate();
    return binOffsets(field.values, size, box, edges, halfTheBox(points));
  };
  // The transforms leave an empty bin with a trace of either sign.
  const pairs = pairSums().map((count) => Math.abs(Math.round(count)));
  const g6 = pairSums(psi6).map((sum, bin) => (pairs[bin] > 0 ? sum / pairs[bin] : Number.NaN));
  return { r: pairs.map((_, bin) => Math.sqrt(edges[bin] * edges[bin + 1])), pairs, g6, edges, blur };
}

/** g6(r) as a mean per pair, in logarithmic bins out to half the box. Distances are those between the disks' cells. */
export function longRangeOrientation(configuration: Points): LongRangeOrientation {
  checkPoints(configuration);
  const edges = defaultEdges(configuration);
  return orientationByField(configuration, voronoiOrder(configuration), edges);
}

/** Both curves from one ψ6. The `edges` of an earlier frame keep the bins alike when the box changes. */
export function orientationNearAndFar(
  points: Points,
  options: StructureOptions = {},
  edges: Float64Array = defaultEdges(points),
): NearAndFar {
  const [shells, psi6] = [shellsFor(points, options), voronoiOrder(points)];
  return { near: orientationByPairs(points, shells, psi6), far: orientationByField(points, psi6, edges) };
}
