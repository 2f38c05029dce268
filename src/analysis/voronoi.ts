// Voronoi neighbours: two disks whose cells share a side of some length.

import { type Bonds, bondOrder } from "../geometry/bond-order.js";
import { checkPoints } from "../geometry/check.js";
import type { Points } from "../geometry/configuration.js";
import { type Triangulation, triangulate } from "../geometry/delaunay/torus.js";
import { viewOf } from "../geometry/view.js";
import { edgesByPatch } from "./delaunay/patch.js";
import { type Edges, errorToVanish, withSides } from "./delaunay/sides.js";

export interface VoronoiCells {
  /**
   * In a narrow periodic box two disks can share several sides, and a disk can neighbour its own image. In a field of
   * view, only the bonds that no disk outside it could remove.
   */
  bonds: Bonds;
  /** Only for a field of view: 1 for each disk whose cell a disk outside it could change, and otherwise 0. */
  atEdge?: Uint8Array;
}

/** With flags for the triangles, only the sides of those that are `certain`. */
function edgesOf({ origins, vectors, twins }: Triangulation, certain?: Uint8Array): Edges {
  const edges: number[] = [];
  for (let edge = 0; edge < twins.length; edge++) {
    const twin = twins[edge];
    if (edge < twin && (!certain || certain[(edge / 3) | 0] || certain[(twin / 3) | 0])) edges.push(edge);
  }
  const errors = new Float64Array(edges.length).map((_, k) => {
    const [edge, twin] = [edges[k], twins[edges[k]]];
    const fromLeft = 2 * (edge % 3 === 0 ? edge + 2 : edge - 1);
    const toRight = 2 * (twin % 3 === 2 ? twin - 2 : twin + 1);
    const [x, y] = [vectors[2 * edge], vectors[2 * edge + 1]];
    return errorToVanish(x, y, -vectors[fromLeft], -vectors[fromLeft + 1], vectors[toRight], vectors[toRight + 1]);
  });
  const all: Bonds = (visit) => {
    for (const edge of edges) visit(origins[edge], origins[twins[edge]], vectors[2 * edge], vectors[2 * edge + 1]);
  };
  return { all, errors };
}

export function voronoiCells(points: Points): VoronoiCells {
  checkPoints(points);
  if (!points.open) return { bonds: withSides(edgesByPatch(points) ?? edgesOf(triangulate(points)), points) };
  const { triangulation, certain, atEdge } = viewOf(points);
  return { bonds: withSides(edgesOf(triangulation, certain), points), atEdge };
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
