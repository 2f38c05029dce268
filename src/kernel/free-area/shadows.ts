// The input of every area calculation: the shadow circles that reach one disk's trial circle, relative to the disk.
import { MAX_NEAR, Span } from "../memory";
import { Vec } from "../vector";

/** What a quick construction gives for a region that it can't measure. */
export const DECLINED = -1.0;
/** The quick constructions take this many regions at a time, so that the processor can work on all at once. */
export const BATCH = 8;

const BYTES = 2 * MAX_NEAR * sizeof<f64>();
export const shadowX = changetype<Span<f64>>(memory.data(BYTES, 16));
export const shadowY = changetype<Span<f64>>(memory.data(BYTES, 16));
export const shadowRadius = changetype<Span<f64>>(memory.data(BYTES, 16));

export class Shadows {
  static count: i32;
  /** The radius of the trial circle. */
  static step: f64;

  @inline static centre(k: i32): v128 {
    return Vec.of(shadowX[k], shadowY[k]);
  }

  /** Whether a point lies outside every shadow. */
  @inline static miss(x: f64, y: f64): bool {
    let hits = 0;
    for (let k = 0, count = Shadows.count; k < count; k++) {
      const dx = shadowX[k] - x;
      const dy = shadowY[k] - y;
      hits |= i32(dx * dx + dy * dy < shadowRadius[k] * shadowRadius[k]);
    }
    return !hits;
  }

  /** Whether a trial move to this point would be accepted. */
  @inline static allow(x: f64, y: f64): bool {
    return (i32(x * x + y * y <= Shadows.step * Shadows.step) & i32(Shadows.miss(x, y))) !== 0;
  }
}
