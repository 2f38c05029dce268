// g(r) and g6(r). Every periodic image within the cutoff counts, so the cutoff may exceed half the box.

import { localOrder } from "../../geometry/bond-order.js";
import { checkPoints } from "../../geometry/check.js";
import { areaOf } from "../../geometry/configuration.js";
import { forEachPair } from "../../geometry/pairs.js";
import { voronoiCells } from "../voronoi.js";
import { overlapShares } from "./field-shape.js";
import { binCentres, DEFAULT_BINS, type Points, type StructureOptions } from "./options.js";
import { checkDistance, defaultDistance } from "./pair-count.js";

export interface Shells {
  cutoff: number;
  bins: number;
  r: Float64Array;
}

interface PairCounts {
  /** The middle of each bin. */
  r: Float64Array;
  /** The number of pairs in it. */
  pairs: Float64Array;
}

export type PairCorrelation = PairCounts & { g: Float64Array };
/** g6 is NaN in a bin without pairs. */
export type OrientationalCorrelation = PairCounts & { g6: Float64Array };

/** Each disk's ψ6 from its Voronoi neighbours, as (re, im) pairs. It is NaN at the edge of a field of view. */
export function voronoiOrder(points: Points): Float64Array {
  const { bonds, atEdge } = voronoiCells(points);
  const { psi6 } = localOrder(points.positions.length / 2, bonds);
  return atEdge ? psi6.map((value, k) => (atEdge[k >> 1] ? Number.NaN : value)) : psi6;
}

/**
 * Gives the weight in g(r) of a pair within the cutoff. A field of view holds the pair in only a share of its places, so
 * the weight is one over that. In a box that share is (1 − |u|)(1 − |v|), at an offset of (u, v) box vectors.
 */
export function pairWeights(points: Points, cutoff: number): (dx: number, dy: number) => number {
  const { box, open, area } = points;
  if (!open) return () => 1;
  if (!area)
    return (dx, dy) => 1 / ((1 - Math.abs(dx - (dy / box.ly) * box.tilt) / box.lx) * (1 - Math.abs(dy / box.ly)));
  const shareAt = overlapShares(points, cutoff);
  return (dx, dy) => 1 / shareAt(Math.sqrt(dx * dx + dy * dy));
}

/** Refuses a cutoff that would take too long. */
export function shellsFor(points: Points, options: StructureOptions): Shells {
  checkPoints(points);
  const { cutoff = defaultDistance(points), bins = DEFAULT_BINS } = options;
  checkDistance(points, cutoff);
  return { cutoff, bins, r: binCentres(cutoff, bins) };
}

/** Visits each pair with its shell and its weight. */
export function forEachPairInShells(
  points: Points,
  { cutoff, bins }: Shells,
  visit: (i: number, j: number, bin: number, weight: number) => void,
  weightOf = pairWeights(points, cutoff),
): void {
  const perLength = bins / cutoff;
  forEachPair(points, cutoff, (i, j, dx, dy) => {
    visit(i, j, Math.min(bins - 1, Math.floor(Math.sqrt(dx * dx + dy * dy) * perLength)), weightOf(dx, dy));
  });
}

/** The number of pairs in each shell at which g is 1. One disk has no g. */
export function pairsOfIdealGas(points: Points, r: Float64Array): Float64Array {
  const [n, width] = [points.positions.length / 2, 2 * r[0]];
  const density = n / areaOf(points);
  return r.map((middle) => (n > 1 ? (n * density * 2 * Math.PI * middle * width) / 2 : Number.NaN));
}

/** g(r): the density of centres at a distance r from a centre, over the mean density N/V. */
export function pairCorrelation(configuration: Points, options: StructureOptions = {}): PairCorrelation {
  const shells = shellsFor(configuration, options);
  const { r, bins } = shells;
  const [pairs, weights] = [new Float64Array(bins), new Float64Array(bins)];
  forEachPairInShells(configuration, shells, (_i, _j, bin, weight) => {
    pairs[bin]++;
    weights[bin] += weight;
  });
  return { r, pairs, g: pairsOfIdealGas(configuration, r).map((ideal, bin) => weights[bin] / ideal) };
}

export function orientationByPairs(points: Points, shells: Shells, psi6: Float64Array): OrientationalCorrelation {
  const { r, bins } = shells;
  const [pairs, sums] = [new Float64Array(bins), new Float64Array(bins)];
  const add = (i: number, j: number, bin: number): void => {
    const product = psi6[2 * i] * psi6[2 * j] + psi6[2 * i + 1] * psi6[2 * j + 1];
    if (Number.isNaN(product)) return;
    pairs[bin]++;
    sums[bin] += product;
  };
  forEachPairInShells(points, shells, add, () => 1);
  return { r, pairs, g6: sums.map((sum, bin) => sum / pairs[bin]) };
}

/** g6(r) = Re⟨ψ6_i ψ6_j*⟩ over the pairs at a distance r, with each ψ6 from the disk's Voronoi neighbours. */
export function orientationalCorrelation(
  configuration: Points,
  options: StructureOptions = {},
): OrientationalCorrelation {
  return orientationByPairs(configuration, shellsFor(configuration, options), voronoiOrder(configuration));
}
