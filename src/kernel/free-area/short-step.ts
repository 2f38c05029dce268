// The survival-point method when the step is short beside the shadows, without trigonometry or branches per pair.
//
// Each shadow then borders the region with at most one arc. A point p on the shadow centred at c is named by its
// moment t = c × p, and every other shadow can only shorten the arc from one side. Where that picture fails, or
// hangs on a tie, this declines and the general method takes over.
import { Angle } from "../arctangent";
import { Span } from "../memory";
import { Vec } from "../vector";
import { BATCH, DECLINED, Shadows, shadowRadius, shadowX, shadowY } from "./shadows";

/** The longest step, as a share of a shadow's radius, for which the series in `wedges` is exact to rounding. */
export const SHORT_STEP = 0.26;
const MAX_SHADOWS = 12;
const MAX_PAIRS = (MAX_SHADOWS * (MAX_SHADOWS - 1)) / 2;
const TIE = 1e-9;

// A batch's shadows lie in one list and their pairs in another. Loops over each region's own would be too short to predict.
const SHADOW_BYTES = BATCH * MAX_SHADOWS * sizeof<f64>();
/** For each shadow, the moments (−t, t) of its arc's clockwise and counterclockwise ends. A negative sum means no arc. */
export const extent = changetype<Span<f64>>(memory.data(2 * SHADOW_BYTES, 16));
/** For each shadow, c · p and |c × p| at the points where it crosses the trial circle. */
const trialAlong = changetype<Span<f64>>(memory.data(SHADOW_BYTES, 16));
const trialAcross = changetype<Span<f64>>(memory.data(SHADOW_BYTES, 16));
const distance2 = changetype<Span<f64>>(memory.data(SHADOW_BYTES, 16));
const regionOf = changetype<Span<u8>>(memory.data(SHADOW_BYTES, 16));
/** Two shadows' places each. */
const pairs = changetype<Span<u8>>(memory.data(2 * BATCH * MAX_PAIRS + sizeof<v128>(), 16));
/** (0, 1), (0, 2), (1, 2), (0, 3) …: the pairs among m shadows come first. */
const allPairs = changetype<Span<u8>>(memory.data(2 * MAX_PAIRS + sizeof<v128>(), 16));
for (let b = 1, k = 0; b < MAX_SHADOWS; b++) {
  for (let a = 0; a < b; a++) {
    allPairs[k++] = a as u8;
    allPairs[k++] = b as u8;
  }
}

/**
 * What a region's shadows add up to. The trial circle's free arcs run between the ends that no other shadow cut. Their
 * angles add up to the argument of one complex product, with a lane for the clockwise ends and a lane for the
 * conjugates of the others.
 */
@final
@unmanaged
class Sums {
  twiceWedges: v128;
  re: v128;
  im: v128;
  /** A mask: whether any end lies on the trial circle. */
  open: v128;
  /** Half turns of the trial circle that count if none does: both for a region without shadows. */
  whole: f64;
  failed: i64;

  @inline static of(region: i32): Sums {
    return changetype<Sums>(SUMS + region * offsetof<Sums>());
  }
}
const SUMS = memory.data(BATCH * offsetof<Sums>(), 16);
/** Each region's free area, or DECLINED. */
export const shortStepAreas = changetype<Span<f64>>(memory.data(BATCH * sizeof<f64>(), 16));

export class ShortStep {
  /** How many the batch has. */
  static shadows: i32;
  private static regions: i32;
  private static pairs: i32;

  @inline static clear(): void {
    ShortStep.shadows = ShortStep.regions = ShortStep.pairs = 0;
  }

  /** Takes the shadows from the last region's end up to `end` as the next region's. */
  @inline static add(end: i32): void {
    const start = ShortStep.shadows;
    const tooMany = end - start > MAX_SHADOWS;
    const count = select(0, end - start, tooMany);
    const sums = Sums.of(ShortStep.regions);
    sums.twiceWedges = sums.im = sums.open = f64x2.splat(0);
    sums.re = f64x2.splat(1);
    sums.whole = 2 * i32(count === 0);
    sums.failed = i64(tooMany);
    // Sixteen bytes at a time: the next region overwrites what is too much.
    regionOf.from(start).pairs[0] = i8x16.splat(ShortStep.regions++ as i8);
    const ownPairs = pairs.from(2 * ShortStep.pairs).pairs;
    let k = 0;
    do ownPairs[k] = i8x16.add(allPairs.pairs[k], i8x16.splat(start as i8));
    while (16 * ++k < count * (count - 1));
    ShortStep.pairs += (count * (count - 1)) >> 1;
    ShortStep.shadows = start + count;
  }

  /** Fills `shortStepAreas`, and leaves each arc's ends in `extent`. */
  static measure(): void {
    const step = Shadows.step;
    const shadows = ShortStep.shadows;
    for (let k = 0; k < shadows; k++) {
      if (ShortStep.cutByTrialCircle(k, step)) Sums.of(regionOf[k]).failed = 1;
    }
    for (let k = 0, count = ShortStep.pairs; k < count; k++) {
      if (v128.any_true(ShortStep.cutPair(pairs[2 * k], pairs[2 * k + 1]))) Sums.of(regionOf[pairs[2 * k]]).failed = 1;
    }
    for (let k = 0; k < shadows; k++) ShortStep.addArc(k, Sums.of(regionOf[k]));
    for (let k = 0, count = ShortStep.regions; k < count; k++) shortStepAreas[k] = ShortStep.area(Sums.of(k), step);
  }

  /**
   * Twice the area between the origin and a shadow's arc, from the point nearest the origin to the one at sin φ = `sine`:
   * R·[(D − R)·sin φ − R·(φ − sin φ)].
   */
  @inline private static wedges(sine: v128, gap: v128, radius: v128): v128 {
    const s2 = Vec.square(sine);
    const s4 = Vec.square(s2);
    const first = Vec.horner(1.0 / 6, s2, f64x2.splat(3.0 / 40));
    const second = Vec.horner(5.0 / 112, s2, f64x2.splat(35.0 / 1152));
    const third = Vec.horner(63.0 / 2816, s2, f64x2.splat(231.0 / 13312));
    const fourth = Vec.horner(143.0 / 10240, s2, f64x2.splat(6435.0 / 557056));
    const series = f64x2.add(
      f64x2.add(first, f64x2.mul(s4, second)),
      f64x2.mul(Vec.square(s4), f64x2.add(third, f64x2.mul(s4, fourth))),
    );
    return f64x2.mul(f64x2.mul(radius, sine), f64x2.sub(gap, f64x2.mul(f64x2.mul(radius, s2), series)));
  }

  /** Cuts a shadow by the trial circle. Returns 1 if it is too small for the step or doesn't cross. */
  @inline private static cutByTrialCircle(k: i32, step: f64): i32 {
    const d2 = shadowX[k] * shadowX[k] + shadowY[k] * shadowY[k];
    const along = 0.5 * (d2 + step * step - shadowRadius[k] * shadowRadius[k]);
    const across = sqrt(step * step * d2 - along * along);
    distance2[k] = d2;
    trialAlong[k] = along;
    trialAcross[k] = across;
    extent.pairs[k] = f64x2.splat(across);
    return i32(!(across > 0)) | i32(step > SHORT_STEP * shadowRadius[k]);
  }

  /** Cuts two shadows by each other, one in each lane. Returns a mask that is set where the picture fails. */
  @inline private static cutPair(a: i32, b: i32): v128 {
    const cross = shadowX[a] * shadowY[b] - shadowY[a] * shadowX[b];
    const dot = shadowX[a] * shadowX[b] + shadowY[a] * shadowY[b];
    const d2 = Vec.of(distance2[a], distance2[b]);
    const r2 = Vec.square(Vec.of(shadowRadius[a], shadowRadius[b]));
    const lean = f64x2.sub(d2, f64x2.splat(dot));
    // The crossings lie `share` of the way to the other centre and ±`height` beside that line, in units of its length.
    const inverse = 1 / Vec.sum(lean);
    const share = Vec.horner(0.5, f64x2.sub(r2, Vec.swap(r2)), f64x2.splat(0.5 * inverse));
    const height = f64x2.splat(sqrt(Vec.x(r2) * inverse - Vec.x(share) * Vec.x(share)));
    const spread = f64x2.splat(abs(cross));

    // Shadows that don't cross have a NaN height, which pmin and the comparisons pass over.
    const endA = 2 * a + i32(cross > 0);
    const endB = 2 * b + i32(!(cross > 0));
    const ends = f64x2.pmin(Vec.of(extent[endA], extent[endB]), Vec.minus(share, spread, height, lean));
    extent[endA] = Vec.x(ends);
    extent[endB] = Vec.y(ends);

    // c · p less its value on the trial circle is (|p|² − step²)/2, for the nearer and the farther crossing.
    const middle = f64x2.sub(f64x2.sub(d2, f64x2.mul(share, lean)), Vec.of(trialAlong[a], trialAlong[b]));
    const half = f64x2.mul(height, spread);
    const closest = f64x2.pmin(f64x2.abs(f64x2.sub(middle, half)), f64x2.add(middle, half));
    const sideBySide = f64x2.gt(f64x2.pmin(share, lean), f64x2.splat(0));
    return v128.or(f64x2.lt(closest, f64x2.splat(TIE)), v128.not(sideBySide));
  }

  @inline private static addArc(k: i32, sums: Sums): void {
    const ends = extent.pairs[k];
    const radius = shadowRadius[k];
    const distance = sqrt(distance2[k]);
    const exists = f64x2.gt(f64x2.add(ends, Vec.swap(ends)), f64x2.splat(0));
    const sine = Vec.scale(ends, 1 / (distance * radius));
    const wedges = ShortStep.wedges(sine, f64x2.splat(distance - radius), f64x2.splat(radius));
    sums.twiceWedges = f64x2.add(sums.twiceWedges, v128.and(exists, wedges));

    const along = f64x2.splat(trialAlong[k]);
    const across = f64x2.splat(trialAcross[k]);
    const uncut = v128.and(exists, f64x2.eq(ends, across));
    const x = f64x2.splat(shadowX[k]);
    const y = Vec.of(shadowY[k], -shadowY[k]);
    const endRe = v128.bitselect(Vec.plus(x, along, y, across), f64x2.splat(1), uncut);
    const endIm = v128.and(Vec.minus(y, along, x, across), uncut);
    const re = sums.re;
    sums.re = Vec.minus(re, endRe, sums.im, endIm);
    sums.im = Vec.plus(re, endIm, sums.im, endRe);
    sums.open = v128.or(sums.open, uncut);
  }

  @inline private static area(sums: Sums, step: f64): f64 {
    const productRe = Vec.x(sums.re) * Vec.y(sums.re) - Vec.x(sums.im) * Vec.y(sums.im);
    const productIm = Vec.x(sums.re) * Vec.y(sums.im) + Vec.x(sums.im) * Vec.y(sums.re);
    const fromHalf = Angle.of(-productRe, -productIm);
    const open = i32(v128.any_true(sums.open));
    // Next to no free angle can't be told from next to a whole turn.
    if ((sums.failed as i32) | (open & i32(!(abs(fromHalf) < Math.PI - 1e-6)))) return DECLINED;
    return 0.5 * (Vec.sum(sums.twiceWedges) + step * step * (Math.PI * sums.whole + open * (Math.PI + fromHalf)));
  }
}
