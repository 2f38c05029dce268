// The rejection-free method (the paper's section II B): wait, choose a disk, move it, refresh the areas around it.
import { Disks, Link } from "./disks";
import { Construction, freeArea, measureDisk, Region } from "./free-area";
import { LastMove } from "./last-move";
import { MAX_NEAR, Span } from "./memory";
import { Neighbours } from "./neighbours";
import { Sampler } from "./new-position";
import { high, low } from "./new-position/rectangle";
import { random } from "./random";
import { SumTree } from "./sum-tree";
import { Vec } from "./vector";
import { Wait } from "./waiting-time";

const STALE_BYTES = (2 * MAX_NEAR + 2) * sizeof<i32>();
/** The disks whose areas the latest event changed. */
export const stale = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));
const paths = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));

export class Events {
  static staleCount: i32;
  /** How many events the latest call of `rejectionFree` made. */
  static count: i32;
}

/** Computes every area and the tree above them. */
export function measureAll(): void {
  for (let disk = 0; disk < Disks.count; disk++) SumTree.leaves[disk] = freeArea(disk);
  SumTree.build();
}

/** Adds to the `count` stale disks those whose trial circle this disk shades from `here` or from `there`. */
function addShaded(disk: i32, here: v128, there: v128, count: i32): i32 {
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

/** Whether the region that was just sampled is a closed cage, and all within reach of the new position too. */
function keepsItsCage(displacement: v128): bool {
  if (Region.construction !== Construction.ClosedCage) return false;
  const farthest = f64x2.pmax(f64x2.sub(high[0], displacement), f64x2.sub(displacement, low[0]));
  return Vec.norm2(farthest) < Disks.step * Disks.step;
}

function event(): void {
  const disk = SumTree.choose(random.uniform());
  measureDisk(disk);
  Sampler.prepare();
  const displacement = Sampler.draw();
  LastMove.record(disk, displacement);

  const from = Disks.position[disk];
  const to = f64x2.add(from, displacement);
  stale[0] = disk;
  let count = addShaded(disk, from, to, i32(!keepsItsCage(displacement)));
  if (Neighbours.move(disk, to)) count = addShaded(disk, Disks.position[disk], Disks.position[disk], count);

  for (let k = 0; k < count; k++) SumTree.leaves[stale[k]] = freeArea(stale[k]);
  SumTree.update(stale, count, paths);
  Events.staleCount = count;
}

/** Lets up to `trials` trials pass, but stops right after event number `maxEvents`. Returns how many passed. */
export function rejectionFree(trials: u64, maxEvents: i32): u64 {
  const perArea = 1 / (Math.PI * Disks.step * Disks.step * Disks.count);
  let left = trials;
  let events = 0;
  while (left > 0 && events < maxEvents) {
    if (Wait.trials === 0) Wait.draw(SumTree.total * perArea);
    const passed = min(left, Wait.trials);
    left -= passed;
    Wait.trials -= passed;
    if (Wait.trials === 0 && Wait.endsInEvent) {
      event();
      events++;
    }
  }
  Events.count = events;
  return trials - left;
}
