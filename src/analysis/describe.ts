// What there is to say about one configuration. Lengths are in its own unit.

import { bondOrder, localOrder, phi6 } from "../geometry/bond-order.js";
import type { Box } from "../geometry/box.js";
import { areaOf, type Configuration, packingFraction, radiusRange } from "../geometry/configuration.js";
import { fromDensity, toDensity } from "../geometry/density.js";
import { type ClosestPair, minGap, roundingOverlap, worstOverlap } from "../geometry/overlap.js";
import { forEachNearPair } from "../geometry/pairs.js";
import { InputError } from "../support/errors.js";
import { voronoiCells } from "./voronoi.js";

export interface Description {
  n: number;
  box: Box;
  radius: { smallest: number; largest: number; mean: number };
  /** Only for a field of view: V, which is less than the box's if the field has another shape. */
  area?: number | null;
  /** These three are null, like `area`, in a field of view with too few disks to tell its size. */
  packingFraction: number | null;
  density: number | null;
  epsilon: number | null;
  /** Null with fewer than two bonds. */
  phi6: number | null;
  phi6Voronoi: number | null;
  /** The number of disks with other than six Voronoi neighbours, but for those at the edge. Null if all are there. */
  defects: number | null;
  /** Only for a field of view: the number of disks whose Voronoi cell could depend on disks outside it. */
  edge?: number | null;
  /** Null for one disk in a field of view. */
  minGap: number | null;
  /** The number of pairs that overlap by more than float64 rounding. */
  overlaps: number;
  worstOverlap: ClosestPair | null;
}

function voronoiOrder(configuration: Configuration): Pick<Description, "phi6Voronoi" | "defects" | "edge"> {
  try {
    const { bonds, atEdge } = voronoiCells(configuration);
    const { neighbours } = localOrder(configuration.radii.length, bonds);
    const inner = neighbours.filter((_, i) => !atEdge?.[i]);
    return {
      phi6Voronoi: bondOrder(bonds),
      defects: inner.length > 0 && neighbours.length > 1 ? inner.filter((count) => count !== 6).length : null,
      ...(atEdge && { edge: atEdge.reduce((count, flag) => count + flag, 0) }),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { phi6Voronoi: null, defects: null, ...(configuration.open && { edge: null }) };
  }
}

function countOverlaps(configuration: Configuration): number {
  const { radii } = configuration;
  const rounding = roundingOverlap(configuration);
  let count = 0;
  forEachNearPair(configuration, { factor: 1, margin: 0 }, (i, j, dx, dy) => {
    if (radii[i] + radii[j] - Math.sqrt(dx * dx + dy * dy) > rounding) count++;
  });
  return count;
}

const ifFinite = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function describeConfiguration(configuration: Configuration): Description {
  const { box, radii } = configuration;
  const covered = packingFraction(configuration);
  const density = toDensity("packingFraction", covered);
  const gap = minGap(configuration);
  const overlaps = gap < 0 ? countOverlaps(configuration) : 0;
  return {
    n: radii.length,
    box,
    radius: radiusRange(radii),
    ...(configuration.open && { area: ifFinite(areaOf(configuration)) }),
    packingFraction: ifFinite(covered),
    density: ifFinite(density),
    epsilon: ifFinite(fromDensity("epsilon", density)),
    phi6: phi6(configuration),
    ...voronoiOrder(configuration),
    minGap: ifFinite(gap),
    overlaps,
    worstOverlap: (overlaps > 0 && worstOverlap(configuration)) || null,
  };
}
