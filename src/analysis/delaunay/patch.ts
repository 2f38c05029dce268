// The Delaunay edges of centres that fill a periodic box evenly, from a plane patch of the box and its nearest images.
// Stored studies hold sums over these edges, so their order and their bits must stay.
import Delaunator from "delaunator";
import type { Bonds } from "../../geometry/bond-order.js";
import { type Box, boxWidth, leastTilted, wrapped } from "../../geometry/box.js";
import type { Points } from "../../geometry/configuration.js";
import { sortIntoCells } from "../../geometry/grid-pairs.js";
import { scrambled } from "../../geometry/kd-tree.js";
import { type Edges, errorToVanish } from "./sides.js";

/** Images of the disks, of which the first N are the disks themselves. `shifts` are in box vectors. */
interface Patch {
  points: Float64Array;
  disks: number[];
  shifts: number[];
}

/** In units of the mean spacing. The second margin spans the widest hole of an ideal gas. */
const MARGINS = [4, 8];
const NUDGE = 1e-8;
/** An ideal gas has 2. */
const MOST_CROWDING = 3;
/** So few disks, and so few images, are quick however they lie. */
const [FEW_DISKS, FEW_IMAGES] = [500, 20_000];

/**
 * Four centres on one circle, as on a square lattice, leave a choice of edge, and each image must choose alike. So
 * every disk is nudged, with all its images, by far more than rounding and far less than matters.
 */
function nudged(positions: Float64Array, size: number): Float64Array {
  return positions.map((value, k) => value + (size * (scrambled(k) | 0)) / 2 ** 31);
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
 * Each edge once, as a disk and three points of the patch: its end, and the apexes to its left and right. Nothing if the
 * margin was too narrow: a triangle at a disk is certain only when its circumcircle, which passes through that disk,
 * stays within the patch.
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
    // Delaunator's triangles run clockwise.
    const twin = halfedges[edge];
    if ((disks[to] - from || shifts[2 * to + 1] || shifts[2 * to]) > 0)
      edges.push(from, to, triangles[twin % 3 === 0 ? twin + 2 : twin - 1], third);
  }
  return triangles.length > 0 ? edges : undefined;
}

/** Nothing for clusters, lines, voids and thin boxes, which would take a vast patch or a quadratic sweep. */
export function edgesByPatch({ box: given, positions }: Points): Edges | undefined {
  const box = leastTilted(given);
  const n = positions.length / 2;
  if (n > FEW_DISKS && sortIntoCells({ box, positions }, 0).crowding > MOST_CROWDING) return undefined;
  const spacing = Math.sqrt((box.lx * box.ly) / n);
  const inside = wrapped(positions, box);
  const moved = nudged(inside, NUDGE * spacing);
  // Four images of one disk part only if the box leans.
  const leaning = { ...box, tilt: box.tilt + NUDGE * spacing };
  for (const margin of MARGINS.map((spacings) => spacings * spacing)) {
    const images = n * ((1 + (2 * margin) / boxWidth(box)) * (1 + (2 * margin) / box.ly) - 1);
    if (!(images < Math.max(n, FEW_IMAGES))) return undefined;
    const patch = patchAround(moved, leaning, margin);
    const edges = edgesOf(patch, n, margin);
    if (!edges) continue;
    // Euler's formula on a torus. Another count means that rounding broke a tie in two ways.
    if (edges.length !== 12 * n) return undefined;
    const { disks, shifts } = patch;
    const xOf = (i: number, point: number): number =>
      inside[2 * disks[point]] - inside[2 * i] + shifts[2 * point] * box.lx + shifts[2 * point + 1] * box.tilt;
    const yOf = (i: number, point: number): number =>
      inside[2 * disks[point] + 1] - inside[2 * i + 1] + shifts[2 * point + 1] * box.ly;
    const errors = new Float64Array(3 * n).map((_, k) => {
      const [i, end, left, right] = [edges[4 * k], edges[4 * k + 1], edges[4 * k + 2], edges[4 * k + 3]];
      return errorToVanish(xOf(i, end), yOf(i, end), xOf(i, left), yOf(i, left), xOf(i, right), yOf(i, right));
    });
    const all: Bonds = (visit) => {
      for (let k = 0; k < edges.length; k += 4)
        visit(edges[k], disks[edges[k + 1]], xOf(edges[k], edges[k + 1]), yOf(edges[k], edges[k + 1]));
    };
    return { all, errors };
  }
  return undefined;
}
