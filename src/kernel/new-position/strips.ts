// A cheap outer bound on the cage of a disk among six close, equal neighbours. Each two opposite neighbours leave a
// strip, and the three strips cross in a polygon that holds the cage and, toward close packing, becomes the cage.
//
// A point p outside the shadow at c has p · c ≤ (|c|² − 4 + |p|²)/2, which first bounds |p| by some r. For opposite
// shadows at e ± n, the same gives ±p · n ≤ (|e ± n|² − 4)/2 + r² + |e|²/2.
import { Disks, Link } from "../disks";
import { FARTHEST2 } from "../free-area/closed-cage";
import { DECLINED, Shadows } from "../free-area/shadows";
import { Span } from "../memory";
import { HEXAGON, Neighbours } from "../neighbours";
import { random } from "../random";
import { Vec } from "../vector";
import { MAX_DARTS } from "./rectangle";

/** One of six such neighbours lies within 42° of any point p, and so has p · c above this times |p|. */
const LEAST_PROJECTION = 1.48;
const MOST_EXPECTED_DARTS = 30.0;
const LONGEST_STEP = 1.0;
/** Below this, rounding could decide where a strip ends. */
const LEAST_BOUND = 1e-20;

/** The six neighbours, and the three strips: −ends.y ≤ p · normal ≤ ends.x, where the normal is 2n. */
const centres = changetype<Span<v128>>(memory.data(HEXAGON * sizeof<v128>(), 16));
const normals = changetype<Span<v128>>(memory.data(3 * sizeof<v128>(), 16));
const ends = changetype<Span<v128>>(memory.data(3 * sizeof<v128>(), 16));

export class Strips {
  /** No free point within two steps of the disk is farther from it than this. */
  private static radius: f64;
  /** Darts fall where the other two cross, as a corner and two sides. */
  private static widest: i32;
  private static corner: v128 = f64x2(0, 0);
  private static along: v128 = f64x2(0, 0);
  private static across: v128 = f64x2(0, 0);

  @inline static suitSystem(): bool {
    return Disks.crystal && Disks.step <= LONGEST_STEP;
  }

  /** The area of the disk's polygon, or DECLINED. With `keep`, a constant, the polygon is left ready for darts. */
  @inline static around(disk: i32, keep: bool): f64 {
    const list = Neighbours.inOrder(disk);
    if (list.count !== HEXAGON) return DECLINED;
    const position = Disks.position;
    const centre = position[disk];
    const links = list.links;
    return Strips.between(
      Link.offset(position, links[0], centre),
      Link.offset(position, links[1], centre),
      Link.offset(position, links[2], centre),
      Link.offset(position, links[3], centre),
      Link.offset(position, links[4], centre),
      Link.offset(position, links[5], centre),
      keep,
    );
  }

  /** The same for six current shadows. */
  static aroundShadows(): f64 {
    return Strips.between(
      Shadows.centre(0),
      Shadows.centre(1),
      Shadows.centre(2),
      Shadows.centre(3),
      Shadows.centre(4),
      Shadows.centre(5),
      true,
    );
  }

  @inline private static between(c0: v128, c1: v128, c2: v128, c3: v128, c4: v128, c5: v128, keep: bool): f64 {
    const d2A = Vec.norms2(c0, c3);
    const d2B = Vec.norms2(c1, c4);
    const d2C = Vec.norms2(c2, c5);
    const farther2 = f64x2.pmax(d2A, f64x2.pmax(d2B, d2C));
    const farthest2 = Vec.x(f64x2.pmax(farther2, Vec.swap(farther2)));
    const step = Shadows.step;
    const r = (farthest2 - 4) * (0.5 / (LEAST_PROJECTION - step));
    const a = Strips.place(0, c0, c3, d2A, r, keep);
    const b = Strips.place(1, c1, c4, d2B, r, keep);
    const c = Strips.place(2, c2, c5, d2C, r, keep);
    const normalA = f64x2.sub(c0, c3);
    const normalB = f64x2.sub(c1, c4);
    const normalC = f64x2.sub(c2, c5);
    const ab = Vec.cross(normalA, normalB);
    const bc = Vec.cross(normalB, normalC);
    const ac = Vec.cross(normalA, normalC);

    // Over the parallelogram of A and B, p · normal C is a sum of two uniform terms, whose distribution function is
    // made of four ramps squared. One lane takes it at each end of strip C.
    const spanA = f64x2.splat(bc * Vec.sum(a));
    const spanB = f64x2.splat(ac * Vec.sum(b));
    const t = f64x2.add(f64x2.mul(c, Vec.of(ab, -ab)), f64x2.splat(bc * Vec.x(a) + ac * Vec.y(b)));
    const pastA = f64x2.sub(t, spanA);
    const below = f64x2.sub(
      f64x2.add(Strips.ramp2(t), Strips.ramp2(f64x2.sub(pastA, spanB))),
      f64x2.add(Strips.ramp2(pastA), Strips.ramp2(f64x2.sub(t, spanB))),
    );
    const area = (Vec.x(below) - Vec.y(below)) / (2 * ab * bc * ac);
    if (keep) Strips.aim(r, Vec.sum(a), Vec.sum(b), Vec.sum(c));
    // In a strained crystal one wide gap can make the slack, and so the polygon, far larger than the cage.
    const leastArea = LEAST_BOUND + (1.0 / 15) * r * r * Vec.sum(f64x2.add(a, f64x2.add(b, c)));
    const sound = i32(farthest2 <= FARTHEST2) & i32(area > leastArea) & i32(area < Math.PI * step * step);
    return sound ? area : DECLINED;
  }

  @inline private static ramp2(t: v128): v128 {
    return Vec.square(f64x2.pmax(t, f64x2.splat(0)));
  }

  /** Returns the ends of the strip between a shadow and its opposite. */
  @inline private static place(k: i32, shadow: v128, opposite: v128, d2: v128, r: f64, keep: bool): v128 {
    const slack = 2 * r * r + 0.25 * Vec.norm2(f64x2.add(shadow, opposite));
    const own = f64x2.add(f64x2.sub(d2, f64x2.splat(4)), f64x2.splat(slack));
    if (keep) {
      centres[k] = shadow;
      centres[k + 3] = opposite;
      normals[k] = f64x2.sub(shadow, opposite);
      ends[k] = own;
    }
    return own;
  }

  @inline private static aim(radius: f64, widthA: f64, widthB: f64, widthC: f64): void {
    const widest = select(0, 2 - i32(widthB > widthC), i32(widthA > widthB) & i32(widthA > widthC));
    const first = select(0, widest + 1, widest === 2);
    const second = 3 - widest - first;
    // Each of these changes p · normal by 1 for its own strip, and not at all for the other.
    const turn = Vec.scale(f64x2(1, -1), 1 / Vec.cross(normals[first], normals[second]));
    const along = f64x2.mul(Vec.swap(normals[second]), turn);
    const across = f64x2.neg(f64x2.mul(Vec.swap(normals[first]), turn));
    Strips.corner = f64x2.neg(f64x2.add(Vec.scale(along, Vec.y(ends[first])), Vec.scale(across, Vec.y(ends[second]))));
    Strips.along = Vec.scale(along, Vec.sum(ends[first]));
    Strips.across = Vec.scale(across, Vec.sum(ends[second]));
    Strips.widest = widest;
    Strips.radius = radius;
  }

  @inline private static dart(): v128 {
    const along = Vec.scale(Strips.along, random.uniform());
    return f64x2.add(f64x2.add(Strips.corner, along), Vec.scale(Strips.across, random.uniform()));
  }

  /** A uniform point of the polygon that was kept last. */
  @inline static samplePolygon(): v128 {
    for (let dart = 0; dart < MAX_DARTS; dart++) {
      const point = Strips.dart();
      const height = Vec.sum(f64x2.mul(point, normals[Strips.widest]));
      if (i64x2.all_true(f64x2.le(Vec.of(height, -height), ends[Strips.widest]))) return point;
    }
    return f64x2.splat(0);
  }

  /** A uniform point of the free region within it. */
  @inline static sampleCage(): v128 {
    for (let dart = 0; dart < MAX_DARTS; dart++) {
      const point = Strips.dart();
      if (Strips.allow(point)) return point;
    }
    return f64x2.splat(0);
  }

  /** Whether a trial move to this point would be accepted. */
  @inline static allow(point: v128): bool {
    const nearest2 = f64x2.pmin(
      Strips.distances2(0, point),
      f64x2.pmin(Strips.distances2(2, point), Strips.distances2(4, point)),
    );
    const clear = i64x2.all_true(f64x2.ge(nearest2, f64x2.splat(4)));
    return (i32(clear) & i32(Vec.norm2(point) <= Shadows.step * Shadows.step)) !== 0;
  }

  @inline private static distances2(k: i32, point: v128): v128 {
    return Vec.norms2(f64x2.sub(centres[k], point), f64x2.sub(centres[k + 1], point));
  }

  /** Whether darts at the kept polygon will soon hit a cage of this area. */
  @inline static suit(area: f64): bool {
    return abs(Vec.cross(Strips.along, Strips.across)) < MOST_EXPECTED_DARTS * area;
  }

  /** Whether the whole cage is within a step of any point of it, so that the disk's own move leaves its area alone. */
  @inline static withinStep(): bool {
    return 2 * Strips.radius < Shadows.step;
  }
}
