// The waiting time (the paper's section II A): how many trials pass up to and including the next accepted one.
import { random } from "./random";

const LONGEST: u64 = 1 << 62;

export class Wait {
  /** Trials left of the wait that was drawn last, or 0 before the next is drawn. It survives every pause. */
  static trials: u64;
  /** False if the wait was too long to hold. The geometric law has no memory, so the rest of it is drawn anew. */
  static endsInEvent: bool;

  /** t = ⌊ln r / ln λ⌋ + 1 with λ = 1 − `acceptance`. */
  @inline static draw(acceptance: f64): void {
    const share = random.uniform();
    // In a fluid the first trial is mostly accepted, which takes no logarithm to see.
    const rejected = share < acceptance ? 0 : Math.log(1 - share) / Wait.logOfRejection(acceptance);
    Wait.endsInEvent = acceptance > 0 && rejected < (LONGEST as f64);
    Wait.trials = Wait.endsInEvent ? (rejected as i64 as u64) + 1 : LONGEST;
  }

  /** ln(1 − p), by its series where eight terms are exact. */
  @inline private static logOfRejection(p: f64): f64 {
    if (p > 0.01) return Math.log1p(-p);
    const p2 = p * p;
    const low = 1 + p * (1.0 / 2) + p2 * (1.0 / 3 + p * (1.0 / 4));
    const high = 1.0 / 5 + p * (1.0 / 6) + p2 * (1.0 / 7 + p * (1.0 / 8));
    return -p * (low + p2 * p2 * high);
  }
}
