// Each bond's gap |c|² − 4σ², kept at both of its ends, and the bound on a free area that follows from a disk's six.
// docs/reference/thinning.md proves the bound.
import { Disks, Link } from "../disks";
import { reserve, Span } from "../memory";
import { HEXAGON, Neighbours } from "../neighbours";
import { Vec } from "../vector";

/** The highest level. Level 0 says that a disk has no bound, or one above the cap. */
export const TOP_LEVEL = 255;
/** Lifts a gap over the rounding to float32, and a bound over that of its own arithmetic. */
const GAP_MARGIN = 1 + 2e-7;
const BOUND_MARGIN = 1 + 1e-5;
/** More than the rounding of positions can hide. */
const LEAST_GAP = 1e-11;
/** In σ². The proof holds up to this sum of the six gaps. */
const WIDEST_SUM = 1.25;
const SLOT_BITS = 3;
const IS_HEXAGON = 1 << (HEXAGON * SLOT_BITS);

/** Half a cache line. The gaps are in the order of the disk's list. */
@final
@unmanaged
export class GapRecord {
  @inline get gaps(): Span<f32> {
    return changetype<Span<f32>>(this);
  }

  /** For each neighbour, which of its gaps is the one to this disk. A seventh takes what no one will read. */
  @inline get slots(): i32 {
    return load<i32>(changetype<usize>(this), 28);
  }

  @inline set slots(slots: i32) {
    store<i32>(changetype<usize>(this), slots, 28);
  }

  /** The widths of the three strips: each the sum of two opposite gaps. */
  @inline get widths(): v128 {
    return f32x4.add(v128.load(changetype<usize>(this)), v128.load(changetype<usize>(this), 12));
  }
}

/** The numbers that the hot loop needs as vectors. */
@final
@unmanaged
class Constants {
  contact2: v128;
  margin: v128;
  leastGap: v128;
  widestSum: v128;
  slackOfSquare: v128;
  slackOfCube: v128;
  levelsOfArea: v128;
  levelsOfBend: v128;
  cap: v128;
}
const constants = changetype<Constants>(memory.data(offsetof<Constants>(), 16));

export class Gaps {
  /** σ: only a disk of this radius, among six of this radius, has a bound. */
  static radius: f64;
  static perRadius2: f64;
  /** The area that one level stands for. */
  static quantum: f64;
  private static records: usize;

  static reserve(radius: f64): void {
    Gaps.radius = radius;
    Gaps.perRadius2 = 1 / (radius * radius);
    Gaps.records = changetype<usize>(reserve<f32>(8 * (Disks.count + 1)));
  }

  static setCap(cap: f64): void {
    const radius2 = Gaps.radius * Gaps.radius;
    const levelsOfArea = (BOUND_MARGIN * TOP_LEVEL) / (8 * sqrt(3.0) * radius2 * cap);
    Gaps.quantum = cap / TOP_LEVEL;
    constants.contact2 = f64x2.splat(4 * radius2);
    constants.margin = f64x2.splat(GAP_MARGIN);
    constants.leastGap = f64x2.splat(LEAST_GAP);
    constants.widestSum = f32x4.splat((WIDEST_SUM * radius2) as f32);
    constants.slackOfSquare = f32x4.splat((1 / (24 * radius2)) as f32);
    constants.slackOfCube = f32x4.splat((1 / (24 * radius2 * radius2)) as f32);
    constants.levelsOfArea = f32x4.splat(levelsOfArea as f32);
    constants.levelsOfBend = f32x4.splat((levelsOfArea / (16 * radius2)) as f32);
    constants.cap = f32x4.splat(TOP_LEVEL as f32);
  }

  @inline static of(disk: i32): GapRecord {
    return changetype<GapRecord>(Gaps.records + ((disk as usize) << 5));
  }

  @inline static slot(slots: i32, k: i32): i32 {
    return (slots >> (SLOT_BITS * k)) & ((1 << SLOT_BITS) - 1);
  }

  /** The gaps from `point` to two neighbours, negative for an overlap. They are the same bits from either end. */
  @inline static toTwo(position: Span<v128>, a: i32, b: i32, point: v128): v128 {
    return f64x2.sub(Vec.norms2(Link.offset(position, a, point), Link.offset(position, b, point)), constants.contact2);
  }

  /** Two gaps as they are stored, in the low lanes. */
  @inline static roundedUp(gaps: v128): v128 {
    return f32x4.demote_f64x2_zero(f64x2.add(f64x2.mul(f64x2.abs(gaps), constants.margin), constants.leastGap));
  }

  /** How far each end of a strip lies beyond its gap, where the six gaps add up to `sum`. */
  @inline static slack(sum: f64): f64 {
    const scaled = sum * Gaps.perRadius2;
    return sum * scaled * (1 + scaled) * (1.0 / 48);
  }

  /** The bounds of four disks in quanta, rounded up, from the widths of their strips. */
  @inline static levels(a: v128, b: v128, c: v128, d: v128): v128 {
    const ab = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const cd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const first = v128.shuffle<f64>(ab, cd, 0, 2);
    const second = v128.shuffle<f64>(ab, cd, 1, 3);
    const third = v128.shuffle<f64>(v128.shuffle<f32>(a, b, 2, 6, 3, 7), v128.shuffle<f32>(c, d, 2, 6, 3, 7), 0, 2);
    const sum = f32x4.add(f32x4.add(first, second), third);
    const slacks = f32x4.mul(
      f32x4.mul(sum, sum),
      f32x4.add(constants.slackOfSquare, f32x4.mul(sum, constants.slackOfCube)),
    );
    const narrow = f32x4.add(f32x4.pmin(first, second), slacks);
    const other = f32x4.add(f32x4.pmin(f32x4.pmax(first, second), third), slacks);
    const scale = f32x4.add(constants.levelsOfArea, f32x4.mul(sum, constants.levelsOfBend));
    const level = f32x4.ceil(f32x4.mul(f32x4.mul(narrow, scale), other));
    const sound = v128.and(f32x4.le(sum, constants.widestSum), f32x4.le(level, constants.cap));
    // Adding 2²³ leaves a small whole number in the lowest byte.
    return v128.and(sound, f32x4.add(level, f32x4.splat(8388608)));
  }

  static level(disk: i32): i32 {
    const widths = Gaps.of(disk).widths;
    return i8x16.extract_lane_u(Gaps.levels(widths, widths, widths, widths), 0);
  }

  /** Reads a disk's gaps off the positions. */
  static measure(disk: i32): void {
    const record = Gaps.of(disk);
    if (!(record.slots & IS_HEXAGON)) return;
    const links = Neighbours.stored(disk).links;
    for (let k = 0; k < HEXAGON; k += 2) {
      const two = Gaps.roundedUp(Gaps.toTwo(Disks.position, links[k], links[k + 1], Disks.position[disk]));
      v128.store64_lane(changetype<usize>(record.gaps.from(k)), two, 0);
    }
  }

  /** Finds where a disk's neighbours keep their gaps to it. A disk that is no hexagon gets gaps too wide for a bound. */
  static bind(disk: i32): void {
    const record = Gaps.of(disk);
    if (!Gaps.isHexagon(disk)) {
      record.slots = 0;
      for (let k = 0; k < HEXAGON; k++) record.gaps[k] = (Gaps.radius * Gaps.radius) as f32;
      return;
    }
    const links = Neighbours.inOrder(disk).links;
    let slots = IS_HEXAGON;
    for (let k = 0; k < HEXAGON; k++) {
      const other = Link.disk(links[k]);
      let slot = HEXAGON;
      if (Gaps.isHexagon(other)) {
        const theirs = Neighbours.inOrder(other).links;
        const back = Link.back(links[k], disk);
        for (let j = 0; j < HEXAGON; j++) slot = select(j, slot, theirs[j] === back);
      }
      slots |= slot << (SLOT_BITS * k);
    }
    record.slots = slots;
  }

  /** Whether a disk would have a bound under a cap that is high enough. It leaves the records alone. */
  static suit(disk: i32): bool {
    if (!Gaps.isHexagon(disk)) return false;
    const links = Neighbours.inOrder(disk).links;
    let sum = -4 * HEXAGON * Gaps.radius * Gaps.radius;
    for (let k = 0; k < HEXAGON; k++) sum += Vec.norm2(Link.offset(Disks.position, links[k], Disks.position[disk]));
    return sum * Gaps.perRadius2 <= WIDEST_SUM;
  }

  private static isHexagon(disk: i32): bool {
    const list = Neighbours.stored(disk);
    if (list.count !== HEXAGON) return false;
    if (Disks.equal) return true;
    for (let k = 0; k < HEXAGON; k++) if (Disks.radius[Link.disk(list.links[k])] !== Gaps.radius) return false;
    return Disks.radius[disk] === Gaps.radius;
  }
}
