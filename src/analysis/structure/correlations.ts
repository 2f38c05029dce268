// g(r) and g6(r). Every periodic image within the cutoff counts, so the cutoff may exceed half the box.
import { boxWidth, leastTilted } from "../../simulation/geometry/box.js";
import { forEachPair } from "../../simulation/geometry/pairs.js";
import { localOrder } from "../order.js";
import { voronoiBonds } from "../voronoi.js";
import { binCentres, checkCutoff, DEFAULT_BINS, meanSpacing, type Points, type StructureOptions } from "./options.js";

interface Shells {
  /** The middle of each bin. */
  r: Float64Array;
  /** The number of pairs in it. */
  pairs: Float64Array;
}

export type PairCorrelation = Shells & { g: Float64Array };
/** g6 is NaN in a bin without pairs. */
export type OrientationalCorrelation = Shells & { g6: Float64Array };

const DEFAULT_SPACINGS = 10;
const MOST_PAIRS = 1e11;

/** The radius of the largest circle that fits in the box. */
export function halfTheBox(points: Points): number {
  const box = leastTilted(points.box);
  return Math.min(boxWidth(box), box.ly) / 2;
}

/** Ten mean spacings, or half the box if that is less. */
export function defaultDistance(points: Points): number {
  return Math.min(DEFAULT_SPACINGS * meanSpacing(points), halfTheBox(points));
}

/** Each disk's ψ6 from its Voronoi neighbours, as (re, im) pairs. */
export function voronoiOrder(points: Points): Float64Array {
  return localOrder(points.positions.length / 2, voronoiBonds(points)).psi6;
}

/** Counts the pairs in each shell, and sums Re(f_i f_j*) over them if there is a complex field f. */
function overShells(
  points: Points,
  { cutoff = defaultDistance(points), bins = DEFAULT_BINS }: StructureOptions,
  fieldOf?: (points: Points) => Float64Array,
): Shells & { sums: Float64Array } {
  const n = points.positions.length / 2;
  checkCutoff(cutoff, meanSpacing(points) * Math.sqrt((2 * MOST_PAIRS) / (Math.PI * n)), "A distance cutoff");
  const r = binCentres(cutoff, bins);
  const [pairs, sums, field] = [new Float64Array(bins), new Float64Array(bins), fieldOf?.(points)];
  const perLength = bins / cutoff;
  forEachPair(points, cutoff, (i, j, dx, dy) => {
    const bin = Math.min(bins - 1, Math.floor(Math.sqrt(dx * dx + dy * dy) * perLength));
    pairs[bin]++;
    if (field) sums[bin] += field[2 * i] * field[2 * j] + field[2 * i + 1] * field[2 * j + 1];
  });
  return { r, pairs, sums };
}

/** g(r): the density of centres at a distance r from a centre, over the mean density N/V. */
export function pairCorrelation(configuration: Points, options: StructureOptions = {}): PairCorrelation {
  const { r, pairs } = overShells(configuration, options);
  const [n, width] = [configuration.positions.length / 2, 2 * r[0]];
  const density = meanSpacing(configuration) ** -2;
  return { r, pairs, g: pairs.map((count, bin) => (2 * count) / (n * density * 2 * Math.PI * r[bin] * width)) };
}

/** g6(r) over the pairs. It asks for ψ6, which is costly, only once the options are known to be sound. */
export function orientationByPairs(
  points: Points,
  options: StructureOptions,
  psi6Of: (points: Points) => Float64Array,
): OrientationalCorrelation {
  const { r, pairs, sums } = overShells(points, options, psi6Of);
  return { r, pairs, g6: sums.map((sum, bin) => sum / pairs[bin]) };
}

/** g6(r) = Re⟨ψ6_i ψ6_j*⟩ over the pairs at a distance r, with each ψ6 from the disk's Voronoi neighbours. */
export function orientationalCorrelation(
  configuration: Points,
  options: StructureOptions = {},
): OrientationalCorrelation {
  return orientationByPairs(configuration, options, voronoiOrder);
}
