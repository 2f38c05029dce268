// The crystal's case: six equal neighbours in counterclockwise order, whose shadows close inside the trial circle.
//
// It is the construction of short-step.ts, unrolled. A vector holds two opposite neighbours, (0, 3), (1, 4) or (2, 5),
// and each arc is cut by the two shadows on either side of it, so arcs vanish without a branch.
import { Vec } from "../vector";
import { Shadows, shadowRadius, shadowX, shadowY } from "./shadows";
import { DECLINED, extent, SHORT_STEP } from "./short-step";

export const CAGE_RADIUS = 2.0;
const RADIUS2 = CAGE_RADIUS * CAGE_RADIUS;
/** Within this distance and in this order, six disks that don't overlap surround the origin once. */
const FARTHEST2 = 2.3 * 2.3;
/** The largest |sin φ| for which four terms of the arcsine are enough. */
const LONGEST_SINE = 0.075;

export class Cage {
  @inline static suits(step: f64): bool {
    return step <= SHORT_STEP * CAGE_RADIUS;
  }

  /** For shadows a and b in this order, how far their nearer crossing lies from the midpoint, in units of |b − a|. */
  @inline private static height(d2a: v128, d2b: v128, dot: v128): v128 {
    const apart2 = f64x2.sub(f64x2.add(d2a, d2b), f64x2.add(dot, dot));
    return f64x2.sqrt(f64x2.sub(f64x2.div(f64x2.splat(4 * RADIUS2), apart2), f64x2.splat(1)));
  }

  /** Twice the moment of that crossing about one of the two shadows, counted toward the other. */
  @inline private static end(cross: v128, height: v128, d2: v128, dot: v128): v128 {
    return f64x2.sub(cross, f64x2.mul(height, f64x2.sub(d2, dot)));
  }

  /** The wedge up to sin φ = `sine`, over R²/2, with the gap in units of R. */
  @inline private static wedge(sine: v128, gap: v128): v128 {
    const s2 = Vec.square(sine);
    const series = Vec.horner(
      1.0 / 6,
      s2,
      Vec.horner(3.0 / 40, s2, Vec.horner(5.0 / 112, s2, f64x2.splat(35.0 / 1152))),
    );
    return f64x2.mul(sine, f64x2.sub(gap, f64x2.mul(s2, series)));
  }

  /** The wedges of two opposite arcs over R²/2, or NaN where an arc leaves the trial circle or the series. */
  @inline private static arcs(d2: v128, back: v128, ahead: v128, step: f64): v128 {
    const distance = f64x2.sqrt(d2);
    const toSine = f64x2.div(f64x2.splat(0.5 / CAGE_RADIUS), distance);
    const exists = f64x2.gt(f64x2.add(back, ahead), f64x2.splat(0));
    const sineBack = v128.and(exists, f64x2.mul(back, toSine));
    const sineAhead = v128.and(exists, f64x2.mul(ahead, toSine));
    const gap = Vec.horner(-1, distance, f64x2.splat(1 / CAGE_RADIUS));
    // |p|²/R² = gap² + 2(1 + gap)(1 − cos φ), which is below gap² + 1.2 sin² φ here.
    const sine2 = f64x2.pmax(Vec.square(sineBack), Vec.square(sineAhead));
    const reach2 = f64x2.add(Vec.square(gap), Vec.scale(sine2, 1.2));
    const limit = step < LONGEST_SINE * CAGE_RADIUS ? step / CAGE_RADIUS : LONGEST_SINE;
    const outside = v128.and(exists, f64x2.gt(reach2, f64x2.splat(limit * limit)));
    return v128.or(outside, f64x2.add(Cage.wedge(sineBack, gap), Cage.wedge(sineAhead, gap)));
  }

  @inline private static keep(pair: i32, x: v128, y: v128, back: v128, ahead: v128): void {
    shadowX.pairs[pair] = x;
    shadowY.pairs[pair] = y;
    shadowRadius.pairs[pair] = f64x2.splat(CAGE_RADIUS);
    extent.pairs[2 * pair] = Vec.scale(Vec.xs(back, ahead), 0.5);
    extent.pairs[2 * pair + 1] = Vec.scale(Vec.ys(back, ahead), 0.5);
  }

  /**
   * The area of the cage of the neighbours at c0 … c5, or DECLINED.
   * With `keep`, the shadows and their arcs are left where short-step.ts would leave them.
   */
  @inline static area(c0: v128, c1: v128, c2: v128, c3: v128, c4: v128, c5: v128, step: f64, keep: bool): f64 {
    const xA = Vec.xs(c0, c3);
    const yA = Vec.ys(c0, c3);
    const xB = Vec.xs(c1, c4);
    const yB = Vec.ys(c1, c4);
    const xC = Vec.xs(c2, c5);
    const yC = Vec.ys(c2, c5);
    const d2A = Vec.plus(xA, xA, yA, yA);
    const d2B = Vec.plus(xB, xB, yB, yB);
    const d2C = Vec.plus(xC, xC, yC, yC);
    if (v128.any_true(f64x2.gt(f64x2.pmax(d2A, f64x2.pmax(d2B, d2C)), f64x2.splat(FARTHEST2)))) return DECLINED;

    // Opposite shadows must not cross.
    const opposite2 = f64x2.pmin(
      Vec.norms2(f64x2.sub(c0, c3), f64x2.sub(c1, c4)),
      Vec.norms2(f64x2.sub(c2, c5), f64x2.sub(c2, c5)),
    );
    let sound = f64x2.ge(opposite2, f64x2.splat(4 * RADIUS2));

    // D and E are A and B with their lanes exchanged: the fourth and fifth going round.
    const xD = Vec.swap(xA);
    const yD = Vec.swap(yA);
    const d2D = Vec.swap(d2A);
    const xE = Vec.swap(xB);
    const yE = Vec.swap(yB);
    const d2E = Vec.swap(d2B);

    // Next neighbours give each arc its first pair of ends.
    let dot = Vec.plus(xA, xB, yA, yB);
    let cross = Vec.minus(xA, yB, yA, xB);
    let height = Cage.height(d2A, d2B, dot);
    let turn = cross;
    let aheadA = Cage.end(cross, height, d2A, dot);
    let backB = Cage.end(cross, height, d2B, dot);

    dot = Vec.plus(xB, xC, yB, yC);
    cross = Vec.minus(xB, yC, yB, xC);
    height = Cage.height(d2B, d2C, dot);
    turn = f64x2.pmin(turn, cross);
    let aheadB = Cage.end(cross, height, d2B, dot);
    let backC = Cage.end(cross, height, d2C, dot);

    dot = Vec.plus(xC, xD, yC, yD);
    cross = Vec.minus(xC, yD, yC, xD);
    height = Cage.height(d2C, d2D, dot);
    turn = f64x2.pmin(turn, cross);
    let aheadC = Cage.end(cross, height, d2C, dot);
    let backD = Cage.end(cross, height, d2D, dot);

    // Second neighbours cut them shorter where the arc between has vanished. If they don't cross, pmin passes over the NaN.
    dot = Vec.plus(xA, xC, yA, yC);
    cross = Vec.minus(xA, yC, yA, xC);
    height = Cage.height(d2A, d2C, dot);
    turn = f64x2.pmin(turn, cross);
    aheadA = f64x2.pmin(aheadA, Cage.end(cross, height, d2A, dot));
    backC = f64x2.pmin(backC, Cage.end(cross, height, d2C, dot));

    dot = Vec.plus(xB, xD, yB, yD);
    cross = Vec.minus(xB, yD, yB, xD);
    height = Cage.height(d2B, d2D, dot);
    turn = f64x2.pmin(turn, cross);
    aheadB = f64x2.pmin(aheadB, Cage.end(cross, height, d2B, dot));
    backD = f64x2.pmin(backD, Cage.end(cross, height, d2D, dot));

    dot = Vec.plus(xC, xE, yC, yE);
    cross = Vec.minus(xC, yE, yC, xE);
    height = Cage.height(d2C, d2E, dot);
    turn = f64x2.pmin(turn, cross);
    aheadC = f64x2.pmin(aheadC, Cage.end(cross, height, d2C, dot));
    backB = f64x2.pmin(backB, Vec.swap(Cage.end(cross, height, d2E, dot)));
    const backA = Vec.swap(backD);

    // Every pair turns left by 35° to 145°, so its farther crossing is out of reach.
    sound = v128.and(sound, f64x2.gt(turn, f64x2.splat(3)));
    const wedges = f64x2.add(
      f64x2.add(Cage.arcs(d2A, backA, aheadA, step), Cage.arcs(d2B, backB, aheadB, step)),
      Cage.arcs(d2C, backC, aheadC, step),
    );
    if (keep) {
      Cage.keep(0, xA, yA, backA, aheadA);
      Cage.keep(1, xB, yB, backB, aheadB);
      Cage.keep(2, xC, yC, backC, aheadC);
      Shadows.count = 6;
    }
    const area = 0.5 * RADIUS2 * Vec.sum(wedges);
    return i32(i64x2.all_true(sound)) & i32(area > 0) ? area : DECLINED;
  }
}
