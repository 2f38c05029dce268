// The disks whose free areas a move may have changed.
import { Disks, Link } from "./disks";
import { MAX_NEAR, Span } from "./memory";
import { Neighbours } from "./neighbours";
import { Vec } from "./vector";

/** Room for a disk's neighbours before and after a move, twice over. */
export const STALE_BYTES = 4 * (MAX_NEAR + 1) * sizeof<i32>();
export const stale = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));

export class Stale {
  /** How many the latest move left in `stale`. */
  static count: i32;

  /** Adds to the `count` stale disks those whose trial circle this disk shades from `here` or from `there`. */
  static addShaded(disk: i32, here: v128, there: v128, count: i32): i32 {
    const position = Disks.position;
    const list = Neighbours.inOrder(disk);
    const equal = Disks.equal;
    const step = Disks.step;
    let added = count;
    for (let k = 0, listed = list.count as i32; k < listed; k++) {
      const link = list.links[k];
      const reach = step + (equal ? 2 : Disks.radius[disk] + Disks.radius[Link.disk(link)]);
      const distances2 = Vec.norms2(Link.offset(position, link, here), Link.offset(position, link, there));
      stale[added] = Link.disk(link);
      added += i32(v128.any_true(f64x2.lt(distances2, f64x2.splat(reach * reach))));
    }
    return added;
  }
}

/** Adds every listed neighbour of this disk to `count` others. */
export function addListed(disk: i32, disks: Span<i32>, count: i32): i32 {
  const list = Neighbours.inOrder(disk);
  const listed = list.count as i32;
  for (let k = 0; k < listed; k++) disks[count + k] = Link.disk(list.links[k]);
  return count + listed;
}
