// A cell list over the disks' anchors: the places where they stood when they were last listed.
import { Disks, Link, PeriodicBox } from "./disks";
import { reserve, Span } from "./memory";
import { Vec } from "./vector";

const END = -1;
const BATCH = 64;
const candidates = changetype<Span<i32>>(memory.data((BATCH + 4) * sizeof<i32>(), 16));

export class Cells {
  static anchor: Span<v128> = changetype<Span<v128>>(0);
  /** Each disk's radius at that time. Only swaps make it differ from its present one. */
  static radius: Span<f64> = changetype<Span<f64>>(0);
  /** Two disks are neighbours while their anchors are closer than their radii plus this. */
  private static margin: f64;
  private static columns: i32;
  private static rows: i32;
  /** Cells per unit of length, and the box's tilt over its height. */
  private static perX: f64;
  private static perY: f64;
  private static slant: f64;
  private static first: Span<i32> = changetype<Span<i32>>(0);
  private static next: Span<i32> = changetype<Span<i32>>(0);

  static reserve(largestRadius: f64, margin: f64): void {
    // A dilute gas gets larger cells, so that there are never more cells than disks.
    const count = Disks.count as f64;
    const side = max(2 * largestRadius + margin, sqrt((PeriodicBox.lx * PeriodicBox.ly) / count));
    Cells.margin = margin;
    Cells.columns = max(1, min(count, PeriodicBox.width() / side)) as i32;
    Cells.rows = max(1, min(count, PeriodicBox.ly / side)) as i32;
    Cells.perX = Cells.columns / PeriodicBox.lx;
    Cells.perY = Cells.rows / PeriodicBox.ly;
    Cells.slant = PeriodicBox.tilt / PeriodicBox.ly;
    Cells.anchor = reserve<v128>(Disks.count);
    Cells.radius = Disks.radius;
    Cells.first = reserve<i32>(Cells.columns * Cells.rows);
    Cells.next = reserve<i32>(Disks.count + 1).from(1);
    Cells.next[END] = END;
  }

  static fill(): void {
    for (let cell = 0; cell < Cells.columns * Cells.rows; cell++) Cells.first[cell] = END;
    for (let disk = 0; disk < Disks.count; disk++) Cells.insert(disk);
  }

  static insert(disk: i32): void {
    const cell = Cells.cellOf(disk);
    Cells.next[disk] = Cells.first[cell];
    Cells.first[cell] = disk;
  }

  static remove(disk: i32): void {
    let slot = Cells.first.from(Cells.cellOf(disk));
    while (slot[0] !== disk) slot = Cells.next.from(slot[0]);
    slot[0] = Cells.next[disk];
  }

  /** Writes the links to the neighbours of `disk`, and returns how many there are. */
  static search(disk: i32, links: Span<i32>): i32 {
    const columns = Cells.columns;
    const rows = Cells.rows;
    const next = Cells.next;
    const anchor = Cells.anchor[disk];
    const radius = Cells.radius[disk];
    const home = Cells.placeOf(anchor);
    const homeColumn = i32x4.extract_lane(home, 0);
    const homeRow = i32x4.extract_lane(home, 1);
    let count = 0;
    let gathered = 0;
    for (let row = homeRow - 1; row <= homeRow + 1; row++) {
      const up = i32(row >= rows) - i32(row < 0);
      for (let column = homeColumn - 1; column <= homeColumn + 1; column++) {
        const across = i32(column >= columns) - i32(column < 0);
        const image = Link.to(0, across, up);
        let other = Cells.first[(row - up * rows) * columns + column - across * columns];
        // The end of a cell leads to itself. So four steps at a time need no branch, which would be mispredicted.
        do {
          const b = next[other];
          const c = next[b];
          const d = next[c];
          const four = i32x4(other, b, c, d);
          v128.store(changetype<usize>(candidates.from(gathered)), Link.toFour(four, image));
          gathered += 4 - popcnt(i32x4.bitmask(four));
          other = next[d];
          if (gathered > BATCH) {
            count += Cells.sift(candidates, gathered, disk, anchor, radius, true, links.from(count));
            gathered = 0;
          }
        } while (other !== END);
      }
    }
    return count + Cells.sift(candidates, gathered, disk, anchor, radius, true, links.from(count));
  }

  /**
   * Copies those of the links that are `near` a disk with this anchor and radius, or those that aren't, and returns how
   * many. The test gives the same answer from either end of a link.
   */
  @inline static sift(
    links: Span<i32>,
    count: i32,
    disk: i32,
    anchor: v128,
    radius: f64,
    near: bool,
    into: Span<i32>,
  ): i32 {
    const anchors = Cells.anchor;
    const radii = Cells.radius;
    const margin = Cells.margin;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const link = links[k];
      const reach = radius + radii[Link.disk(link)] + margin;
      const within = i32(Vec.norm2(Link.offset(anchors, link, anchor)) < reach * reach);
      into[kept] = link;
      kept += near ? within & i32(Link.disk(link) !== disk) : 1 - within;
    }
    return kept;
  }

  /** The column and the row, as two i32. */
  @inline private static placeOf(anchor: v128): v128 {
    const upright = Vec.of(Vec.x(anchor) - Vec.y(anchor) * Cells.slant, Vec.y(anchor));
    const place = f64x2.mul(upright, Vec.of(Cells.perX, Cells.perY));
    const last = Vec.of(Cells.columns - 1, Cells.rows - 1);
    return i32x4.trunc_sat_f64x2_s_zero(f64x2.pmax(f64x2.splat(0), f64x2.pmin(last, place)));
  }

  @inline private static cellOf(disk: i32): i32 {
    const place = Cells.placeOf(Cells.anchor[disk]);
    return i32x4.extract_lane(place, 1) * Cells.columns + i32x4.extract_lane(place, 0);
  }
}
