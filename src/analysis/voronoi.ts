// Voronoi neighbours: the edges of the Delaunay triangulation of the centres.
import { checkPoints } from "../simulation/geometry/check.js";
import type { Points } from "../simulation/geometry/configuration.js";
import { boundsOf, padded } from "../simulation/geometry/field-of-view.js";
import { convexHull, holdsCircle } from "./delaunay/hull.js";
import { bondsByPatch } from "./delaunay/patch.js";
import { type Triangulation, triangulate } from "./delaunay/torus.js";
import { type Bonds, bondOrder } from "./order.js";

export interface VoronoiCells {
  /**
   * In a periodic box the 3N Delaunay edges: in a narrow one two disks can share several, and a disk can neighbour its
   * own image. In a field of view, those that no disk outside it could remove.
   */
  bonds: Bonds;
  /** Only for a field of view: 1 for each disk whose cell a disk outside it could change, and otherwise 0. */
  atEdge?: Uint8Array;
}

/** With flags for the triangles, only the sides of those that are `certain`. */
function bondsOf({ origins, vectors, twins }: Triangulation, certain?: Uint8Array): Bonds {
  return (visit) => {
    for (let edge = 0; edge < twins.length; edge++) {
      const twin = twins[edge];
      if (edge < twin && (!certain || certain[(edge / 3) | 0] || certain[(twin / 3) | 0]))
        visit(origins[edge], origins[twin], vectors[2 * edge], vectors[2 * edge + 1]);
    }
  };
}

/** Every corner of the hull is among the disks with an edge to an image, which are usually few. */
function outermost({ origins, vectors, twins }: Triangulation, { box, positions }: Points): number[] {
  const disks = new Set<number>();
  for (let k = 0; k < vectors.length; k++) {
    const disk = origins[k >> 1];
    const direct = positions[2 * origins[twins[k >> 1]] + (k & 1)] - positions[2 * disk + (k & 1)];
    if (Math.abs(vectors[k] - direct) > (k & 1 ? box.ly : box.lx) / 2) disks.add(disk);
  }
  return [...disks];
}

/**
 * A triangle is certain if its circumcircle lies inside the centres' convex hull, where no unseen disk can be. Nor can
 * the images in a padded box, so such triangles are the same there as in the plane.
 */
function cellsInView(points: Points): VoronoiCells {
  const { width, height } = boundsOf(points.positions);
  const periodic = padded(points, Math.max(width, height) || 1);
  const { positions } = periodic;
  const triangulation = triangulate(periodic);
  const { origins, vectors } = triangulation;
  const corners = convexHull(positions, outermost(triangulation, periodic));
  const hull = new Float64Array(2 * corners.length).map((_, k) => positions[2 * corners[k >> 1] + (k & 1)]);
  const isCorner = new Uint8Array(positions.length / 2);
  for (const disk of corners) isCorner[disk] = 1;
  const certain = new Uint8Array(origins.length / 3);
  const atEdge = new Uint8Array(positions.length / 2);
  for (let edge = 0; edge < origins.length; edge += 3) {
    const bx = vectors[2 * edge];
    const by = vectors[2 * edge + 1];
    const cx = -vectors[2 * edge + 4];
    const cy = -vectors[2 * edge + 5];
    const area4 = 2 * (bx * cy - by * cx);
    const x = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / area4;
    const y = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / area4;
    const a = origins[edge];
    // Two centres that coincide leave a triangle without a circle. Those beside it speak for its corners.
    if (area4 === 0) continue;
    // A circle through a corner leaves the hull there. On a ring, the search would try side after side to find that out.
    const atCorner = isCorner[a] || isCorner[origins[edge + 1]] || isCorner[origins[edge + 2]];
    if (!atCorner && holdsCircle(hull, positions[2 * a] + x, positions[2 * a + 1] + y, x * x + y * y))
      certain[edge / 3] = 1;
    else atEdge[a] = atEdge[origins[edge + 1]] = atEdge[origins[edge + 2]] = 1;
  }
  return { bonds: bondsOf(triangulation, certain), atEdge };
}

export function voronoiCells(points: Points): VoronoiCells {
  checkPoints(points);
  return points.open ? cellsInView(points) : { bonds: bondsByPatch(points) ?? bondsOf(triangulate(points)) };
}

export function voronoiBonds(points: Points): Bonds {
  return voronoiCells(points).bonds;
}

/** φ6 over the Delaunay edges. */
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
