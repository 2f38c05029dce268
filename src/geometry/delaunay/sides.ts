// Four centres on one circle, as on a square lattice, leave a Voronoi side of length 0, which makes no neighbours.

import type { Bonds } from "../bond-order.js";
import { type Points, slightRounding } from "../configuration.js";
import { next, previous } from "./mesh.js";
import type { Triangulation } from "./torus.js";

const squared = (x: number, y: number): number => x * x + y * y;

/**
 * The least error in the coordinates that could explain the Voronoi side across an edge from the origin to (x, y), whose
 * two triangles have their apexes at (ax, ay) on the left and (bx, by) on the right. The side vanishes when the angles at
 * the apexes add up to π, and an error δ turns each of their four legs by up to 2√2 δ over its length.
 */
function errorToVanish({ vectors, twins }: Triangulation, edge: number): number {
  const x = vectors[2 * edge];
  const y = vectors[2 * edge + 1];
  const ax = -vectors[2 * previous(edge)];
  const ay = -vectors[2 * previous(edge) + 1];
  const bx = vectors[2 * next(twins[edge])];
  const by = vectors[2 * next(twins[edge]) + 1];
  const a2 = squared(ax, ay);
  const b2 = squared(bx, by);
  const sinA = x * ay - y * ax;
  const sinB = bx * y - by * x;
  const cosA = a2 - ax * x - ay * y;
  const cosB = b2 - bx * x - by * y;
  const cos = cosA * cosB - sinA * sinB;
  if (!(cos < 0)) return Infinity;
  const shortest2 = Math.min(a2, b2, squared(ax - x, ay - y), squared(bx - x, by - y));
  // Between long, thin triangles the angles tell little, and the side itself must be short.
  const cotangents = cosA / sinA + cosB / sinB;
  if (!(squared(x, y) * cotangents * cotangents < shortest2)) return Infinity;
  return ((sinA * cosB + cosA * sinB) / -cos) * Math.sqrt(shortest2 / 128);
}

/** As a share of an edge. Coarser rounding could explain any side. */
const COARSEST = 1 / 40;

/** The geometric mean, which a few far centres hardly change. */
function typicalLength({ vectors }: Triangulation, edges: Int32Array): number {
  let logs = 0;
  for (const edge of edges) logs += Math.log(squared(vectors[2 * edge], vectors[2 * edge + 1]) || 1) / 2;
  return Math.exp(logs / edges.length);
}

/** One half of each edge. With flags for the triangles, only the sides of those that are `certain`. */
function edgesOf({ twins }: Triangulation, certain?: Uint8Array): Int32Array {
  const edges = new Int32Array(twins.length / 2);
  let count = 0;
  for (let edge = 0; edge < twins.length; edge++) {
    const twin = twins[edge];
    if (edge < twin && (!certain || certain[(edge / 3) | 0] || certain[(twin / 3) | 0])) edges[count++] = edge;
  }
  return edges.subarray(0, count);
}

/**
 * The edges whose Voronoi sides have a length. A file's rounding gives a lattice's vanishing sides a little, but a liquid
 * has a few as short by chance, and three times as many again up to four times that. So rounding counts as the cause only
 * where the shortest sides far outnumber the next.
 */
export function withSides(triangulation: Triangulation, points: Points, certain?: Uint8Array): Bonds {
  const { origins, vectors, twins } = triangulation;
  const { positions, box, open } = points;
  const rounding = Math.max(points.rounding ?? 0, slightRounding(points));
  let extent = open ? 0 : box.lx + box.ly + Math.abs(box.tilt);
  for (let k = 0; k < positions.length; k++) extent = Math.max(extent, Math.abs(positions[k]));
  const edges = edgesOf(triangulation, certain);
  const errors = new Float64Array(edges.length);
  let [shortest, short] = [0, 0];
  for (let k = 0; k < edges.length; k++) {
    errors[k] = errorToVanish(triangulation, edges[k]);
    if (errors[k] <= rounding) shortest++;
    else if (errors[k] <= 4 * rounding) short++;
  }
  const isRounded = shortest > 2 * short + 3 && rounding < COARSEST * typicalLength(triangulation, edges);
  const limit = Math.max(16 * Number.EPSILON * extent, isRounded ? rounding : 0);
  return (visit) => {
    for (let k = 0; k < edges.length; k++) {
      const edge = edges[k];
      if (errors[k] > limit) visit(origins[edge], origins[twins[edge]], vectors[2 * edge], vectors[2 * edge + 1]);
    }
  };
}
