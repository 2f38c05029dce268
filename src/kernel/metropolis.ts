// Standard Monte Carlo (the paper's section I): a random disk, a move uniform in the trial circle, and a test.
import { Cells } from "./cells";
import { Disks } from "./disks";
import { LastMove } from "./last-move";
import { Span } from "./memory";
import { Neighbours } from "./neighbours";
import { Overlap } from "./overlap";
import { diskRandom, random } from "./random";
import { CACHED_DISKS, readAheadOfCrowdedTrials, readAheadOfTrials } from "./read-ahead";
import { Vec } from "./vector";

const BATCH = 256;
const disks = changetype<Span<i32>>(memory.data(BATCH * sizeof<i32>(), 16));
/** Two signed 32-bit coordinates each. */
const moves = changetype<Span<u64>>(memory.data(BATCH * sizeof<u64>(), 16));
/** For each trial of a crowded batch, the links to the two neighbours that its move heads for. */
const linksAhead = changetype<Span<u64>>(memory.data(BATCH * sizeof<u64>(), 16));
/** Where those are among six in counterclockwise order, by the four highest bits of a move's y and of its x. */
const placeAhead = changetype<Span<u8>>(memory.data(256, 16));
for (let k = 0; k < 256; k++) {
  const x = 2 * ((k << 28) >> 28) + 1;
  const y = 2 * ((k << 24) >> 28) + 1;
  placeAhead[k] = (2 * x > abs(y) ? 2 : y < 0 ? 0 : 4) as u8;
}

/** Draws `count` trials. No number is left over, so the size of a batch changes nothing. */
function drawTrials(count: i32): void {
  const n = Disks.count as u64;
  for (let k = 0; k < count; k++) disks[k] = (((diskRandom.bits() >> 22) * n) >> 42) as i32;
  for (let kept = 0; kept < count; ) {
    // Odd coordinates make the grid symmetric, as detailed balance needs.
    const word = random.bits() | 0x100000001;
    const x = word as i32 as i64;
    const y = (word as i64) >> 32;
    moves[kept] = word;
    kept += i32(x * x + y * y < (1 as i64) << 62);
  }
}

/**
 * In a loop of its own, the waits for memory overlap. Even a list that is out of order, overflows or has changed since
 * names images of other disks, and any overlap with those is a true one.
 */
function lookAhead(count: i32): void {
  const stride = Neighbours.capacity + 1;
  const links = Neighbours.stored(0).links;
  for (let k = 0; k < count; k++) {
    const bytes = changetype<Span<u8>>(moves.from(k));
    const place = placeAhead[((bytes[7] as i32) & 0xf0) | ((bytes[3] as i32) >> 4)] as i32;
    linksAhead[k] = load<u64>(changetype<usize>(links.from(disks[k] * stride + place)));
  }
}

class Trial {
  /** Whether the latest batch was nearly all rejected. It only picks the quicker of two loops with the same result. */
  static crowded: bool;
  /** In this batch. */
  static accepted: i32;
  /** The size of the latest batch. */
  static drawn: i32;

  /** The length of a move's integer coordinate. */
  @inline static unit(): v128 {
    return f64x2.splat(Disks.step / 2147483648.0);
  }

  @inline static move(k: i32, unit: v128): v128 {
    return f64x2.mul(f64x2.convert_low_i32x4_s(v128.load64_zero(changetype<usize>(moves.from(k)))), unit);
  }

  /**
   * Where acceptance is a toss-up, a branch on it would be mispredicted, so every trial stores a position: the new or
   * the old. It stops short of a trial that needs more than the stored list.
   */
  @inline static runOpen(start: i32, count: i32, unit: v128, equal: bool): i32 {
    const position = Disks.position;
    const anchor = Cells.anchor;
    const capacity = Neighbours.capacity;
    const halfSkin2 = Neighbours.halfSkin2;
    let accepted = 0;
    let last = 0;
    let k = start;
    for (; k < count; k++) {
      const disk = disks[k];
      const list = Neighbours.stored(disk);
      if ((list.count as i32) > capacity) break;
      const from = position[disk];
      const target = f64x2.add(from, Trial.move(k, unit));
      if (Vec.norm2(f64x2.sub(target, anchor[disk])) > halfSkin2) break;
      const lanes = Overlap.mask(position, target, equal ? 1 : Disks.radius[disk], list, equal);
      const blocked = v128.or(lanes, Vec.swap(lanes));
      const rejected = i32x4.extract_lane(blocked, 0);
      position[disk] = v128.bitselect(from, target, blocked);
      accepted += 1 + rejected;
      last = select(last, k, rejected);
    }
    if (accepted > 0) LastMove.record(disks[last], Trial.move(last, unit));
    Trial.accepted += accepted;
    return k;
  }

  /** Where nearly all is rejected, the two neighbours ahead of the move nearly always do it. It stops where they don't. */
  @inline static runCrowded(start: i32, count: i32, unit: v128, equal: bool): i32 {
    const position = Disks.position;
    let k = start;
    for (; k < count; k++) {
      const disk = disks[k];
      const target = f64x2.add(position[disk], Trial.move(k, unit));
      const ahead = changetype<Span<i32>>(linksAhead.from(k));
      if (!v128.any_true(Overlap.ofTwo(position, target, equal ? 1 : Disks.radius[disk], ahead[0], ahead[1], equal)))
        break;
    }
    return k;
  }
}

// `equal` is a constant in each of these. As arms of one conditional, the optimiser would fold them back together.
function runOpenEqual(start: i32, count: i32, unit: v128): i32 {
  return Trial.runOpen(start, count, unit, true);
}
function runOpenMixed(start: i32, count: i32, unit: v128): i32 {
  return Trial.runOpen(start, count, unit, false);
}
function runCrowdedEqual(start: i32, count: i32, unit: v128): i32 {
  return Trial.runCrowded(start, count, unit, true);
}
function runCrowdedMixed(start: i32, count: i32, unit: v128): i32 {
  return Trial.runCrowded(start, count, unit, false);
}

/** Settles the easy trials from `start` on, in a loop that makes no call. Returns the first that is left. */
function runEasy(start: i32, count: i32, unit: v128): i32 {
  if (Trial.crowded) return Disks.equal ? runCrowdedEqual(start, count, unit) : runCrowdedMixed(start, count, unit);
  return Disks.equal ? runOpenEqual(start, count, unit) : runOpenMixed(start, count, unit);
}

/** One trial, plainly. */
function runOne(k: i32, unit: v128): void {
  const disk = disks[k];
  const target = f64x2.add(Disks.position[disk], Trial.move(k, unit));
  const list = Trial.crowded ? Neighbours.inOrder(disk) : Neighbours.of(disk);
  if (Overlap.any(Disks.position, target, Disks.radius[disk], list, false)) return;
  LastMove.record(disk, Trial.move(k, unit));
  Neighbours.move(disk, target);
  Trial.accepted++;
}

/** Makes `trials` trials, and returns how many were accepted. */
export function metropolis(trials: i32): i32 {
  const unit = Trial.unit();
  let total = 0;
  for (let left = trials; left > 0; left -= BATCH) {
    const count = min(left, BATCH);
    drawTrials(count);
    Trial.drawn = count;
    if (Trial.crowded) lookAhead(count);
    if (Disks.count > CACHED_DISKS) {
      if (Trial.crowded) readAheadOfCrowdedTrials(disks, changetype<Span<i32>>(linksAhead), count);
      else readAheadOfTrials(disks, count);
    }
    Trial.accepted = 0;
    for (let k = runEasy(0, count, unit); k < count; k = runEasy(k + 1, count, unit)) runOne(k, unit);
    Trial.crowded = 12 * Trial.accepted < count;
    total += Trial.accepted;
  }
  return total;
}

const lastTrial = changetype<Span<v128>>(memory.data(sizeof<v128>(), 16));

export function lastTrialDisk(): i32 {
  return Trial.drawn > 0 ? disks[Trial.drawn - 1] : -1;
}

export function lastTrialAt(): usize {
  lastTrial[0] = Trial.move(Trial.drawn - 1, Trial.unit());
  return changetype<usize>(lastTrial);
}
