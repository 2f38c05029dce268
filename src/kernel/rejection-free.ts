// The rejection-free method (the paper's section II B): wait, choose a disk, move it, refresh the areas around it.
import { Disks } from "./disks";
import { measureAreas } from "./free-area";
import { BATCH } from "./free-area/shadows";
import { LastMove } from "./last-move";
import { Span } from "./memory";
import { Neighbours } from "./neighbours";
import { PointSampler } from "./new-position";
import { diskRandom } from "./random";
import { CACHED_DISKS, EVENTS_AHEAD, readAheadOfEvents, readAround, readSiblings } from "./read-ahead";
import { addListed, STALE_BYTES, Stale, stale } from "./stale";
import { SumTree } from "./sum-tree";
import { Wait } from "./waiting-time";

const paths = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));

/** Fills every leaf, and the tree above them. */
export function measureAll(): void {
  for (let first = 0; first < Disks.count; first += BATCH) {
    for (let k = 0; k < BATCH; k++) paths[k] = first + k;
    measureAreas(paths, min(BATCH, Disks.count - first), SumTree.leaves);
  }
  SumTree.build();
}

function move(disk: i32): void {
  const displacement = PointSampler.drawFor(disk, SumTree.leaves[disk]);
  LastMove.record(disk, displacement);

  const from = Disks.position[disk];
  const to = f64x2.add(from, displacement);
  stale[0] = disk;
  let count = PointSampler.keepsOwnArea ? addListed(disk, stale, 0) : Stale.addShaded(disk, from, to, 1);
  if (Neighbours.move(disk, to)) count = Stale.addShaded(disk, Disks.position[disk], Disks.position[disk], count);

  measureAreas(stale, count, SumTree.leaves);
  SumTree.update(stale, count, paths);
  Stale.count = count;
}

/** Lets up to `trials` trials pass, but stops right after move number `maxMoves`. Returns how many passed. */
export function rejectionFree(trials: u64, maxMoves: i32): u64 {
  const perArea = 1 / (Math.PI * Disks.step * Disks.step * Disks.count);
  let left = trials;
  let moves = 0;
  while (left > 0 && moves < maxMoves) {
    if (Wait.trials === 0) Wait.draw(SumTree.total * perArea);
    const passed = min(left, Wait.trials);
    left -= passed;
    Wait.trials -= passed;
    if (Wait.trials === 0 && Wait.endsInEvent) {
      if (Disks.count > CACHED_DISKS && moves % EVENTS_AHEAD === 0) readAheadOfEvents();
      const siblings = SumTree.chooseSiblings(diskRandom.uniform());
      readSiblings(siblings);
      const disk = SumTree.chooseAmong(siblings);
      readAround(disk);
      move(disk);
      moves++;
    }
  }
  LastMove.count = moves;
  return trials - left;
}
