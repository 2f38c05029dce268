// Standard Monte Carlo (the paper's section I): a random disk, a move uniform in the trial circle, and a test.
import { Disks, Link } from "./disks";
import { LastMove } from "./last-move";
import { Span } from "./memory";
import { HEXAGON, NeighbourList, Neighbours } from "./neighbours";
import { diskRandom, random } from "./random";
import { CACHED_DISKS, readAheadOfTrials } from "./read-ahead";
import { Vec } from "./vector";

const BATCH = 256;
const words = changetype<Span<u64>>(memory.data(BATCH * sizeof<u64>(), 16));
const disks = changetype<Span<i32>>(memory.data(BATCH * sizeof<i32>(), 16));
/** Two signed 32-bit coordinates each. */
const moves = changetype<Span<u64>>(memory.data(BATCH * sizeof<u64>(), 16));

/** Draws `count` trials. No number is left over, so the size of a batch changes nothing. */
function drawTrials(count: i32): void {
  const n = Disks.count as u64;
  diskRandom.fill(words, count);
  for (let k = 0; k < count; k++) disks[k] = (((words[k] >> 22) * n) >> 42) as i32;

  for (let kept = 0; kept < count; ) {
    const missing = count - kept;
    random.fill(words, missing);
    for (let k = 0; k < missing; k++) {
      // Odd coordinates make the grid symmetric, as detailed balance needs.
      const word = words[k] | 0x100000001;
      const x = word as i32 as i64;
      const y = (word as i64) >> 32;
      moves[kept] = word;
      kept += i32(x * x + y * y < (1 as i64) << 62);
    }
  }
}

class Trial {
  /** Whether the latest batch was nearly all rejected. It only picks the quicker of two loops with the same result. */
  static crowded: bool;

  @inline static move(k: i32, unit: v128): v128 {
    return f64x2.mul(f64x2.convert_low_i32x4_s(v128.load64_zero(changetype<usize>(moves.from(k)))), unit);
  }

  /** The first of the two neighbours, among six in counterclockwise order, that a move heads for. */
  @inline static ahead(k: i32): i32 {
    const x = moves[k] as i32;
    const y = (moves[k] >> 32) as i32;
    return select(2, select(0, 4, y < 0), x > abs(y >> 1));
  }

  /** A mask: whether each of two neighbours overlaps a disk of this radius at `target`. */
  @inline static overlaps(position: Span<v128>, target: v128, radius: f64, a: i32, b: i32, equal: bool): v128 {
    const distances2 = Vec.norms2(Link.offset(position, a, target), Link.offset(position, b, target));
    if (equal) return f64x2.lt(distances2, f64x2.splat(4));
    const contact = f64x2.add(Vec.of(Disks.radius[Link.disk(a)], Disks.radius[Link.disk(b)]), f64x2.splat(radius));
    return f64x2.lt(distances2, Vec.square(contact));
  }

  @inline static blocked(position: Span<v128>, target: v128, radius: f64, list: NeighbourList, equal: bool): bool {
    const links = list.links;
    let blocked = Trial.overlaps(position, target, radius, links[0], links[1], equal);
    blocked = v128.or(blocked, Trial.overlaps(position, target, radius, links[2], links[3], equal));
    blocked = v128.or(blocked, Trial.overlaps(position, target, radius, links[4], links[5], equal));
    for (let j = (list.count as i32) - 1; j >= HEXAGON; j -= 2) {
      blocked = v128.or(blocked, Trial.overlaps(position, target, radius, links[j], links[j - 1], equal));
    }
    return v128.any_true(blocked);
  }

  /**
   * Where acceptance is a toss-up, a branch on it would be mispredicted, so every trial stores a position: the new or
   * the old. `equal` is a constant at each call, so this compiles to one loop for equal disks and one for mixtures.
   */
  @inline static runOpen(count: i32, unit: v128, equal: bool): i32 {
    const position = Disks.position;
    let accepted = 0;
    let last = 0;
    for (let k = 0; k < count; k++) {
      const disk = disks[k];
      const from = position[disk];
      const target = f64x2.add(from, Trial.move(k, unit));
      const blocked = i32(Trial.blocked(position, target, equal ? 1 : Disks.radius[disk], Neighbours.of(disk), equal));
      Neighbours.move(disk, v128.bitselect(from, target, i32x4.splat(-blocked)));
      accepted += 1 - blocked;
      last = select(last, k, blocked);
    }
    if (accepted > 0) LastMove.record(disks[last], Trial.move(last, unit));
    return accepted;
  }

  /** Where nearly all is rejected, the two neighbours ahead of the move nearly always settle it. */
  @inline static runCrowded(count: i32, unit: v128, equal: bool): i32 {
    const position = Disks.position;
    let accepted = 0;
    for (let k = 0; k < count; k++) {
      const disk = disks[k];
      const target = f64x2.add(position[disk], Trial.move(k, unit));
      const radius = equal ? 1 : Disks.radius[disk];
      const list = Neighbours.inOrder(disk);
      const ahead = list.links.from(Trial.ahead(k));
      if (v128.any_true(Trial.overlaps(position, target, radius, ahead[0], ahead[1], equal))) continue;
      if (Trial.blocked(position, target, radius, list, equal)) continue;
      LastMove.record(disk, Trial.move(k, unit));
      Neighbours.move(disk, target);
      accepted++;
    }
    return accepted;
  }
}

// As arms of one conditional, the optimiser would fold these back into a loop that tests `equal` at every turn.
function runOpenEqual(count: i32, unit: v128): i32 {
  return Trial.runOpen(count, unit, true);
}
function runOpenMixed(count: i32, unit: v128): i32 {
  return Trial.runOpen(count, unit, false);
}
function runCrowdedEqual(count: i32, unit: v128): i32 {
  return Trial.runCrowded(count, unit, true);
}
function runCrowdedMixed(count: i32, unit: v128): i32 {
  return Trial.runCrowded(count, unit, false);
}

function runBatch(count: i32, unit: v128): i32 {
  if (Trial.crowded) return Disks.equal ? runCrowdedEqual(count, unit) : runCrowdedMixed(count, unit);
  return Disks.equal ? runOpenEqual(count, unit) : runOpenMixed(count, unit);
}

/** Makes `trials` trials, and returns how many were accepted. */
export function metropolis(trials: i32): i32 {
  const unit = f64x2.splat(Disks.step / 2147483648.0);
  let total = 0;
  for (let left = trials; left > 0; left -= BATCH) {
    const count = min(left, BATCH);
    drawTrials(count);
    if (Disks.count > CACHED_DISKS) readAheadOfTrials(disks, count);
    const accepted = runBatch(count, unit);
    Trial.crowded = 12 * accepted < count;
    total += accepted;
  }
  return total;
}
