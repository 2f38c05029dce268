// xoshiro256++ (Blackman and Vigna, ACM Trans. Math. Softw. 47, 36 (2021)), seeded by SplitMix64.

const JUMP_POLYNOMIAL = memory.data<u64>([
  0x180ec6d33cfd0aba, 0xd5a61266f0c9392c, 0xa9582618e03fc9aa, 0x39abdc4529b1661c,
]);
const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15;
const TWO_TO_MINUS_53: f64 = 1.0 / 9007199254740992.0;

/** Number k of the SplitMix64 sequence from a seed. It needs no state, so any number can be had at once. */
export class SplitMix {
  @inline static at(seed: u64, k: i32): u64 {
    let z = seed + (k as u32 as u64) * GOLDEN_GAMMA;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }
}

@final
@unmanaged
export class Random {
  a: u64;
  b: u64;
  c: u64;
  d: u64;

  /** Streams of one seed lie 2¹²⁸ draws apart, so they never overlap. */
  seed(seed: u64, stream: i32): void {
    this.a = SplitMix.at(seed, 1);
    this.b = SplitMix.at(seed, 2);
    this.c = SplitMix.at(seed, 3);
    this.d = SplitMix.at(seed, 4);
    for (let k = 0; k < stream; k++) this.jump();
  }

  @inline bits(): u64 {
    const a = this.a;
    const b = this.b;
    const c = this.c ^ a;
    const d = this.d ^ b;
    const result = rotl<u64>(a + this.d, 23) + a;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 17);
    this.d = rotl<u64>(d, 45);
    return result;
  }

  /** Uniform on [0, 1). */
  @inline uniform(): f64 {
    return Random.uniformOf(this.bits());
  }

  @inline static uniformOf(bits: u64): f64 {
    return ((bits >> 11) as i64 as f64) * TWO_TO_MINUS_53;
  }

  private jump(): void {
    let a: u64 = 0;
    let b: u64 = 0;
    let c: u64 = 0;
    let d: u64 = 0;
    for (let bit = 0; bit < 256; bit++) {
      if ((load<u8>(JUMP_POLYNOMIAL + (bit >> 3)) >> ((bit & 7) as u8)) & 1) {
        a ^= this.a;
        b ^= this.b;
        c ^= this.c;
        d ^= this.d;
      }
      this.bits();
    }
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }
}

/** Both generators, side by side, so that a checkpoint copies them as one block. */
export const GENERATORS = memory.data(2 * offsetof<Random>(), 16);
/** Draws the moves and the waiting times. */
export const random = changetype<Random>(GENERATORS);
/** Draws the disks. With a stream of their own, they can be drawn in batches, and foreseen. */
export const diskRandom = changetype<Random>(GENERATORS + offsetof<Random>());
