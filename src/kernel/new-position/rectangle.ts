// The paper's first sampler (section II E): darts at a rectangle around the free region.
import { Construction, Region } from "../free-area";
import { Shadows, shadowRadius, shadowX, shadowY } from "../free-area/shadows";
import { extent } from "../free-area/short-step";
import { Border, BorderArc, MAX_ARCS, TRIAL_CIRCLE } from "../free-area/survival-points";
import { Span } from "../memory";
import { random } from "../random";
import { Vec } from "../vector";

/** Arcs whose rectangles come this close belong to one piece of the region. */
const TOUCHING = 1e-13;
/** A region that this many darts miss is a rounding error. */
export const MAX_DARTS = 1 << 26;

/** The lower left and upper right corners of rectangles that don't overlap, and together hold the region. */
export const low = changetype<Span<v128>>(memory.data(MAX_ARCS * sizeof<v128>(), 16));
export const high = changetype<Span<v128>>(memory.data(MAX_ARCS * sizeof<v128>(), 16));

export class Rectangles {
  static count: i32;

  @inline static include(k: i32, point: v128): void {
    low[k] = f64x2.pmin(low[k], point);
    high[k] = f64x2.pmax(high[k], point);
  }

  @inline static area(k: i32): f64 {
    const sides = f64x2.sub(high[k], low[k]);
    return Vec.x(sides) * Vec.y(sides);
  }
}

/** The trial circle's extreme points, going round from the right. A free arc bulges past its ends to these. */
function extreme(quarter: i32): v128 {
  const length = quarter < 2 ? Shadows.step : -Shadows.step;
  return quarter & 1 ? Vec.of(0, length) : Vec.of(length, 0);
}

/** One rectangle from the arcs' ends that the short-step construction leaves. */
function boundExtents(): void {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let k = 0; k < Shadows.count; k++) {
    const ends = extent.pairs[k];
    const x = f64x2.splat(shadowX[k]);
    const y = f64x2.splat(shadowY[k]);
    const d2 = Vec.plus(x, x, y, y);
    const across = f64x2.mul(ends, f64x2(-1, 1));
    const along = f64x2.sub(
      d2,
      f64x2.sqrt(f64x2.sub(Vec.scale(d2, shadowRadius[k] * shadowRadius[k]), Vec.square(ends))),
    );
    // The ends of a vanished arc become NaN, which pmin and pmax pass over.
    const vanished = f64x2.le(f64x2.add(ends, Vec.swap(ends)), f64x2.splat(0));
    const inverse = v128.or(vanished, f64x2.div(f64x2.splat(1), d2));
    const endX = f64x2.mul(Vec.minus(along, x, across, y), inverse);
    const endY = f64x2.mul(Vec.plus(along, y, across, x), inverse);
    least = f64x2.pmin(f64x2.pmin(least, Vec.xs(endX, endY)), Vec.ys(endX, endY));
    most = f64x2.pmax(f64x2.pmax(most, Vec.xs(endX, endY)), Vec.ys(endX, endY));
  }
  Rectangles.count = 1;
  low[0] = least;
  high[0] = most;
  for (let quarter = 0; quarter < 4; quarter++) {
    const point = extreme(quarter);
    const covered = i64x2.splat(i64(Shadows.miss(Vec.x(point), Vec.y(point))) - 1);
    Rectangles.include(0, v128.or(point, covered));
  }
}

function boundArc(k: i32, arc: BorderArc): void {
  low[k] = high[k] = Vec.of(arc.fromX, arc.fromY);
  Rectangles.include(k, Vec.of(arc.toX, arc.toY));
  if (arc.circle !== TRIAL_CIRCLE) return;
  const start = Math.atan2(arc.fromY, arc.fromX) / (Math.PI / 2);
  const end = start + arc.angle / (Math.PI / 2);
  for (let quarter = ceil(start) as i32; (quarter as f64) <= end; quarter++)
    Rectangles.include(k, extreme(quarter & 3));
}

function touch(a: i32, b: i32): bool {
  const gaps = f64x2.sub(f64x2.pmax(low[a], low[b]), f64x2.pmin(high[a], high[b]));
  return i64x2.all_true(f64x2.le(gaps, f64x2.splat(TOUCHING)));
}

/**
 * A rectangle for each piece of a traced border. One for all would do in principle, but near close packing a cage
 * and a vacancy within reach fill 1e-14 of it.
 */
function boundPieces(): void {
  let count = 0;
  for (let k = 0; k < Border.count; k++) {
    boundArc(count, Border.arc(k));
    // The newest rectangle swallows each one that it touches, and then looks again.
    for (let other = 0; other < count; other++) {
      if (!touch(other, count)) continue;
      Rectangles.include(count, low[other]);
      Rectangles.include(count, high[other]);
      count--;
      low[other] = low[count];
      high[other] = high[count];
      low[count] = low[count + 1];
      high[count] = high[count + 1];
      other = -1;
    }
    count++;
  }
  Rectangles.count = count;
}

/** The rectangle of the trial circle itself, which needs only the shadows. */
export function boundTrialCircle(): void {
  Rectangles.count = 1;
  low[0] = f64x2.splat(-Shadows.step);
  high[0] = f64x2.splat(Shadows.step);
}

/** Bounds the region that was measured last. */
export function boundRegion(): void {
  if (Region.construction === Construction.General) boundPieces();
  else boundExtents();
}

function chooseRectangle(): i32 {
  let total = 0.0;
  for (let k = 0; k < Rectangles.count; k++) total += Rectangles.area(k);
  let left = random.uniform() * total;
  let k = 0;
  for (; k < Rectangles.count - 1; k++) {
    left -= Rectangles.area(k);
    if (left < 0) break;
  }
  return k;
}

/** A uniform point of the region that was bounded last. */
export function sampleRectangles(): v128 {
  for (let dart = 0; dart < MAX_DARTS; dart++) {
    const k = Rectangles.count > 1 ? chooseRectangle() : 0;
    const shares = Vec.of(random.uniform(), random.uniform());
    const point = f64x2.add(low[k], f64x2.mul(shares, f64x2.sub(high[k], low[k])));
    if (Shadows.allow(Vec.x(point), Vec.y(point))) return point;
  }
  return f64x2.splat(0);
}
