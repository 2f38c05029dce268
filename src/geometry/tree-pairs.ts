// Pairs by a k-d tree, for centres that crowd a grid's cells: clusters, lines, and small disks beside a huge one.
import type { Points } from "./configuration.js";
import { kdTree, LEAF_SIZE } from "./kd-tree.js";
import { unitCell, wrappedInCell } from "./unit-cell.js";

/** (dx, dy) points from disk i to an image of disk j. */
export type PairVisitor = (i: number, j: number, dx: number, dy: number) => void;

/** Two centres are a pair if they are closer than factor · (r_i + r_j) + margin. */
export interface PairRange {
  readonly factor: number;
  /** A visitor may lower it on the way, to spare the search what no longer matters. */
  margin: number;
}

/** Visits each pair once, with every periodic image. Without `radii` the margin alone counts. */
export function forEachPairInTree(
  { box, positions, radii }: Points & { radii?: Float64Array },
  range: PairRange,
  visit: PairVisitor,
): void {
  const cell = unitCell(box);
  const { order, points, bounds } = kdTree(wrappedInCell(positions, cell));
  const n = order.length;
  const reaches = new Float64Array(n).map((_, slot) => (radii ? range.factor * radii[order[slot]] : 0));
  const longest = new Float64Array(bounds.length / 4);
  const findLongest = (node: number, from: number, to: number): number => {
    const middle = (from + to) >> 1;
    if (to - from > LEAF_SIZE)
      longest[node] = Math.max(findLongest(2 * node, from, middle), findLongest(2 * node + 1, middle, to));
    else for (let slot = from; slot < to; slot++) longest[node] = Math.max(longest[node], reaches[slot]);
    return longest[node];
  };
  findLongest(1, 0, n);

  let [shiftX, shiftY] = [0, 0];
  const pairLeaves = (from: number, to: number, otherFrom: number, otherTo: number, same: boolean): void => {
    for (let a = from; a < to; a++) {
      for (let b = same ? a + 1 : otherFrom; b < otherTo; b++) {
        const dx = points[2 * b] - points[2 * a] + shiftX;
        const dy = points[2 * b + 1] - points[2 * a + 1] + shiftY;
        const reach = reaches[a] + reaches[b] + range.margin;
        if (dx * dx + dy * dy < reach * reach) visit(order[a], order[b], dx, dy);
      }
    }
  };
  const pairNodes = (a: number, aFrom: number, aTo: number, b: number, bFrom: number, bTo: number): void => {
    const gapX = Math.max(0, bounds[4 * b] - bounds[4 * a + 2] + shiftX, bounds[4 * a] - bounds[4 * b + 2] - shiftX);
    const gapY = Math.max(
      0,
      bounds[4 * b + 1] - bounds[4 * a + 3] + shiftY,
      bounds[4 * a + 1] - bounds[4 * b + 3] - shiftY,
    );
    const reach = longest[a] + longest[b] + range.margin;
    if (!(gapX * gapX + gapY * gapY < reach * reach)) return;
    if (Math.max(aTo - aFrom, bTo - bFrom) <= LEAF_SIZE) pairLeaves(aFrom, aTo, bFrom, bTo, false);
    else if (aTo - aFrom > bTo - bFrom) {
      pairNodes(2 * a, aFrom, (aFrom + aTo) >> 1, b, bFrom, bTo);
      pairNodes(2 * a + 1, (aFrom + aTo) >> 1, aTo, b, bFrom, bTo);
    } else {
      pairNodes(a, aFrom, aTo, 2 * b, bFrom, (bFrom + bTo) >> 1);
      pairNodes(a, aFrom, aTo, 2 * b + 1, (bFrom + bTo) >> 1, bTo);
    }
  };
  const pairWithin = (node: number, from: number, to: number): void => {
    const middle = (from + to) >> 1;
    if (to - from <= LEAF_SIZE) pairLeaves(from, to, from, to, true);
    else {
      pairWithin(2 * node, from, middle);
      pairWithin(2 * node + 1, middle, to);
      pairNodes(2 * node, from, middle, 2 * node + 1, middle, to);
    }
  };
  pairWithin(1, 0, n);

  // The images in one half plane, so that each pair turns up once.
  const { ax, ay, bx, by } = cell;
  const perArea = (2 * longest[1] + range.margin) / (ax * by - ay * bx);
  const [mostA, mostB] = [Math.hypot(bx, by), Math.hypot(ax, ay)].map((side) => Math.ceil(side * perArea));
  for (let alongB = 0; alongB <= mostB; alongB++) {
    for (let alongA = alongB === 0 ? 1 : -mostA; alongA <= mostA; alongA++) {
      [shiftX, shiftY] = [alongA * ax + alongB * bx, alongA * ay + alongB * by];
      pairNodes(1, 0, n, 1, 0, n);
    }
  }
}
