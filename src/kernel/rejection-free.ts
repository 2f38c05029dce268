// The rejection-free method (the paper's section II B): wait, choose a disk, move it, refresh the areas around it.
//
// Thinning goes past the paper. The tree then holds cheap outer bounds B_i ≥ A_i, and an event tries one point of a bound.
// A trial lands in that with probability B_i/Nπσ_s², and uniformly, so the dynamics are still exactly Metropolis's.
import { Disks, Link } from "./disks";
import { measureAreas } from "./free-area";
import { BATCH, DECLINED } from "./free-area/shadows";
import { LastMove } from "./last-move";
import { MAX_NEAR, Span } from "./memory";
import { Neighbours } from "./neighbours";
import { Sampler } from "./new-position";
import { Strips } from "./new-position/strips";
import { diskRandom } from "./random";
import { CACHED_DISKS, EVENTS_AHEAD, readAheadOfEvents, readAround, readSiblings } from "./read-ahead";
import { SumTree } from "./sum-tree";
import { Vec } from "./vector";
import { Wait } from "./waiting-time";

const STALE_BYTES = (2 * MAX_NEAR + 2) * sizeof<i32>();
/** The disks whose areas the latest event changed. */
export const stale = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));
const unbounded = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));
const paths = changetype<Span<i32>>(memory.data(STALE_BYTES, 16));

export class Events {
  static staleCount: i32;
  /** How many events the latest call of `rejectionFree` made, and how many moved a disk: fewer only under thinning. */
  static count: i32;
  static moves: i32;
  /** Whether the tree holds bounds. */
  static thinned: bool;
}

/** Stores what the tree holds for these disks: A_i, or under thinning a bound B_i where there is one. */
function measure(disks: Span<i32>, count: i32): void {
  if (!Events.thinned) {
    measureAreas(disks, count, SumTree.leaves);
    return;
  }
  let others = 0;
  for (let k = 0; k < count; k++) {
    const bound = Strips.around(disks[k], false);
    if (bound === DECLINED) unbounded[others++] = disks[k];
    else SumTree.leaves[disks[k]] = bound;
  }
  if (others > 0) measureAreas(unbounded, others, SumTree.leaves);
}

/** Fills every leaf, and the tree above them. */
export function measureAll(): void {
  for (let first = 0; first < Disks.count; first += BATCH) {
    for (let k = 0; k < BATCH; k++) paths[k] = first + k;
    measure(paths, min(BATCH, Disks.count - first));
  }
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

function refresh(count: i32): void {
  measure(stale, count);
  SumTree.update(stale, count, paths);
  Events.staleCount = count;
  Events.moves++;
}

function exactEvent(disk: i32): void {
  const area = SumTree.leaves[disk];
  const caged =
    !Sampler.prefersSectors && Strips.suitSystem() && Strips.around(disk, true) !== DECLINED && Strips.suit(area);
  const displacement = caged ? Strips.sampleCage() : Sampler.drawFor(disk, area);
  LastMove.record(disk, displacement);

  const from = Disks.position[disk];
  const to = f64x2.add(from, displacement);
  stale[0] = disk;
  let count = caged && Strips.withinStep() ? addListed(disk, 0) : addShaded(disk, from, to, 1);
  if (Neighbours.move(disk, to)) count = addShaded(disk, Disks.position[disk], Disks.position[disk], count);

  refresh(count);
}

/** Adds every listed neighbour: all six shade a small cage, and a bound depends on those that cast no shadow too. */
function addListed(disk: i32, count: i32): i32 {
  const list = Neighbours.inOrder(disk);
  const listed = list.count as i32;
  for (let k = 0; k < listed; k++) stale[count + k] = Link.disk(list.links[k]);
  return count + listed;
}

function thinnedEvent(disk: i32): void {
  const bounded = Strips.around(disk, true) !== DECLINED;
  const displacement = bounded ? Strips.samplePolygon() : Sampler.drawFor(disk, SumTree.leaves[disk]);
  if (bounded && !Strips.allow(displacement)) return;
  LastMove.record(disk, displacement);

  stale[0] = disk;
  let count = addListed(disk, 1);
  if (Neighbours.move(disk, f64x2.add(Disks.position[disk], displacement))) count = addListed(disk, count);

  refresh(count);
}

/** Lets up to `trials` trials pass, but stops right after event number `maxEvents`. Returns how many passed. */
export function rejectionFree(trials: u64, maxEvents: i32): u64 {
  const perArea = 1 / (Math.PI * Disks.step * Disks.step * Disks.count);
  let left = trials;
  let events = 0;
  Events.moves = 0;
  while (left > 0 && events < maxEvents) {
    if (Wait.trials === 0) Wait.draw(SumTree.total * perArea);
    const passed = min(left, Wait.trials);
    left -= passed;
    Wait.trials -= passed;
    if (Wait.trials === 0 && Wait.endsInEvent) {
      if (Disks.count > CACHED_DISKS && events % EVENTS_AHEAD === 0) readAheadOfEvents();
      const siblings = SumTree.chooseSiblings(diskRandom.uniform());
      readSiblings(siblings);
      const disk = SumTree.chooseAmong(siblings);
      readAround(disk);
      if (Events.thinned) thinnedEvent(disk);
      else exactEvent(disk);
      events++;
    }
  }
  Events.count = events;
  return trials - left;
}
