// A cheap outer bound on the cage of a disk among six close, equal neighbours. Each two opposite neighbours leave a
// strip, and darts fall on the parallelogram in which the two narrowest strips cross.
//
// A point p outside the shadow at c has p · c ≤ (|c|² − 4 + |p|²)/2, which first bounds |p| by some r. For opposite
// shadows at e ± n, the same gives ±p · n ≤ (|e ± n|² − 4)/2 + r² + |e|²/2.
import { Disks, Link } from "../disks";
import { FARTHEST2 } from "../free-area/closed-cage";
import { Shadows } from "../free-area/shadows";
import { Span } from "../memory";
import { HEXAGON, Neighbours } from "../neighbours";
import { random } from "../random";
import { Vec } from "../vector";
import { MAX_DARTS } from "./rectangle";

/** One of six such neighbours lies within 42° of any point p, and so has p · c above this times |p|. */
const LEAST_PROJECTION = 1.48;
const MOST_EXPECTED_DARTS = 30.0;
const LONGEST_STEP = 1.0;
/** Below this area, rounding could decide where a strip ends. */
const LEAST_CAGE = 1e-20;

/** The six neighbours, and the three strips: −ends.y ≤ p · normal ≤ ends.x, where the normal is 2n. */
const centres = changetype<Span<v128>>(memory.data(HEXAGON * sizeof<v128>(), 16));
const normals = changetype<Span<v128>>(memory.data(3 * sizeof<v128>(), 16));
const ends = changetype<Span<v128>>(memory.data(3 * sizeof<v128>(), 16));

export class Strips {
  /** No free point within two steps of the disk is farther from it than this. */
  private static radius: f64;
  /** The parallelogram, as a corner and two sides. */
  private static corner: v128 = f64x2(0, 0);
  private static along: v128 = f64x2(0, 0);
  private static across: v128 = f64x2(0, 0);

  /** Aims at a disk's cage of this area. Returns whether it has strips, and darts at them will soon hit. */
  @inline static aimAround(disk: i32, area: f64): bool {
    if (!Disks.crystal || Disks.step > LONGEST_STEP) return false;
    const list = Neighbours.inOrder(disk);
    if (list.count !== HEXAGON) return false;
    const position = Disks.position;
    const centre = position[disk];
    const links = list.links;
    return Strips.aimBetween(
      Link.offset(position, links[0], centre),
      Link.offset(position, links[1], centre),
      Link.offset(position, links[2], centre),
      Link.offset(position, links[3], centre),
      Link.offset(position, links[4], centre),
      Link.offset(position, links[5], centre),
      area,
    );
  }

  /** The same for six current shadows. */
  static aimAtShadows(area: f64): bool {
    return Strips.aimBetween(
      Shadows.centre(0),
      Shadows.centre(1),
      Shadows.centre(2),
      Shadows.centre(3),
      Shadows.centre(4),
      Shadows.centre(5),
      area,
    );
  }

  @inline private static aimBetween(c0: v128, c1: v128, c2: v128, c3: v128, c4: v128, c5: v128, area: f64): bool {
    const d2A = Vec.norms2(c0, c3);
    const d2B = Vec.norms2(c1, c4);
    const d2C = Vec.norms2(c2, c5);
    const farther2 = f64x2.pmax(d2A, f64x2.pmax(d2B, d2C));
    const farthest2 = Vec.x(f64x2.pmax(farther2, Vec.swap(farther2)));
    const r = (farthest2 - 4) * (0.5 / (LEAST_PROJECTION - Shadows.step));
    Strips.radius = r;
    Strips.cross(Strips.place(0, c0, c3, d2A, r), Strips.place(1, c1, c4, d2B, r), Strips.place(2, c2, c5, d2C, r));
    // In a strained crystal one wide gap can make the slack, and so the parallelogram, far larger than the cage.
    const tight = abs(Vec.cross(Strips.along, Strips.across)) < MOST_EXPECTED_DARTS * area;
    return (i32(farthest2 <= FARTHEST2) & i32(area > LEAST_CAGE) & i32(tight)) !== 0;
  }

  /** Keeps the strip between a shadow and its opposite, and returns its width. */
  @inline private static place(k: i32, shadow: v128, opposite: v128, d2: v128, r: f64): f64 {
    const slack = 2 * r * r + 0.25 * Vec.norm2(f64x2.add(shadow, opposite));
    const own = f64x2.add(f64x2.sub(d2, f64x2.splat(4)), f64x2.splat(slack));
    centres[k] = shadow;
    centres[k + 3] = opposite;
    normals[k] = f64x2.sub(shadow, opposite);
    ends[k] = own;
    return Vec.sum(own);
  }

  @inline private static cross(widthA: f64, widthB: f64, widthC: f64): void {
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
  }

  /** A uniform point of the cage that was aimed at last. */
  @inline static sample(): v128 {
    for (let dart = 0; dart < MAX_DARTS; dart++) {
      const along = Vec.scale(Strips.along, random.uniform());
      const point = f64x2.add(f64x2.add(Strips.corner, along), Vec.scale(Strips.across, random.uniform()));
      if (Strips.allow(point)) return point;
    }
    return f64x2.splat(0);
  }

  /** Whether a trial move to this point would be accepted. */
  @inline private static allow(point: v128): bool {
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

  /** Whether the whole cage is within a step of any point of it, so that the disk's own move leaves its area alone. */
  @inline static withinStep(): bool {
    return 2 * Strips.radius < Shadows.step;
  }
}
