// Where each disk's rate is kept: its bound as a level, or else its exact area in the sum tree.
import { Disks } from "../disks";
import { measureAreas } from "../free-area";
import { reserve, Span } from "../memory";
import { Neighbours } from "../neighbours";
import { addListed, STALE_BYTES, Stale, stale } from "../stale";
import { SumTree } from "../sum-tree";
import { Gaps, TOP_LEVEL } from "./gaps";

const nearby = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));
const scratch = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));

export class Levels {
  /** One for each disk, and a last one that stands for all the tree's slots. */
  static of: Span<u8> = changetype<Span<u8>>(0);

  static reserve(): void {
    Levels.of = reserve<u8>(Disks.count + 1);
    Levels.of[Disks.count] = TOP_LEVEL as u8;
  }

  /** Finds every level, and takes the disks that have one out of the tree. The others' leaves must be their areas. */
  static fill(): void {
    for (let disk = 0; disk < Disks.count; disk++) {
      Gaps.bind(disk);
      Gaps.measure(disk);
      Levels.of[disk] = Gaps.level(disk) as u8;
      if (Levels.of[disk] > 0) SumTree.leaves[disk] = 0;
    }
    SumTree.build();
  }

  /** Brings the tree up to date with the levels of the first `count` stale disks. */
  static refresh(count: i32): void {
    let changed = 0;
    let exact = 0;
    for (let k = 0; k < count; k++) {
      const disk = stale[k];
      if (Levels.of[disk] === 0) scratch[exact++] = disk;
      else if (SumTree.leaves[disk] === 0) continue;
      SumTree.leaves[disk] = 0;
      stale[changed++] = disk;
    }
    measureAreas(scratch, exact, SumTree.leaves);
    SumTree.update(stale, changed, scratch);
  }

  /** Moves any disk, with whatever neighbours. */
  static move(disk: i32, to: v128): void {
    stale[0] = nearby[0] = disk;
    let shaded = Stale.addShaded(disk, Disks.position[disk], to, 1);
    let count = addListed(disk, nearby, 1);
    if (Neighbours.move(disk, to)) {
      shaded = Stale.addShaded(disk, Disks.position[disk], Disks.position[disk], shaded);
      count = addListed(disk, nearby, count);
      // Their lists may have changed, and with them the slots that their own neighbours write to.
      for (let k = 0; k < count; k++) {
        scratch[0] = nearby[k];
        for (let j = addListed(nearby[k], scratch, 1) - 1; j >= 0; j--) Gaps.bind(scratch[j]);
      }
    }
    for (let k = 0; k < count; k++) {
      const other = nearby[k];
      Gaps.measure(other);
      const level = Gaps.level(other);
      if ((level === 0) !== (Levels.of[other] === 0)) stale[shaded++] = other;
      Levels.of[other] = level as u8;
    }
    Levels.refresh(shaded);
  }
}
