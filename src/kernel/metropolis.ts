// Standard Monte Carlo (the paper's section I): a random disk, a move uniform in the trial circle, and a test.
import { Disks, Link } from "./disks";
import { LastMove } from "./last-move";
import { Span } from "./memory";
import { HEXAGON, Neighbours } from "./neighbours";
import { diskRandom, random } from "./random";
import { Vec } from "./vector";

const BATCH = 128;
/** Above this many disks the system has left the cache, and reading ahead pays. */
const CACHED_DISKS = 50_000;
const disks = changetype<Span<i32>>(memory.data(BATCH * sizeof<i32>(), 16));
const moves = changetype<Span<v128>>(memory.data(BATCH * sizeof<v128>(), 16));
/** Takes the result of reading ahead, so that the reads aren't optimised away. */
const sink = changetype<Span<v128>>(memory.data(sizeof<v128>(), 16));

/** Draws `count` trials without a branch that depends on a random number. */
function drawTrials(count: i32): void {
  const n = Disks.count as u64;
  for (let k = 0; k < count; k++) disks[k] = (((diskRandom.bits() >> 22) * n) >> 42) as i32;

  // One draw gives two signed 32-bit coordinates. The half makes the grid symmetric, as detailed balance needs.
  const step2 = Disks.step * Disks.step;
  const unit = Disks.step / 2147483648.0;
  for (let k = 0; k < count; ) {
    const grid = f64x2.convert_low_i32x4_s(i64x2.splat(random.bits()));
    const move = Vec.scale(f64x2.add(grid, f64x2.splat(0.5)), unit);
    moves[k] = move;
    k += i32(Vec.norm2(move) < step2);
  }
}

/** WebAssembly has no prefetch. Plain reads that nothing waits for let the cache misses of a batch overlap. */
function readAhead(count: i32): void {
  const position = Disks.position;
  let bits = i32x4.splat(0);
  for (let k = 0; k < count; k++) {
    bits = v128.or(bits, v128.or(position[disks[k]], i32x4.splat(Neighbours.stored(disks[k]).count)));
  }
  for (let k = 0; k < count; k++) {
    const links = Neighbours.stored(disks[k]).links;
    for (let j = 0; j < HEXAGON; j++) bits = v128.or(bits, position[Link.disk(links[j])]);
  }
  sink[0] = bits;
}

class Trial {
  /** A mask: whether each of two neighbours overlaps a disk of this radius at `target`. */
  @inline static overlaps(position: Span<v128>, target: v128, radius: f64, a: i32, b: i32, equal: bool): v128 {
    const distances2 = Vec.norms2(Link.offset(position, a, target), Link.offset(position, b, target));
    if (equal) return f64x2.lt(distances2, f64x2.splat(4));
    const contact = f64x2.add(Vec.of(Disks.radius[Link.disk(a)], Disks.radius[Link.disk(b)]), f64x2.splat(radius));
    return f64x2.lt(distances2, Vec.square(contact));
  }

  /** `equal` is a constant at each call, so this compiles to one loop for equal disks and one for mixtures. */
  @inline static runBatch(count: i32, equal: bool): i32 {
    const position = Disks.position;
    let accepted = 0;
    for (let k = 0; k < count; k++) {
      const disk = disks[k];
      const target = f64x2.add(position[disk], moves[k]);
      const radius = equal ? 1 : Disks.radius[disk];
      const list = Neighbours.of(disk);
      const links = list.links;
      let blocked = Trial.overlaps(position, target, radius, links[0], links[1], equal);
      blocked = v128.or(blocked, Trial.overlaps(position, target, radius, links[2], links[3], equal));
      blocked = v128.or(blocked, Trial.overlaps(position, target, radius, links[4], links[5], equal));
      for (let j = (list.count as i32) - 1; j >= HEXAGON; j -= 2) {
        blocked = v128.or(blocked, Trial.overlaps(position, target, radius, links[j], links[j - 1], equal));
      }
      if (v128.any_true(blocked)) continue;
      LastMove.record(disk, moves[k]);
      Neighbours.move(disk, target);
      accepted++;
    }
    return accepted;
  }
}

function runBatch(count: i32): i32 {
  drawTrials(count);
  if (Disks.count > CACHED_DISKS) readAhead(count);
  return Disks.equal ? Trial.runBatch(count, true) : Trial.runBatch(count, false);
}

/** Makes `trials` trials, and returns how many were accepted. */
export function metropolis(trials: i32): i32 {
  let accepted = 0;
  for (let left = trials; left > 0; left -= BATCH) accepted += runBatch(min(left, BATCH));
  return accepted;
}
