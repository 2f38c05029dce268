// Verlet lists, kept up one disk at a time: a disk that strays from its anchor relists only itself.
//
// A list has a fixed capacity. A disk with more neighbours than that keeps only their number, and searches the
// cells whenever it needs them. So memory is linear in N at any step and size ratio, and nothing overflows.
import { Cells } from "./cells";
import { Disks, Link, PeriodicBox } from "./disks";
import { MAX_NEAR, reserve, Span } from "./memory";
import { pseudoAngle, Vec } from "./vector";

/** In a crystal a disk strays by half of this at most, which closed-cage.ts relies on for the order of its neighbours. */
const SKIN = 0.8;
/** Equal disks that diffuse are relisted less often with step and skin this long, short of their second neighbours. */
const FLUID_MARGIN = 1.2;
/** Every list can be read this far: shorter ones are padded with a far-away disk. */
export const HEXAGON = 6;

@final
@unmanaged
export class NeighbourList {
  count: u16;
  /** Whether the links are in counterclockwise order. */
  sorted: u16;

  @inline get links(): Span<i32> {
    return changetype<Span<i32>>(changetype<usize>(this) + offsetof<NeighbourList>());
  }

  pad(): void {
    for (let k: i32 = this.count; k < HEXAGON; k++) this.links[k] = Link.to(Disks.count, 0, 0);
  }
}

const SCRATCH_BYTES = (MAX_NEAR + 1) * sizeof<i32>();
const searched = changetype<NeighbourList>(memory.data(SCRATCH_BYTES, 16));
const relisted = changetype<Span<i32>>(memory.data(SCRATCH_BYTES, 16));
const lost = changetype<Span<i32>>(memory.data(SCRATCH_BYTES, 16));
const angles = changetype<Span<f64>>(memory.data(MAX_NEAR * sizeof<f64>(), 16));

export class Neighbours {
  /** The square of how far a disk may stray from its anchor. */
  static halfSkin2: f64;
  static capacity: i32;
  private static lists: Span<i32> = changetype<Span<i32>>(0);

  static reserve(largestRadius: f64): void {
    const room = min(PeriodicBox.width(), PeriodicBox.ly) - 2 * largestRadius - Disks.step;
    const skin = min(Disks.equal && !Disks.crystal ? max(SKIN, FLUID_MARGIN - Disks.step) : SKIN, room);
    Neighbours.halfSkin2 = (skin * skin) / 4;
    // Half a cache line holds the list of a disk in a crystal.
    const capacity = Disks.equal && Disks.step <= 0.3 ? 7 : Disks.step <= 1 && largestRadius < 1.5 ? 15 : 31;
    Neighbours.reserveLists(largestRadius, Disks.step + skin, capacity);
  }

  /** Lists of the disks whose rims were within `margin` of each other when they were listed. */
  static reserveLists(largestRadius: f64, margin: f64, capacity: i32): void {
    Neighbours.capacity = capacity;
    Neighbours.lists = reserve<i32>((Disks.count + 1) * (capacity + 1));
    Cells.reserve(largestRadius, margin);
  }

  /** Builds every list from the anchors. */
  static fill(): void {
    Cells.fill();
    for (let disk = 0; disk < Disks.count; disk++) Neighbours.store(disk, relisted, Cells.search(disk, relisted));
  }

  /** Valid until the next call. */
  @inline static of(disk: i32): NeighbourList {
    const list = Neighbours.stored(disk);
    return (list.count as i32) <= Neighbours.capacity ? list : Neighbours.search(disk);
  }

  /**
   * The same, counterclockwise by anchor. The order depends on the anchors alone and not on the history of the
   * list, so a restored run adds up its areas in the same order as an undisturbed one.
   */
  @inline static inOrder(disk: i32): NeighbourList {
    const list = Neighbours.of(disk);
    if (!list.sorted) Neighbours.sort(disk, list);
    return list;
  }

  /** Puts a disk at `target`, and returns whether it had to be relisted. */
  @inline static move(disk: i32, target: v128): bool {
    Disks.position[disk] = target;
    const strayed = Vec.norm2(f64x2.sub(target, Cells.anchor[disk])) > Neighbours.halfSkin2;
    if (strayed) Neighbours.relist(disk);
    return strayed;
  }

  @inline static stored(disk: i32): NeighbourList {
    return changetype<NeighbourList>(Neighbours.lists.from(disk * (Neighbours.capacity + 1)));
  }

  private static search(disk: i32): NeighbourList {
    searched.count = Cells.search(disk, searched.links) as u16;
    searched.sorted = 0;
    return searched;
  }

  private static store(disk: i32, links: Span<i32>, count: i32): void {
    const list = Neighbours.stored(disk);
    for (let k = min(count, Neighbours.capacity) - 1; k >= 0; k--) list.links[k] = links[k];
    list.count = count as u16;
    list.sorted = 0;
    list.pad();
  }

  /** Anchors a disk where it stands, with the radius that it has. Most of its neighbours keep their link to it. */
  static relist(disk: i32): void {
    const old = Neighbours.of(disk);
    const oldAnchor = Cells.anchor[disk];
    const oldRadius = Cells.radius[disk];
    const radius = Disks.radius[disk];
    Cells.remove(disk);
    Disks.wrap(disk);
    const anchor = Disks.position[disk];
    Cells.anchor[disk] = anchor;
    Cells.radius[disk] = radius;
    Cells.insert(disk);

    const lostCount = Cells.sift(old.links, old.count, disk, anchor, radius, false, lost);
    const count = Cells.search(disk, relisted);
    Neighbours.store(disk, relisted, count);
    for (let k = 0; k < count; k++) Neighbours.stored(Link.disk(relisted[k])).sorted = 0;
    const gainedCount = Cells.sift(relisted, count, disk, oldAnchor, oldRadius, false, relisted);
    for (let k = 0; k < gainedCount; k++) {
      const list = Neighbours.stored(Link.disk(relisted[k]));
      if ((list.count as i32) < Neighbours.capacity) list.links[list.count] = Link.back(relisted[k], disk);
      list.count++;
    }
    for (let k = 0; k < lostCount; k++) Neighbours.forget(Link.disk(lost[k]), Link.back(lost[k], disk));
  }

  private static forget(disk: i32, link: i32): void {
    const list = Neighbours.stored(disk);
    const links = list.links;
    const last = (list.count as i32) - 1;
    list.sorted = 0;
    if (last > Neighbours.capacity) list.count = last as u16;
    else if (last === Neighbours.capacity) Neighbours.store(disk, relisted, Cells.search(disk, relisted));
    else {
      let at = -1;
      for (let k = 0; k <= last; k++) at = select(k, at, links[k] === link);
      // In a narrow box the list may just have been made afresh, for another image of the same disk.
      if (at < 0) return;
      links[at] = links[last];
      links[last] = Link.to(Disks.count, 0, 0);
      list.count = last as u16;
    }
  }

  private static sort(disk: i32, list: NeighbourList): void {
    const links = list.links;
    for (let k = 0; k < (list.count as i32); k++) {
      const link = links[k];
      const offset = Link.offset(Cells.anchor, link, Cells.anchor[disk]);
      const angle = pseudoAngle(Vec.x(offset), Vec.y(offset));
      let at = k;
      for (; at > 0 && (angles[at - 1] > angle || (angles[at - 1] === angle && links[at - 1] > link)); at--) {
        angles[at] = angles[at - 1];
        links[at] = links[at - 1];
      }
      angles[at] = angle;
      links[at] = link;
    }
    list.sorted = 1;
  }
}
