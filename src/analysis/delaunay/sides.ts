// Four centres on one circle, as on a square lattice, leave a Voronoi side of length 0, which makes no neighbours.

import type { Bonds } from "../../geometry/bond-order.js";
import { type Points, slightRounding } from "../../geometry/configuration.js";

/** The edges of a Delaunay triangulation, and for each in their order the `errorToVanish` of its Voronoi side. */
export interface Edges {
  all: Bonds;
  errors: Float64Array;
}

/**
 * The least error in the coordinates that could explain the Voronoi side across the edge from the origin to (x, y), whose
 * two triangles have their apexes at (ax, ay) on the left and (bx, by) on the right. The side vanishes when the angles at
 * the apexes add up to π, and an error δ turns each of their four legs by up to 2√2 δ over its length.
 */
export function errorToVanish(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const [a2, b2] = [ax * ax + ay * ay, bx * bx + by * by];
  const [sinA, sinB] = [x * ay - y * ax, bx * y - by * x];
  const [cosA, cosB] = [a2 - ax * x - ay * y, b2 - bx * x - by * y];
  const cos = cosA * cosB - sinA * sinB;
  if (!(cos < 0)) return Infinity;
  const shortest2 = Math.min(a2, b2, (ax - x) ** 2 + (ay - y) ** 2, (bx - x) ** 2 + (by - y) ** 2);
  // Between long, thin triangles the angles tell little, and the side itself must be short.
  const side2 = ((x * x + y * y) * (cosA / sinA + cosB / sinB) ** 2) / 4;
  if (!(4 * side2 < shortest2)) return Infinity;
  return ((sinA * cosB + cosA * sinB) / -cos) * Math.sqrt(shortest2 / 128);
}

/** As a share of an edge. Coarser rounding could explain any side. */
const COARSEST = 1 / 40;

/** The geometric mean, which a few far centres hardly change. */
function typicalLength(bonds: Bonds): number {
  let [logs, count] = [0, 0];
  bonds((_i, _j, dx, dy) => {
    logs += Math.log(dx * dx + dy * dy || 1) / 2;
    count++;
  });
  return Math.exp(logs / count);
}

/**
 * The edges whose Voronoi sides have a length. A file's rounding gives a lattice's vanishing sides a little, but a liquid
 * has a few as short by chance, and three times as many again up to four times that. So rounding counts as the cause only
 * where the shortest sides far outnumber the next.
 */
export function withSides({ all, errors }: Edges, points: Points): Bonds {
  const { positions, box, open } = points;
  const rounding = Math.max(points.rounding ?? 0, slightRounding(points));
  let extent = open ? 0 : box.lx + box.ly + Math.abs(box.tilt);
  for (let k = 0; k < positions.length; k++) extent = Math.max(extent, Math.abs(positions[k]));
  let [shortest, next] = [0, 0];
  for (let k = 0; k < errors.length; k++) {
    if (errors[k] <= rounding) shortest++;
    else if (errors[k] <= 4 * rounding) next++;
  }
  const isRounded = shortest > 2 * next + 3 && rounding < COARSEST * typicalLength(all);
  const limit = Math.max(16 * Number.EPSILON * extent, isRounded ? rounding : 0);
  return (visit) => {
    let k = 0;
    all((i, j, dx, dy) => {
      if (errors[k++] > limit) visit(i, j, dx, dy);
    });
  };
}
