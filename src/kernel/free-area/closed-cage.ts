// The crystal's case: six equal neighbours in counterclockwise order, whose shadows close inside the trial circle.
//
// It is the construction of short-step.ts without its loops. A vector holds two opposite neighbours, k and k + 3, and
// each arc is cut by the two shadows on either side of it, so arcs vanish without a branch.
import { Span } from "../memory";
import { Vec } from "../vector";
import { BATCH, DECLINED } from "./shadows";

export const CAGE_RADIUS = 2.0;
const RADIUS2 = CAGE_RADIUS * CAGE_RADIUS;
/**
 * Six disks within this distance can't overlap, so they lie 55° to 83° apart as seen from the origin. Then the order
 * of their anchors is their own, and the farther crossing of any two shadows is more than 1 away.
 */
export const FARTHEST2 = 2.15 * 2.15;
/** The largest |sin φ| for which four terms of the arcsine are enough. */
const LONGEST_SINE = 0.075;

/** Two opposite shadows, and twice the moments of their arcs' ends. A negative sum of the two means no arc. */
@final
@unmanaged
class Pair {
  x: v128;
  y: v128;
  distance2: v128;
  distance: v128;
  toSine: v128;
  back: v128;
  fartherBack: v128;
  ahead: v128;

  @inline place(first: v128, second: v128): v128 {
    const distance2 = Vec.norms2(first, second);
    this.x = Vec.xs(first, second);
    this.y = Vec.ys(first, second);
    this.distance2 = distance2;
    // Early, while the divider is idle.
    const distance = f64x2.sqrt(distance2);
    this.distance = distance;
    this.toSine = f64x2.div(f64x2.splat(0.5 / CAGE_RADIUS), distance);
    return distance2;
  }

  /** Its wedges over R²/2, or NaN where an arc reaches past `limit2`. */
  @inline wedges(limit2: v128): v128 {
    const back = f64x2.pmin(this.back, this.fartherBack);
    const exists = f64x2.gt(f64x2.add(back, this.ahead), f64x2.splat(0));
    const toSine = v128.and(exists, this.toSine);
    const sineBack = f64x2.mul(back, toSine);
    const sineAhead = f64x2.mul(this.ahead, toSine);
    const gap = Vec.horner(-1, this.distance, f64x2.splat(1 / CAGE_RADIUS));
    // |p|²/R² = gap² + 2(1 + gap)(1 − cos φ), which is below gap² + 1.1 sin² φ here.
    const sine2 = f64x2.pmax(Vec.square(sineBack), Vec.square(sineAhead));
    const outside = v128.and(exists, f64x2.gt(f64x2.add(Vec.square(gap), Vec.scale(sine2, 1.1)), limit2));
    return v128.or(outside, f64x2.add(Pair.wedge(sineBack, gap), Pair.wedge(sineAhead, gap)));
  }

  /** The wedge up to sin φ = `sine`, with the gap in units of R. */
  @inline private static wedge(sine: v128, gap: v128): v128 {
    const s2 = Vec.square(sine);
    const series = Vec.horner(
      1.0 / 6,
      s2,
      Vec.horner(3.0 / 40, s2, Vec.horner(5.0 / 112, s2, f64x2.splat(35.0 / 1152))),
    );
    return f64x2.mul(sine, f64x2.sub(gap, f64x2.mul(s2, series)));
  }

  /**
   * Cuts this pair's arcs by those of the next two going round, and theirs by these, at their nearer crossings. Past the
   * third pair come the first two with their lanes exchanged: `exchanged` is a constant that says how many of the two.
   */
  @inline cut(next: Pair, second: Pair, exchanged: i32): void {
    const nextX = Pair.turn(next.x, exchanged > 1);
    const nextY = Pair.turn(next.y, exchanged > 1);
    const secondX = Pair.turn(second.x, exchanged > 0);
    const secondY = Pair.turn(second.y, exchanged > 0);
    const nextDot = Vec.plus(this.x, nextX, this.y, nextY);
    const secondDot = Vec.plus(this.x, secondX, this.y, secondY);
    const toNext = f64x2.sub(this.distance2, nextDot);
    const toSecond = f64x2.sub(this.distance2, secondDot);
    const fromNext = f64x2.sub(Pair.turn(next.distance2, exchanged > 1), nextDot);
    const fromSecond = f64x2.sub(Pair.turn(second.distance2, exchanged > 0), secondDot);

    // A crossing lies √(4R²/L² − 1) half distances beside the midpoint. The divider is the bottleneck, so one quotient serves both.
    const nextApart2 = f64x2.add(toNext, fromNext);
    const secondApart2 = f64x2.add(toSecond, fromSecond);
    const quotient = f64x2.div(f64x2.splat(4 * RADIUS2), f64x2.mul(nextApart2, secondApart2));
    const nextHeight = f64x2.sqrt(Vec.horner(-1, quotient, secondApart2));
    const secondHeight = f64x2.sqrt(Vec.horner(-1, quotient, nextApart2));

    // The second neighbour counts where the arc between has vanished. If they don't cross, pmin passes over the NaN.
    const nextCross = Vec.minus(this.x, nextY, this.y, nextX);
    const secondCross = Vec.minus(this.x, secondY, this.y, secondX);
    this.ahead = f64x2.pmin(
      f64x2.sub(nextCross, f64x2.mul(nextHeight, toNext)),
      f64x2.sub(secondCross, f64x2.mul(secondHeight, toSecond)),
    );
    next.back = Pair.turn(f64x2.sub(nextCross, f64x2.mul(nextHeight, fromNext)), exchanged > 1);
    second.fartherBack = Pair.turn(f64x2.sub(secondCross, f64x2.mul(secondHeight, fromSecond)), exchanged > 0);
  }

  @inline private static turn(lanes: v128, exchanged: bool): v128 {
    return exchanged ? Vec.swap(lanes) : lanes;
  }
}

const CAGES = memory.data(3 * BATCH * offsetof<Pair>(), 16);
/** Each cage's area, or DECLINED. */
export const cageAreas = changetype<Span<f64>>(memory.data(BATCH * sizeof<f64>(), 16));

export class Cages {
  @inline private static pair(cage: i32, k: i32): Pair {
    return changetype<Pair>(CAGES + (3 * cage + k) * offsetof<Pair>());
  }

  /** Takes the neighbours at c0 … c5 as a cage of the batch. Returns whether they are near, with no opposite two crossing. */
  @inline static place(cage: i32, c0: v128, c1: v128, c2: v128, c3: v128, c4: v128, c5: v128): bool {
    const farthest2 = f64x2.pmax(
      Cages.pair(cage, 0).place(c0, c3),
      f64x2.pmax(Cages.pair(cage, 1).place(c1, c4), Cages.pair(cage, 2).place(c2, c5)),
    );
    const opposite2 = f64x2.pmin(
      Vec.norms2(f64x2.sub(c0, c3), f64x2.sub(c1, c4)),
      Vec.norms2(f64x2.sub(c2, c5), f64x2.sub(c2, c5)),
    );
    return !v128.any_true(
      v128.or(f64x2.gt(farthest2, f64x2.splat(FARTHEST2)), f64x2.lt(opposite2, f64x2.splat(4 * RADIUS2))),
    );
  }

  /** Fills `cageAreas`. One cage is a long chain of roots and quotients, so each stage goes through all before the next. */
  static measure(count: i32, step: f64): void {
    for (let cage = 0; cage < count; cage++) {
      const a = Cages.pair(cage, 0);
      const b = Cages.pair(cage, 1);
      const c = Cages.pair(cage, 2);
      a.cut(b, c, 0);
      b.cut(c, a, 1);
      c.cut(a, b, 2);
    }
    const limit2 = Vec.square(f64x2.pmin(f64x2.splat(step / CAGE_RADIUS), f64x2.splat(LONGEST_SINE)));
    for (let cage = 0; cage < count; cage++) {
      let wedges = f64x2.add(Cages.pair(cage, 0).wedges(limit2), Cages.pair(cage, 1).wedges(limit2));
      wedges = f64x2.add(wedges, Cages.pair(cage, 2).wedges(limit2));
      const area = 0.5 * RADIUS2 * Vec.sum(wedges);
      cageAreas[cage] = area > 0 ? area : DECLINED;
    }
  }
}
