// Choosing a disk in proportion to its area (the paper's section II D), in a tree with eight children a node:
// one cache line a level, and a third of a binary tree's levels.
import { reserve, Span } from "./memory";

const FAN_BITS = 3;
const FAN = 1 << FAN_BITS;
const MAX_LEVELS = 9;
/** Level 0 holds the leaves, and the last level the root. */
const levels = changetype<Span<usize>>(memory.data(MAX_LEVELS * sizeof<usize>(), 16));
const before = changetype<Span<f64>>(memory.data((FAN + 1) * sizeof<f64>(), 16));

export class SumTree {
  static leaves: Span<f64> = changetype<Span<f64>>(0);
  static total: f64;
  private static leafCount: i32;
  private static height: i32;
  /** The weight that the last step of a descent has yet to pass. */
  private static left: f64;

  static reserve(leafCount: i32): void {
    SumTree.leafCount = leafCount;
    SumTree.height = 0;
    for (let count = leafCount; ; count = SumTree.parents(count)) {
      levels[SumTree.height] = changetype<usize>(reserve<f64>(SumTree.parents(count) * FAN));
      if (count === 1 && SumTree.height > 0) break;
      SumTree.height++;
    }
    SumTree.leaves = SumTree.level(0);
  }

  /** Sums every node from the leaves. */
  static build(): void {
    for (let level = 0, count = SumTree.leafCount; level < SumTree.height; level++) {
      count = SumTree.parents(count);
      for (let node = 0; node < count; node++) SumTree.level(level + 1)[node] = SumTree.sum(SumTree.level(level), node);
    }
    SumTree.total = SumTree.level(SumTree.height)[0];
  }

  /**
   * Sums the ancestors of some changed leaves afresh, since added differences would drift. It climbs with all of
   * them at once, so that shared ancestors are summed once. `paths` is scratch space for `count` nodes.
   */
  static update(changed: Span<i32>, count: i32, paths: Span<i32>): void {
    let nodes = changed;
    let distinct = count;
    for (let level = 0; level < SumTree.height; level++) {
      const children = SumTree.level(level);
      const parents = SumTree.level(level + 1);
      const length = distinct;
      let previous = -1;
      distinct = 0;
      for (let k = 0; k < length; k++) {
        const parent = nodes[k] >> FAN_BITS;
        parents[parent] = SumTree.sum(children, parent);
        paths[distinct] = parent;
        distinct += i32(parent !== previous);
        previous = parent;
      }
      nodes = paths;
    }
    SumTree.total = SumTree.level(SumTree.height)[0];
  }

  /** The leaf at this share, in [0, 1), of a total that is above zero. */
  static choose(share: f64): i32 {
    return SumTree.chooseAmong(SumTree.chooseSiblings(share));
  }

  /** All of that descent but its last step. Returns the first of the eight leaves that are left. */
  @inline static chooseSiblings(share: f64): i32 {
    let left = share * SumTree.total;
    let node = 0;
    for (let level = SumTree.height - 1; level > 0; level--) {
      const child = SumTree.childAt(SumTree.level(level).from(node * FAN), left);
      left -= before[child];
      node = node * FAN + child;
    }
    SumTree.left = left;
    return node * FAN;
  }

  @inline static chooseAmong(siblings: i32): i32 {
    return siblings + SumTree.childAt(SumTree.leaves.from(siblings), SumTree.left);
  }

  /** The same for many shares, which it uses up. Going level by level lets their waits for memory overlap. */
  static chooseEach(shares: Span<f64>, nodes: Span<i32>, count: i32): void {
    for (let k = 0; k < count; k++) {
      shares[k] *= SumTree.total;
      nodes[k] = 0;
    }
    for (let level = SumTree.height - 1; level >= 0; level--) {
      // Only read, into a spare place, to set every cache miss going.
      for (let k = 0; k < count; k++) before[FAN] = SumTree.level(level)[nodes[k] * FAN];
      for (let k = 0; k < count; k++) {
        const child = SumTree.childAt(SumTree.level(level).from(nodes[k] * FAN), shares[k]);
        shares[k] -= before[child];
        nodes[k] = nodes[k] * FAN + child;
      }
    }
  }

  /** The child in which the weight `left` runs out. It leaves in `before` the weight that comes before each. */
  @inline private static childAt(children: Span<f64>, left: f64): i32 {
    // Summed as a tree, these don't wait for each other.
    const sum1 = children[0];
    const sum2 = sum1 + children[1];
    const sum3 = sum2 + children[2];
    const sum4 = sum2 + (children[2] + children[3]);
    const sum5 = sum4 + children[4];
    const sum6 = sum4 + (children[4] + children[5]);
    const sum7 = sum4 + (children[4] + children[5] + children[6]);
    before[1] = sum1;
    before[2] = sum2;
    before[3] = sum3;
    before[4] = sum4;
    before[5] = sum5;
    before[6] = sum6;
    before[7] = sum7;
    let child = i32(left >= sum1) + i32(left >= sum2) + (i32(left >= sum3) + i32(left >= sum4));
    child += i32(left >= sum5) + i32(left >= sum6) + i32(left >= sum7);
    // Rounding can carry the search to a child without weight, or past the last that has some.
    while (children[child] === 0) child = (child - 1) & (FAN - 1);
    return child;
  }

  @inline private static level(level: i32): Span<f64> {
    return changetype<Span<f64>>(levels[level]);
  }

  @inline private static parents(count: i32): i32 {
    return (count + FAN - 1) >> FAN_BITS;
  }

  @inline private static sum(children: Span<f64>, parent: i32): f64 {
    const own = children.from(parent * FAN);
    return own[0] + own[1] + (own[2] + own[3]) + (own[4] + own[5] + (own[6] + own[7]));
  }
}
