// Whether a disk of some radius fits at some place, among the neighbours on a list.
import { Disks, Link } from "./disks";
import { Span } from "./memory";
import { HEXAGON, NeighbourList } from "./neighbours";
import { Vec } from "./vector";

export class Overlap {
  /** A mask: whether each of two neighbours overlaps a disk of this radius at `target`. */
  @inline static ofTwo(position: Span<v128>, target: v128, radius: f64, a: i32, b: i32, equal: bool): v128 {
    const distances2 = Vec.norms2(Link.offset(position, a, target), Link.offset(position, b, target));
    if (equal) return f64x2.lt(distances2, f64x2.splat(4));
    const contact = f64x2.add(Vec.of(Disks.radius[Link.disk(a)], Disks.radius[Link.disk(b)]), f64x2.splat(radius));
    return f64x2.lt(distances2, Vec.square(contact));
  }

  @inline static any(position: Span<v128>, target: v128, radius: f64, list: NeighbourList, equal: bool): bool {
    return v128.any_true(Overlap.mask(position, target, radius, list, equal));
  }

  /** Set in one lane at least, if any neighbour overlaps. */
  @inline static mask(position: Span<v128>, target: v128, radius: f64, list: NeighbourList, equal: bool): v128 {
    const links = list.links;
    let blocked = Overlap.ofTwo(position, target, radius, links[0], links[1], equal);
    blocked = v128.or(blocked, Overlap.ofTwo(position, target, radius, links[2], links[3], equal));
    blocked = v128.or(blocked, Overlap.ofTwo(position, target, radius, links[4], links[5], equal));
    for (let j = (list.count as i32) - 1; j >= HEXAGON; j -= 2) {
      blocked = v128.or(blocked, Overlap.ofTwo(position, target, radius, links[j], links[j - 1], equal));
    }
    return blocked;
  }
}
