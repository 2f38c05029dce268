// A block of trials, and the picks among them. Each trial is a pick with the same probability, whatever the disks do.
// So their number is binomial, and their times are needed only when the clock stops within the block.
import { Span } from "../memory";
import { Random, SplitMix } from "../random";

const MEAN_PICKS = 128;
/** Eleven standard deviations above the mean. */
export const MOST_PICKS = 256;
const LONGEST: f64 = 4611686018427387904.0;

/** The distribution function of the number of picks, up to a factor. */
const cumulative = changetype<Span<f64>>(memory.data(MOST_PICKS * sizeof<f64>(), 16));
const times = changetype<Span<u64>>(memory.data(MOST_PICKS * sizeof<u64>(), 16));
export const picks = changetype<Span<i32>>(memory.data(MOST_PICKS * sizeof<i32>(), 16));

/** A slot and a mark in one word. The pick is dropped unless the mark is below the slot's level. */
export class Pick {
  @inline static slot(pick: i32): i32 {
    return pick >>> 8;
  }
  @inline static mark(pick: i32): i32 {
    return pick & 0xff;
  }
}

export class Block {
  /** The seed of all that is random in the block. */
  static key: u64;
  static length: u64;
  /** The trials that have passed. It is 0 between blocks. */
  static elapsed: u64;
  /** The number of picks. */
  static count: i32;
  private static timed: bool;

  /** From the next block on, a trial is a pick with this probability, which is at most 0.95. */
  static setChance(chance: f64): void {
    const length = min(floor(MEAN_PICKS / chance), LONGEST);
    const odds = chance / (1 - chance);
    let weight = 1.0;
    let sum = 0.0;
    for (let k = 0; k < MOST_PICKS; k++) {
      sum += weight;
      cumulative[k] = sum;
      weight *= (odds * (length - k)) / (k + 1);
    }
    Block.length = length as u64;
  }

  /** Draws the picks among `slots` slots, and names any past `last` as `last`. */
  static open(key: u64, slots: i32, last: i32): void {
    Block.key = key;
    Block.timed = false;
    const share = Random.uniformOf(SplitMix.at(key, 0)) * cumulative[MOST_PICKS - 1];
    let count = 0;
    for (let half = MOST_PICKS / 2; half > 0; half >>= 1) count += half & -i32(cumulative[count + half - 1] <= share);
    // The 40 high bits of a word choose the slot, and its 8 lowest are the mark.
    for (let k = 0; k < count; k++) {
      const word = SplitMix.at(key, k + 1);
      picks[k] = (min((((word >> 24) * (slots as u64)) >> 40) as i32, last) << 8) | Pick.mark(word as i32);
    }
    Block.count = count;
  }

  /** How many trials of the block have passed after this pick. */
  static timeOf(pick: i32): u64 {
    if (!Block.timed) Block.drawTimes();
    return times[pick];
  }

  /** How many picks are among the first `trials` trials. */
  static picksWithin(trials: u64): i32 {
    if (trials === Block.length) return Block.count;
    let count = 0;
    while (count < Block.count && Block.timeOf(count) <= trials) count++;
    return count;
  }

  /** Distinct, uniform and sorted. They take the numbers of the key's sequence that follow the picks'. */
  private static drawTimes(): void {
    const spareBits = clz(Block.length);
    for (let count = 0, k = MOST_PICKS; count < Block.count; ) {
      const time = SplitMix.at(Block.key, k++) >> spareBits;
      if (time === 0 || time > Block.length) continue;
      let at = count;
      while (at > 0 && times[at - 1] > time) at--;
      if (at > 0 && times[at - 1] === time) continue;
      for (let j = count++; j > at; j--) times[j] = times[j - 1];
      times[at] = time;
    }
    Block.timed = true;
  }
}
