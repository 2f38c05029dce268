// The survival-point method when the step is short beside the shadows, without trigonometry or branches per pair.
//
// Each shadow then borders the region with at most one arc. A point p on the shadow centred at c is named by its
// moment t = c × p, and every other shadow can only shorten the arc from one side. Where that picture fails, or
// hangs on a tie, this declines and the general method takes over.
import { Span } from "../memory";
import { Vec } from "../vector";
import { Shadows, shadowRadius, shadowX, shadowY } from "./shadows";

export const DECLINED = -1.0;
/** The longest step, as a share of a shadow's radius, for which the series in `wedges` is exact to rounding. */
export const SHORT_STEP = 0.26;
const MAX_SHADOWS = 12;
const TIE = 1e-9;

/** For each shadow, the moments (−t, t) of its arc's clockwise and counterclockwise ends. A negative sum means no arc. */
export const extent = changetype<Span<f64>>(memory.data(2 * MAX_SHADOWS * sizeof<f64>(), 16));
/** For each shadow, c · p and |c × p| at the points where it crosses the trial circle. */
const trialAlong = changetype<Span<f64>>(memory.data(MAX_SHADOWS * sizeof<f64>(), 16));
const trialAcross = changetype<Span<f64>>(memory.data(MAX_SHADOWS * sizeof<f64>(), 16));
const distance2 = changetype<Span<f64>>(memory.data(MAX_SHADOWS * sizeof<f64>(), 16));

class ShortStep {
  /**
   * Twice the area between the origin and a shadow's arc, from the point nearest the origin to the one at sin φ = `sine`:
   * R·[(D − R)·sin φ − R·(φ − sin φ)].
   */
  @inline static wedges(sine: v128, gap: v128, radius: v128): v128 {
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
  @inline static cutByTrialCircle(k: i32, step: f64): i32 {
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
  @inline static cutPair(a: i32, b: i32): v128 {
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
}

/** The free area of the current shadows, or DECLINED. Leaves each arc's ends in `extent`. */
export function shortStepArea(): f64 {
  const count = Shadows.count;
  const step = Shadows.step;
  if (count === 0) return Math.PI * step * step;
  if (count > MAX_SHADOWS) return DECLINED;
  let unfit = 0;
  let failed = i64x2.splat(0);
  for (let b = 0; b < count; b++) {
    unfit |= ShortStep.cutByTrialCircle(b, step);
    for (let a = 0; a < b; a++) failed = v128.or(failed, ShortStep.cutPair(a, b));
  }
  return unfit | i32(v128.any_true(failed)) ? DECLINED : sumArcs(count, step);
}

/**
 * The trial circle's free arcs run between the ends that no other shadow cut. Their angles add up to the argument
 * of one complex product, with a lane for the clockwise ends and a lane for the conjugates of the others.
 */
function sumArcs(count: i32, step: f64): f64 {
  let twice = f64x2.splat(0);
  let re = f64x2.splat(1);
  let im = f64x2.splat(0);
  let open = i64x2.splat(0);
  for (let k = 0; k < count; k++) {
    const ends = extent.pairs[k];
    const radius = shadowRadius[k];
    const distance = sqrt(distance2[k]);
    const exists = f64x2.gt(f64x2.add(ends, Vec.swap(ends)), f64x2.splat(0));
    const sine = Vec.scale(ends, 1 / (distance * radius));
    twice = f64x2.add(
      twice,
      v128.and(exists, ShortStep.wedges(sine, f64x2.splat(distance - radius), f64x2.splat(radius))),
    );

    const along = f64x2.splat(trialAlong[k]);
    const across = f64x2.splat(trialAcross[k]);
    const uncut = v128.and(exists, f64x2.eq(ends, across));
    const x = f64x2.splat(shadowX[k]);
    const y = Vec.of(shadowY[k], -shadowY[k]);
    const endRe = v128.bitselect(Vec.plus(x, along, y, across), f64x2.splat(1), uncut);
    const endIm = v128.and(Vec.minus(y, along, x, across), uncut);
    const nextRe = Vec.minus(re, endRe, im, endIm);
    im = Vec.plus(re, endIm, im, endRe);
    re = nextRe;
    open = v128.or(open, uncut);
  }
  if (!v128.any_true(open)) return 0.5 * Vec.sum(twice);

  const productRe = Vec.x(re) * Vec.y(re) - Vec.x(im) * Vec.y(im);
  const productIm = Vec.x(re) * Vec.y(im) + Vec.x(im) * Vec.y(re);
  const fromHalf = Math.atan2(-productIm, -productRe);
  // Next to no free angle can't be told from next to a whole turn.
  if (!(abs(fromHalf) < Math.PI - 1e-6)) return DECLINED;
  return 0.5 * (Vec.sum(twice) + step * step * (Math.PI + fromHalf));
}
