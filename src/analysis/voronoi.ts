// Voronoi neighbours in a periodic box: the edges of the Delaunay triangulation of the centres.
import Delaunator from "delaunator";
import { type Box, boxWidth, leastTilted, wrapped } from "../simulation/geometry/box.js";
import type { Configuration } from "../simulation/geometry/configuration.js";
import { InputError } from "../support/errors.js";
import { type Bonds, bondOrder } from "./order.js";

type Points = Pick<Configuration, "box" | "positions">;

/** Images of the disks, of which the first N are the disks themselves. `shifts` are in box vectors. */
interface Patch {
  points: Float64Array;
  disks: number[];
  shifts: number[];
}

/** In units of the mean spacing. */
const FIRST_MARGIN = 4;
const NUDGES = [1e-8, 1e-6, 1e-4];

/**
 * Four centres on one circle, as on a square lattice, leave a choice of edge, and each image must choose alike. So
 * every disk is nudged, with all its images, by far more than rounding and far less than matters.
 */
function nudged(positions: Float64Array, size: number): Float64Array {
  return positions.map((value, k) => {
    const spread = Math.imul(k + 1, 0x9e3779b1);
    const mixed = Math.imul(spread ^ (spread >>> 15), 0x85ebca6b);
    return value + (size * Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)) / 2 ** 31;
  });
}

/** The box's points and every image within `margin` of its sides. */
function patchAround(inside: Float64Array, box: Box, margin: number): Patch {
  const n = inside.length / 2;
  const [reachAcross, reachUp] = [margin / boxWidth(box), margin / box.ly];
  const disks = Array.from({ length: n }, (_, i) => i);
  const shifts = new Array<number>(2 * n).fill(0);
  for (let i = 0; i < n; i++) {
    const v = inside[2 * i + 1] / box.ly;
    const u = (inside[2 * i] - v * box.tilt) / box.lx;
    for (let up = Math.ceil(-reachUp - v); up <= 1 + reachUp - v; up++) {
      for (let across = Math.ceil(-reachAcross - u); across <= 1 + reachAcross - u; across++) {
        if (across === 0 && up === 0) continue;
        disks.push(i);
        shifts.push(across, up);
      }
    }
  }
  const points = new Float64Array(2 * disks.length);
  disks.forEach((disk, k) => {
    points[2 * k] = inside[2 * disk] + (shifts[2 * k] * box.lx + shifts[2 * k + 1] * box.tilt);
    points[2 * k + 1] = inside[2 * disk + 1] + shifts[2 * k + 1] * box.ly;
  });
  return { points, disks, shifts };
}

function circumdiameter(points: Float64Array, a: number, b: number, c: number): number {
  const [bx, by] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
  const [cx, cy] = [points[2 * c] - points[2 * a], points[2 * c + 1] - points[2 * a + 1]];
  return (
    Math.sqrt((bx * bx + by * by) * (cx * cx + cy * cy) * ((bx - cx) ** 2 + (by - cy) ** 2)) /
    Math.abs(bx * cy - by * cx)
  );
}

/**
 * Each edge once, as a disk and a point of the patch. Nothing if the margin was too narrow: a triangle at a disk is
 * certain only when its circumcircle, which passes through that disk, stays within the patch.
 */
function edgesOf({ points, disks, shifts }: Patch, n: number, margin: number): number[] | undefined {
  const { triangles, halfedges } = new Delaunator(points);
  const edges: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    if (from >= n) continue;
    const first = edge - (edge % 3);
    const [to, third] = [triangles[first + ((edge + 1) % 3)], triangles[first + ((edge + 2) % 3)]];
    if (halfedges[edge] < 0 || !(circumdiameter(points, from, to, third) < margin)) return undefined;
    if ((disks[to] - from || shifts[2 * to + 1] || shifts[2 * to]) > 0) edges.push(from, to);
  }
  return triangles.length > 0 ? edges : undefined;
}

/** The 3N Delaunay edges. In a narrow box two disks can share several, and a disk can neighbour its own image. */
export function voronoiBonds({ box: given, positions }: Points): Bonds {
  const box = leastTilted(given);
  const n = positions.length / 2;
  const spacing = Math.sqrt((box.lx * box.ly) / n);
  const inside = wrapped(positions, box);
  for (const nudge of NUDGES) {
    const moved = nudged(inside, nudge * spacing);
    // Four images of one disk part only if the box leans.
    const leaning = { ...box, tilt: box.tilt + nudge * spacing };
    let [margin, patch, edges]: [number, Patch?, number[]?] = [FIRST_MARGIN * spacing];
    for (; !patch || !edges; margin *= 2) {
      if (margin / Math.min(boxWidth(box), box.ly) > 1000)
        throw new InputError("The box is too thin for a Voronoi diagram.");
      patch = patchAround(moved, leaning, margin);
      edges = edgesOf(patch, n, margin);
    }
    // Euler's formula on a torus. Another count means that rounding broke a tie in two ways.
    if (edges.length !== 6 * n) continue;
    const [{ disks, shifts }, found] = [patch, edges];
    return (visit) => {
      for (let k = 0; k < found.length; k += 2) {
        const [i, image] = [found[k], found[k + 1]];
        const [j, across, up] = [disks[image], shifts[2 * image], shifts[2 * image + 1]];
        const dx = inside[2 * j] - inside[2 * i] + across * box.lx + up * box.tilt;
        visit(i, j, dx, inside[2 * j + 1] - inside[2 * i + 1] + up * box.ly);
      }
    };
  }
  throw new InputError("The centres have no Voronoi diagram: they coincide, or are too close for float64.");
}

/** φ6 over the Delaunay edges. */
export function phi6Voronoi(configuration: Points): number | null {
  return bondOrder(voronoiBonds(configuration));
}

/** Each disk's number of Voronoi neighbours. A defect has other than six. */
export function voronoiNeighbours(configuration: Points): Int32Array {
  const counts = new Int32Array(configuration.positions.length / 2);
  voronoiBonds(configuration)((i, j) => {
    counts[i]++;
    counts[j]++;
  });
  return counts;
}
