// Voronoi neighbours: two disks whose cells share a side of some length.

import { type Bonds, bondOrder } from "../geometry/bond-order.js";
import { checkPoints } from "../geometry/check.js";
import type { Points } from "../geometry/configuration.js";
import { withSides } from "../geometry/delaunay/sides.js";
import { triangulate } from "../geometry/delaunay/torus.js";
import { viewOf } from "../geometry/view.js";

export interface VoronoiCells {
  /**
   * In a narrow periodic box two disks can share several sides, and a disk can neighbour its own image. In a field of
   * view, only the bonds that no disk outside it could remove.
   */
  bonds: Bonds;
  /** Only for a field of view: 1 for each disk whose cell a disk outside it could change, and otherwise 0. */
  atEdge?: Uint8Array;
}

export function voronoiCells(points: Points): VoronoiCells {
  checkPoints(points);
  if (!points.open) return { bonds: withSides(triangulate(points), points) };
  const { triangulation, certain, atEdge } = viewOf(points);
  return { bonds: withSides(triangulation, points, certain), atEdge };
}

export function voronoiBonds(points: Points): Bonds {
  return voronoiCells(points).bonds;
}

/** φ6 over the Voronoi neighbours. */
export function phi6Voronoi(configuration: Points): number | null {
  return bondOrder(voronoiBonds(configuration));
}

/** Each disk's number of Voronoi neighbours. At the edge of a field of view only the certain ones count. */
export function voronoiCounts(configuration: Points): { neighbours: Int32Array } & Pick<VoronoiCells, "atEdge"> {
  const { bonds, atEdge } = voronoiCells(configuration);
  const neighbours = new Int32Array(configuration.positions.length / 2);
  bonds((i, j) => {
    neighbours[i]++;
    neighbours[j]++;
  });
  return { neighbours, atEdge };
}

/** The counts alone. A defect has other than six, and isn't at the edge. */
export function voronoiNeighbours(configuration: Points): Int32Array {
  return voronoiCounts(configuration).neighbours;
}
