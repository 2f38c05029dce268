// What the centres in a field of view tell of it: which triangles unseen disks can't change, where its border runs, and
// how large it is.
import { coveredArea } from "./check.js";
import type { Configuration, Points } from "./configuration.js";
import { convexHull, holdsCircle } from "./delaunay/hull.js";
import { next } from "./delaunay/mesh.js";
import { type Triangulation, triangulate } from "./delaunay/torus.js";
import { boundsOf, padded } from "./field-of-view.js";
import { forEachPair } from "./pairs.js";

export interface TriangulatedField {
  /** Of the centres in a padded box. */
  triangulation: Triangulation;
  /** 1 for each triangle that no disk outside the field could remove. */
  certain: Uint8Array;
  /** 1 for each disk whose Voronoi cell such a disk could change. */
  atEdge: Uint8Array;
  /** The sides of the polygon around the centres, each as x, y, x, y, from the corner of their bounds. */
  outline: number[];
}

/**
 * In median circumradii. A triangle with a larger circle and a greater height is part of a hole or a bay of the field: in
 * an ideal gas the chance of such a circle is 3·10⁻⁸. The hole goes on through the triangles whose circles exceed the last.
 */
const [HOLE_RADIUS, HOLE_HEIGHT, SHORE_RADIUS] = [3.5, 3, 1.4];
/** In the same unit: how far from the border a disk must be for its cell to count toward the density. */
const DEPTH = 2.6;
/** With fewer such cells the density is unknown. */
const FEWEST_CELLS = 3;

/** 1 for each triangle that reaches an image of a centre. */
function wrapping({ origins, vectors, twins }: Triangulation, { box, positions }: Points): Uint8Array {
  const wraps = new Uint8Array(origins.length / 3);
  for (let k = 0; k < vectors.length; k++) {
    const direct = positions[2 * origins[twins[k >> 1]] + (k & 1)] - positions[2 * origins[k >> 1] + (k & 1)];
    if (Math.abs(vectors[k] - direct) > (k & 1 ? box.ly : box.lx) / 2) wraps[(k / 6) | 0] = 1;
  }
  return wraps;
}

/** Each triangle's circumcentre, from its first corner, and the circle's radius. Coinciding corners leave it NaN. */
function circlesOf({ vectors }: Triangulation): Float64Array {
  const circles = new Float64Array(vectors.length / 2).fill(Number.NaN);
  for (let edge = 0; edge < circles.length; edge += 3) {
    const bx = vectors[2 * edge];
    const by = vectors[2 * edge + 1];
    const cx = -vectors[2 * edge + 4];
    const cy = -vectors[2 * edge + 5];
    const area4 = 2 * (bx * cy - by * cx);
    if (area4 === 0) continue;
    const x = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / area4;
    const y = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / area4;
    circles[edge] = x;
    circles[edge + 1] = y;
    circles[edge + 2] = Math.sqrt(x * x + y * y);
  }
  return circles;
}

interface Mesh extends Triangulation {
  periodic: Points;
  wraps: Uint8Array;
  circles: Float64Array;
  /** The disks at the corners of the convex hull, and their centres. */
  corners: number[];
  hull: Float64Array;
}

/** The centres in a padded box, whose images lie outside any circle that is inside the hull. */
function meshOf(points: Pick<Points, "positions">): Mesh {
  const { width, height } = boundsOf(points.positions);
  const periodic = padded(points, Math.max(width, height) || 1);
  const { positions } = periodic;
  const triangulation = triangulate(periodic);
  const wraps = wrapping(triangulation, periodic);
  // Every corner of the hull is among the disks with an edge to an image, which are usually few.
  const corners = convexHull(positions, [...new Set(triangulation.origins.filter((_, edge) => wraps[(edge / 3) | 0]))]);
  const hull = new Float64Array(2 * corners.length).map((_, k) => positions[2 * corners[k >> 1] + (k & 1)]);
  return { ...triangulation, periodic, wraps, circles: circlesOf(triangulation), corners, hull };
}

function medianRadius({ circles, wraps }: Mesh): number {
  const radii = circles.filter((radius, k) => k % 3 === 2 && radius > 0 && !wraps[(k / 3) | 0]).sort();
  return radii[radii.length >> 1];
}

/** 1 for each triangle outside a field that has a hole or a bay. Nothing for a convex field. */
function outsideOf(mesh: Mesh): Uint8Array | undefined {
  const { origins, vectors, twins, circles, wraps, hull, periodic } = mesh;
  const median = medianRadius(mesh);
  const isHigh = (at: number): boolean => {
    const longest = Math.max(...[0, 2, 4].map((k) => Math.hypot(vectors[at + k], vectors[at + k + 1])));
    return vectors[at] * vectors[at + 3] - vectors[at + 1] * vectors[at + 2] > HOLE_HEIGHT * median * longest;
  };
  // Between a crystal's straight rows, all of a bay's triangles are slivers. Unlike those along the hull, their circles lie inside it.
  const isWithin = (edge: number): boolean => {
    const [x, y] = [0, 1].map((axis) => periodic.positions[2 * origins[edge] + axis] + circles[edge + axis]);
    return holdsCircle(hull, x, y, (HOLE_RADIUS * median) ** 2);
  };
  const [outside, reached] = [wraps.slice(), [] as number[]];
  wraps.forEach((isWrapping, triangle) => {
    const isLarge = circles[3 * triangle + 2] > HOLE_RADIUS * median;
    if (isWrapping || (isLarge && (isHigh(6 * triangle) || isWithin(3 * triangle)))) reached.push(triangle);
  });
  if (reached.every((triangle) => wraps[triangle])) return undefined;
  for (const triangle of reached) {
    outside[triangle] = 1;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const other = (twins[edge] / 3) | 0;
      if (outside[other] || !(circles[3 * other + 2] > SHORE_RADIUS * median)) continue;
      outside[other] = 1;
      reached.push(other);
    }
  }
  return outside;
}

/**
 * A triangle is certain if its circumcircle lies inside the centres' convex hull, where no unseen disk can be. A field
 * that the disks alone outline may also have holes and bays.
 */
export function viewOf(points: Points): TriangulatedField {
  const mesh = meshOf(points);
  const { origins, twins, circles, corners, hull } = mesh;
  const { positions } = mesh.periodic;
  const outside = points.area === undefined ? undefined : outsideOf(mesh);
  const isCorner = new Uint8Array(positions.length / 2);
  for (const disk of corners) isCorner[disk] = 1;
  const certain = new Uint8Array(origins.length / 3);
  const atEdge = new Uint8Array(positions.length / 2);
  for (let edge = 0; edge < origins.length; edge += 3) {
    const a = origins[edge];
    const radius = circles[edge + 2];
    // Two centres that coincide leave a triangle without a circle. Those beside it speak for its corners.
    if (Number.isNaN(radius)) continue;
    // A circle through a corner leaves the hull there. On a ring, the search would try side after side to find that out.
    const leaves = outside?.[edge / 3] || isCorner[a] || isCorner[origins[edge + 1]] || isCorner[origins[edge + 2]];
    const [x, y] = [positions[2 * a] + circles[edge], positions[2 * a + 1] + circles[edge + 1]];
    if (!leaves && holdsCircle(hull, x, y, radius * radius)) certain[edge / 3] = 1;
    else atEdge[a] = atEdge[origins[edge + 1]] = atEdge[origins[edge + 2]] = 1;
  }
  const outline: number[] = [];
  const addSide = (...ends: number[]): void => {
    for (const disk of ends) outline.push(positions[2 * disk], positions[2 * disk + 1]);
  };
  if (!outside) for (let k = 1; k < corners.length; k++) addSide(corners[k - 1], corners[k]);
  for (let edge = 0; outside && edge < origins.length; edge++)
    if (!outside[(edge / 3) | 0] && outside[(twins[edge] / 3) | 0]) addSide(origins[edge], origins[twins[edge]]);
  return { triangulation: mesh, certain, atEdge, outline };
}

/**
 * 1 for each disk near the hull or a hole. This goes by the disk's place alone: leaving out the cells that reach the
 * border would leave out large ones, and make a gas seem denser.
 */
function nearBorder(mesh: Mesh): Uint8Array {
  const { origins, circles, hull, periodic } = mesh;
  const { positions } = periodic;
  const median = medianRadius(mesh);
  const onShore = new Uint8Array(positions.length / 2);
  origins.forEach((disk, edge) => {
    if (circles[edge - (edge % 3) + 2] > HOLE_RADIUS * median) onShore[disk] = 1;
  });
  const depth = DEPTH * median;
  const near = onShore.map(
    (flag, i) => flag | Number(!holdsCircle(hull, positions[2 * i], positions[2 * i + 1], depth * depth)),
  );
  if (near.includes(0))
    forEachPair(periodic, depth, (i, j) => {
      near[i] |= onShore[j];
      near[j] |= onShore[i];
    });
  return near;
}

/** The area that all the disks fill if they are as dense as the inner ones in their Voronoi cells, or NaN if those are too few. */
export function filledArea({ positions, radii }: Pick<Configuration, "positions" | "radii">): number {
  const mesh = meshOf({ positions });
  const { origins, vectors, twins } = mesh;
  const atEdge = nearBorder(mesh);
  let cells = 0;
  // A half-edge e, opposite an angle γ, adds e² cot γ / 8 to the cell at each of its ends.
  for (let edge = 0; edge < origins.length; edge++) {
    const ends = 2 - atEdge[origins[edge]] - atEdge[origins[twins[edge]]];
    if (ends === 0) continue;
    const [e, f] = [2 * edge, 2 * next(edge)];
    const length2 = vectors[e] ** 2 + vectors[e + 1] ** 2;
    const dot = (vectors[e] + vectors[f]) * vectors[f] + (vectors[e + 1] + vectors[f + 1]) * vectors[f + 1];
    const cross = vectors[e] * vectors[f + 1] - vectors[e + 1] * vectors[f];
    if (cross > 0) cells += (ends * length2 * dot) / (8 * cross);
  }
  const inner = radii.filter((_, i) => !atEdge[i]);
  return inner.length >= FEWEST_CELLS ? (cells * coveredArea(radii)) / coveredArea(inner) : Number.NaN;
}
