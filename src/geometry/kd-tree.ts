// Points halved again and again across their longer extent. Unlike a grid, that suits any way they are spread.

/** Node 1 is the root, and node k has the children 2k and 2k + 1. Each holds a run of slots, which it halves. */
export interface KdTree {
  /** The index of the point in each slot. Neighbouring slots are mostly near each other. */
  readonly order: Int32Array;
  /** x, y pairs, by slot. */
  readonly points: Float64Array;
  /** Left, bottom, right and top of each node. */
  readonly bounds: Float64Array;
}

/** A node with no more points than this isn't halved. */
export const LEAF_SIZE = 8;

/** 32 well-mixed bits for each whole number: chance enough to defeat any pattern in the points, yet reproducible. */
export function scrambled(k: number): number {
  const spread = Math.imul(k + 1, 0x9e3779b1);
  const mixed = Math.imul(spread ^ (spread >>> 15), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0;
}

/** Hoare's selection: afterwards no slot before `middle` is greater along the axis than any from there on. */
function partition({ order, points }: KdTree, from: number, middle: number, to: number, axis: number): void {
  for (let low = from, high = to - 1; low < high; ) {
    const pivot = points[2 * (low + ((scrambled(low + high) >>> 1) % (high - low + 1))) + axis];
    let a = low;
    let b = high;
    while (a <= b) {
      while (points[2 * a + axis] < pivot) a++;
      while (points[2 * b + axis] > pivot) b--;
      if (a > b) break;
      const index = order[a];
      const x = points[2 * a];
      const y = points[2 * a + 1];
      order[a] = order[b];
      points[2 * a] = points[2 * b];
      points[2 * a + 1] = points[2 * b + 1];
      order[b] = index;
      points[2 * b] = x;
      points[2 * b + 1] = y;
      a++;
      b--;
    }
    if (b < middle) low = a;
    if (middle < a) high = b;
  }
}

function findBounds({ points, bounds }: KdTree, node: number, from: number, to: number): void {
  for (let axis = 0; axis < 2; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 2 * from + axis; k < 2 * to; k += 2) {
      if (points[k] < low) low = points[k];
      if (points[k] > high) high = points[k];
    }
    bounds[4 * node + axis] = low;
    bounds[4 * node + 2 + axis] = high;
  }
}

function split(tree: KdTree, node: number, from: number, to: number): void {
  findBounds(tree, node, from, to);
  if (to - from <= LEAF_SIZE) return;
  const middle = (from + to) >> 1;
  const { bounds } = tree;
  const isWide = bounds[4 * node + 2] - bounds[4 * node] > bounds[4 * node + 3] - bounds[4 * node + 1];
  partition(tree, from, middle, to, isWide ? 0 : 1);
  split(tree, 2 * node, from, middle);
  split(tree, 2 * node + 1, middle, to);
}

/** It sorts `points` in place. */
export function kdTree(points: Float64Array): KdTree {
  const n = points.length / 2;
  let leaves = 1;
  while (leaves * LEAF_SIZE < n) leaves *= 2;
  const tree = { order: new Int32Array(n), points, bounds: new Float64Array(8 * leaves) };
  for (let i = 0; i < n; i++) tree.order[i] = i;
  split(tree, 1, 0, n);
  return tree;
}
