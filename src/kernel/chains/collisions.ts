// The hot loop. One disk flies until it hits another, the two collide elastically, and the one that was hit flies on.
import { Cells } from "../cells";
import { Disks, Link } from "../disks";
import { Span } from "../memory";
import { HEXAGON, NeighbourList, Neighbours } from "../neighbours";
import { Vec } from "../vector";
import { chain, Sites } from "./state";

/** In place of a time: the loop has made the collisions that were allowed, or has come to a list that overflows. */
export const INTERRUPTED: f64 = -1;

class Collisions {
  /**
   * For each of two neighbours, v² times the time until the flying disk touches it. It is NaN for one that is missed or
   * left behind, and `pmin` passes over a NaN in its second place. `size` is the squared distance at contact among equal
   * disks, and otherwise the flying disk's radius.
   */
  @inline static times(position: Span<v128>, links: Span<i32>, origin: v128, v: v128, size: v128, equal: bool): v128 {
    const a = links[0];
    const b = links[1];
    const toA = Link.offset(position, a, origin);
    const toB = Link.offset(position, b, origin);
    const dx = Vec.xs(toA, toB);
    const dy = Vec.ys(toA, toB);
    const along = Vec.plus(dx, Vec.xs(v, v), dy, Vec.ys(v, v));
    const across = Vec.minus(dx, Vec.ys(v, v), dy, Vec.xs(v, v));
    const contact2 = equal
      ? size
      : Vec.square(f64x2.add(Vec.of(Disks.radius[Link.disk(a)], Disks.radius[Link.disk(b)]), size));
    const root = f64x2.sqrt(Vec.minus(contact2, Vec.dots(v, v), across, across));
    return f64x2.sub(v128.or(along, f64x2.le(along, f64x2.splat(0))), root);
  }

  /** Each link in place of the lower half of its time. So a minimum names its neighbour, in any order of the list. */
  @inline static labelled(times: v128, links: Span<i32>): v128 {
    return v128.shuffle<i32>(v128.load64_zero(changetype<usize>(links)), times, 0, 5, 1, 7);
  }

  @inline static least(pair: v128): v128 {
    return f64x2.pmin(pair, Vec.swap(pair));
  }

  /**
   * Makes collisions, in a loop without a call. It stops short of a flight that outdates the list, or lasts until the
   * chain has only `pause` left, and returns how long that flight would be.
   */
  @inline static run(first: NeighbourList, pause: f64, allowed: i32, equal: bool): f64 {
    const position = Disks.position;
    const velocity = Sites.velocity;
    const one = f64x2.splat(1);
    const equalContact2 = Vec.square(f64x2.splat(2 + Sites.clearance));
    const equalInverse2 = f64x2.div(one, equalContact2);
    let site = chain.site as i32;
    let v = velocity[site];
    let list = first;
    let left = chain.left;
    let sums = Vec.of(chain.flown, chain.virial);
    let made = 0;
    let unmade = INTERRUPTED;
    do {
      const origin = position[site];
      const size = equal ? equalContact2 : f64x2.splat(Disks.radius[site] + Sites.clearance);
      const links = list.links;
      const far = f64x2.splat(1e300);
      const a = Collisions.times(position, links, origin, v, size, equal);
      const b = Collisions.times(position, links.from(2), origin, v, size, equal);
      const c = Collisions.times(position, links.from(4), origin, v, size, equal);
      let soonest = f64x2.pmin(f64x2.pmin(f64x2.pmin(far, a), b), c);
      let label = f64x2.pmin(far, Collisions.labelled(a, links));
      label = f64x2.pmin(label, Collisions.labelled(b, links.from(2)));
      label = f64x2.pmin(label, Collisions.labelled(c, links.from(4)));
      for (let k = (list.count as i32) - 2; k >= HEXAGON - 1; k -= 2) {
        const more = Collisions.times(position, links.from(k), origin, v, size, equal);
        soonest = f64x2.pmin(soonest, more);
        label = f64x2.pmin(label, Collisions.labelled(more, links.from(k)));
      }

      const v2 = Vec.dots(v, v);
      const inverseV2 = f64x2.div(one, v2);
      // A disk that is within its clearance already is hit at once.
      const time = f64x2.mul(f64x2.pmax(f64x2.splat(0), Collisions.least(soonest)), inverseV2);
      const target = f64x2.add(origin, f64x2.mul(time, v));
      const later = left - Vec.x(time);
      const halfSkin = equal ? Sites.halfSkin : Sites.halfSkinOf(site);
      if (!(later > pause && Vec.norm2(f64x2.sub(target, Cells.anchor[site])) < halfSkin * halfSkin)) {
        unmade = Vec.x(time);
        break;
      }

      const link = i32x4.extract_lane(Collisions.least(label), 0);
      const hit = Link.disk(link);
      const contact = Link.offset(position, link, target);
      const inverse2 = equal
        ? equalInverse2
        : f64x2.div(one, Vec.square(f64x2.add(size, f64x2.splat(Disks.radius[hit]))));
      const other = velocity[hit];
      // All masses are equal, so the two exchange their velocities' parts along the contact vector.
      const push = f64x2.mul(Vec.dots(f64x2.sub(v, other), contact), f64x2.mul(contact, inverse2));
      position[site] = target;
      velocity[site] = f64x2.sub(v, push);
      sums = f64x2.add(sums, f64x2.mul(Vec.xs(time, f64x2.mul(Vec.dots(contact, v), inverseV2)), f64x2.sqrt(v2)));
      v = f64x2.add(other, push);
      site = hit;
      left = later;
      list = Neighbours.stored(hit);
    } while (++made < allowed && (list.count as i32) <= Neighbours.capacity);
    velocity[site] = v;
    chain.site = site;
    chain.left = left;
    chain.flown = Vec.x(sums);
    chain.virial = Vec.y(sums);
    chain.collisions += made;
    return unmade;
  }
}

// `equal` is a constant in each of these.
export function collideEqual(list: NeighbourList, pause: f64, allowed: i32): f64 {
  return Collisions.run(list, pause, allowed, true);
}
export function collideMixed(list: NeighbourList, pause: f64, allowed: i32): f64 {
  return Collisions.run(list, pause, allowed, false);
}
