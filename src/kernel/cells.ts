// A cell list over the disks' anchors: the places where they stood when they were last listed.
import { Box, Disks, Link } from "./disks";
import { reserve, Span } from "./memory";
import { Vec } from "./vector";

const END = -1;

export class Cells {
  static anchor: Span<v128> = changetype<Span<v128>>(0);
  /** Two disks are neighbours while their anchors are closer than their radii plus this. */
  private static margin: f64;
  private static columns: i32;
  private static rows: i32;
  private static first: Span<i32> = changetype<Span<i32>>(0);
  private static next: Span<i32> = changetype<Span<i32>>(0);

  static reserve(largestRadius: f64, margin: f64): void {
    // A dilute gas gets larger cells, so that there are never more cells than disks.
    const count = Disks.count as f64;
    const side = max(2 * largestRadius + margin, sqrt((Box.lx * Box.ly) / count));
    Cells.margin = margin;
    Cells.columns = max(1, min(count, Box.width() / side)) as i32;
    Cells.rows = max(1, min(count, Box.ly / side)) as i32;
    Cells.anchor = reserve<v128>(Disks.count);
    Cells.first = reserve<i32>(Cells.columns * Cells.rows);
    Cells.next = reserve<i32>(Disks.count);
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
    const anchors = Cells.anchor;
    const anchor = anchors[disk];
    const home = Cells.cellOf(disk);
    const homeRow = home / columns;
    const homeColumn = home - homeRow * columns;
    let count = 0;
    for (let row = homeRow - 1; row <= homeRow + 1; row++) {
      const up = i32(row >= rows) - i32(row < 0);
      for (let column = homeColumn - 1; column <= homeColumn + 1; column++) {
        const across = i32(column >= columns) - i32(column < 0);
        const cell = (row - up * rows) * columns + column - across * columns;
        for (let other = Cells.first[cell]; other !== END; other = Cells.next[other]) {
          const link = Link.to(other, across, up);
          // Summed in this order, the test gives the same answer from either end.
          const reach = Disks.radius[disk] + Disks.radius[other] + Cells.margin;
          links[count] = link;
          count += i32(Vec.norm2(Link.offset(anchors, link, anchor)) < reach * reach) & i32(other !== disk);
        }
      }
    }
    return count;
  }

  private static cellOf(disk: i32): i32 {
    const fractions = Box.fractions(Cells.anchor[disk]);
    const column = max(0, min(Cells.columns - 1, (Vec.x(fractions) * Cells.columns) as i32));
    const row = max(0, min(Cells.rows - 1, (Vec.y(fractions) * Cells.rows) as i32));
    return row * Cells.columns + column;
  }
}
