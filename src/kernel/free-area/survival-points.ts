// The survival-point method (the paper's section II C) for any step and any radii.
//
// Each circle starts whole, and loses the part that each other circle covers. The ends of what is left are the
// survival points. Clipping arcs, instead of testing points, makes a tie cost only rounding: an arc between two
// points that coincide is just very short. Green's theorem then sums the arcs, however many pieces and holes they bound.
import { MAX_NEAR, Span } from "../memory";
import { pseudoAngle } from "../vector";
import { Shadows, shadowRadius, shadowX, shadowY } from "./shadows";

export const TRIAL_CIRCLE = -1;
/** The border of a union of m circles has fewer than 6m arcs; each circle may have one more, split at ±π. */
export const MAX_ARCS = 7 * (MAX_NEAR + 1);
/** The pseudo-angle of π. */
const HALF_TURN = 2.0;
/** Below this area, the rounding of wedges from the origin can matter. */
const SMALL_AREA = 1e-4;
/** Arcs whose ends come this close count as one piece. Joining too much is harmless, so it is generous. */
const SAME_PIECE = 1e-4;

/** A piece of the free region's border. It runs counterclockwise about its own centre. All fields are f64 for the reader outside. */
@final
@unmanaged
export class BorderArc {
  /** The index of its shadow, or TRIAL_CIRCLE. */
  circle: f64;
  fromX: f64;
  fromY: f64;
  toX: f64;
  toY: f64;
  angle: f64;
  /** The signed area of the wedge between the arc and the origin. */
  wedge: f64;
}

export const ARCS = memory.data(MAX_ARCS * offsetof<BorderArc>(), 16);

export class Border {
  static count: i32;

  @inline static arc(index: i32): BorderArc {
    return changetype<BorderArc>(ARCS + index * offsetof<BorderArc>());
  }
}

const spanFrom = changetype<Span<f64>>(memory.data((MAX_NEAR + 2) * sizeof<f64>(), 16));
const spanTo = changetype<Span<f64>>(memory.data((MAX_NEAR + 2) * sizeof<f64>(), 16));
const queue = changetype<Span<i32>>(memory.data(MAX_ARCS * sizeof<i32>(), 16));

/** The circle being clipped. Angles on it run from the direction that faces the origin, where tiny cages lie. */
class Circle {
  static index: i32;
  static x: f64;
  static y: f64;
  static radius: f64;
  static distance: f64;
  static facingX: f64;
  static facingY: f64;
  /** How many spans of pseudo-angle survive. */
  static spans: i32;

  static start(index: i32, x: f64, y: f64, radius: f64): void {
    const distance = sqrt(x * x + y * y);
    Circle.index = index;
    Circle.x = x;
    Circle.y = y;
    Circle.radius = radius;
    Circle.distance = distance;
    Circle.facingX = distance > 0 ? -x / distance : 1;
    Circle.facingY = distance > 0 ? -y / distance : 0;
    Circle.spans = 1;
    spanFrom[0] = -HALF_TURN;
    spanTo[0] = HALF_TURN;
  }

  /** Removes what lies inside the other circle or, if that is the trial circle, outside it. */
  static clip(other: i32, x: f64, y: f64, radius: f64): void {
    const dx = x - Circle.x;
    const dy = y - Circle.y;
    const distance2 = dx * dx + dy * dy;
    const sum = Circle.radius + radius;
    const difference = Circle.radius - radius;
    // Both circles of a pair get the same bits for these, so they agree on whether and where they cross.
    const notApart = sum * sum - distance2;
    const notNested = distance2 - difference * difference;
    if (notApart <= 0 || notNested <= 0) {
      // Of two identical circles the later one counts as the outer.
      const inside = notApart > 0 && (difference < 0 || (difference === 0 && Circle.index < other));
      if (inside !== (other === TRIAL_CIRCLE)) Circle.spans = 0;
      return;
    }
    const along = distance2 + difference * sum;
    const across = sqrt(notApart * notNested);
    const u = dx * Circle.facingX + dy * Circle.facingY;
    const v = dy * Circle.facingX - dx * Circle.facingY;
    const enters = pseudoAngle(u * along + v * across, v * along - u * across);
    const leaves = pseudoAngle(u * along - v * across, v * along + u * across);
    if (other === TRIAL_CIRCLE) Circle.removeTurn(leaves, enters);
    else Circle.removeTurn(enters, leaves);
  }

  private static removeTurn(from: f64, to: f64): void {
    if (from <= to) {
      Circle.removeSpan(from, to);
    } else {
      Circle.removeSpan(from, HALF_TURN);
      Circle.removeSpan(-HALF_TURN, to);
    }
  }

  private static removeSpan(from: f64, to: f64): void {
    for (let k = Circle.spans - 1; k >= 0; k--) {
      if (to <= spanFrom[k] || from >= spanTo[k]) continue;
      if (to < spanTo[k]) {
        spanFrom[Circle.spans] = to;
        spanTo[Circle.spans++] = spanTo[k];
      }
      if (from > spanFrom[k]) {
        spanTo[k] = from;
      } else {
        spanFrom[k] = spanFrom[--Circle.spans];
        spanTo[k] = spanTo[Circle.spans];
      }
    }
  }

  /** Adds the surviving arcs to the border, and returns their share of the area. */
  static finish(): f64 {
    const radius = Circle.radius;
    let area = 0.0;
    for (let k = 0; k < Circle.spans; k++) {
      const arc = Border.arc(Border.count++);
      End.locate(spanFrom[k]);
      arc.fromX = End.x;
      arc.fromY = End.y;
      const fromAngle = End.angle;
      const fromSine = End.sine;
      End.locate(spanTo[k]);
      arc.toX = End.x;
      arc.toY = End.y;
      arc.circle = Circle.index;
      arc.angle = End.angle - fromAngle;
      // On a shadow at distance D, twice the wedge is Δ[R·D·sin φ − R²·φ], here arranged not to cancel in a tiny cage.
      const bulge = angleLessSine(End.angle, End.sine) - angleLessSine(fromAngle, fromSine);
      const twice =
        Circle.index === TRIAL_CIRCLE
          ? radius * arc.angle
          : (Circle.distance - radius) * (End.sine - fromSine) - radius * bulge;
      arc.wedge = 0.5 * radius * twice;
      area += arc.wedge;
    }
    return area;
  }
}

/** A point of the circle being clipped. */
class End {
  static x: f64;
  static y: f64;
  static angle: f64;
  static sine: f64;

  static locate(pseudo: f64): void {
    const u = 1 - abs(pseudo);
    const v = u >= 0 ? pseudo : copysign(HALF_TURN - abs(pseudo), pseudo);
    const length = sqrt(u * u + v * v);
    const scale = Circle.radius / length;
    End.x = Circle.x + scale * (u * Circle.facingX - v * Circle.facingY);
    End.y = Circle.y + scale * (u * Circle.facingY + v * Circle.facingX);
    End.angle = Math.atan2(v, u);
    End.sine = v / length;
  }
}

/** φ − sin φ, by its series where the difference would cancel. */
function angleLessSine(angle: f64, sine: f64): f64 {
  if (abs(angle) > 0.1) return angle - sine;
  const a2 = angle * angle;
  return ((angle * a2) / 6) * (1 - (a2 / 20) * (1 - (a2 / 42) * (1 - (a2 / 72) * (1 - a2 / 110))));
}

function clipByShadows(): f64 {
  for (let k = 0; k < Shadows.count && Circle.spans > 0; k++) {
    if (k !== Circle.index) Circle.clip(k, shadowX[k], shadowY[k], shadowRadius[k]);
  }
  return Circle.finish();
}

/** Finds the border of the free region of the current shadows, and returns its area. */
export function traceBorder(): f64 {
  Border.count = 0;
  Circle.start(TRIAL_CIRCLE, 0, 0, Shadows.step);
  let area = clipByShadows();
  for (let k = 0; k < Shadows.count; k++) {
    Circle.start(k, shadowX[k], shadowY[k], shadowRadius[k]);
    Circle.clip(TRIAL_CIRCLE, 0, 0, Shadows.step);
    area += clipByShadows();
  }
  return area < SMALL_AREA && reachesFar(area) ? areaByPieces() : area;
}

/** Whether the border lies far from the origin beside the size of the region. */
function reachesFar(area: f64): bool {
  for (let k = 0; k < Border.count; k++) {
    const arc = Border.arc(k);
    if (arc.fromX * arc.fromX + arc.fromY * arc.fromY > 1e4 * area) return true;
  }
  return false;
}

function near(x: f64, y: f64, arc: BorderArc): bool {
  return min(abs(x - arc.fromX) + abs(y - arc.fromY), abs(x - arc.toX) + abs(y - arc.toY)) < SAME_PIECE;
}

/**
 * The border's area with each piece measured from a point of its own. Where two arcs meet, their ends differ by
 * rounding, and seen from afar that gap is a wedge of 1e-15: as much as a vacancy's cage near close packing.
 */
function areaByPieces(): f64 {
  const count = Border.count;
  for (let k = 0; k < count; k++) queue[k] = k;
  let area = 0.0;
  let first = Border.arc(0);
  // The arcs before `joined` in the queue belong to this piece or an earlier one.
  for (let k = 0, joined = 0; k < count; k++) {
    const arc = Border.arc(queue[k]);
    if (k === joined) {
      first = arc;
      joined++;
    }
    for (let j = joined; j < count; j++) {
      const index = queue[j];
      if (!near(arc.fromX, arc.fromY, Border.arc(index)) && !near(arc.toX, arc.toY, Border.arc(index))) continue;
      queue[j] = queue[joined];
      queue[joined++] = index;
    }
    const trial = arc.circle === TRIAL_CIRCLE;
    const radius = trial ? Shadows.step : shadowRadius[arc.circle as i32];
    const triangle =
      (arc.fromX - first.fromX) * (arc.toY - first.fromY) - (arc.fromY - first.fromY) * (arc.toX - first.fromX);
    const segment = radius * radius * angleLessSine(arc.angle, Math.sin(arc.angle));
    area += (trial ? 0.5 : -0.5) * (triangle + segment);
  }
  return area;
}
