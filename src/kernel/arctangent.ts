// atan2 without a branch. The library's branches on the octant and the range, and the angles here are unpredictable.
import { Span } from "./memory";
import { Vec } from "./vector";

const STEPS = 16;
const table = changetype<Span<f64>>(memory.data((STEPS + 1) * sizeof<f64>(), 16));
for (let k = 0; k <= STEPS; k++) table[k] = Math.atan((k as f64) / STEPS);

export class Angle {
  /** Of a point other than the origin, from −π to π. */
  @inline static of(x: f64, y: f64): f64 {
    const sizes = f64x2.abs(Vec.of(x, y));
    const short = Vec.x(f64x2.pmin(sizes, Vec.swap(sizes)));
    const long = Vec.x(f64x2.pmax(sizes, Vec.swap(sizes)));
    // Turning back by the nearest angle of the table leaves a tangent below 1/32, for which five terms are enough.
    const k = nearest((STEPS * short) / long);
    const t = (STEPS * short - k * long) / (STEPS * long + k * short);
    const t2 = t * t;
    const rest = t + t * t2 * (t2 * (1.0 / 5) - 1.0 / 3 + t2 * t2 * (t2 * (1.0 / 9) - 1.0 / 7));
    const inOctant = table[k as i32] + rest;
    const inQuadrant = Math.PI / 4 - copysign(Math.PI / 4 - inOctant, abs(x) - abs(y));
    return copysign(Math.PI / 2 - copysign(Math.PI / 2 - inQuadrant, x), y);
  }
}
