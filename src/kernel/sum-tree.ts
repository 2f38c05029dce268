// Choosing a disk in proportion to its area (the paper's section II D), in a tree with eight children a node:
// one cache line a level, and a third of a binary tree's levels.
import { reserve, Span } from "./memory";

const FAN_BITS = 3;
const FAN = 1 << FAN_BITS;
const MAX_LEVELS = 9;
/** Level 0 holds the leaves, and the last level the root. */
const levels = changetype<Span<usize>>(memory.data(MAX_LEVELS * sizeof<usize>(), 16));
const before = changetype<Span<f64>>(memory.data(FAN * sizeof<f64>(), 16));

export class SumTree {
  static leaves: Span<f64> = changetype<Span<f64>>(0);
  static total: f64;
  private static leafCount: i32;
  private static height: i32;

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
    let left = share * SumTree.total;
    let node = 0;
    for (let level = SumTree.height - 1; level >= 0; level--) {
      const children = SumTree.level(level).from(node * FAN);
      const sum1 = children[0];
      const sum2 = sum1 + children[1];
      const sum3 = sum2 + children[2];
      const sum4 = sum3 + children[3];
      const sum5 = sum4 + children[4];
      const sum6 = sum5 + children[5];
      const sum7 = sum6 + children[6];
      before[1] = sum1;
      before[2] = sum2;
      before[3] = sum3;
      before[4] = sum4;
      before[5] = sum5;
      before[6] = sum6;
      before[7] = sum7;
      let child = i32(left >= sum1) + i32(left >= sum2) + i32(left >= sum3) + i32(left >= sum4);
      child += i32(left >= sum5) + i32(left >= sum6) + i32(left >= sum7);
      // Rounding can carry the search past the last child that has weight.
      while (children[child] === 0) child--;
      left -= before[child];
      node = node * FAN + child;
    }
    return node;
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
