// Means over frames.
import { InputError } from "../../support/errors.js";

/** A running mean of arrays. NaN, which stands for no value, doesn't count. */
export class Mean {
  #sums = new Float64Array();
  weights = new Float64Array();

  add(values: ArrayLike<number>, weights?: Float64Array): void {
    if (this.#sums.length === 0) [this.#sums, this.weights] = [0, 1].map(() => new Float64Array(values.length));
    for (let k = 0; k < values.length; k++) {
      if (Number.isNaN(values[k])) continue;
      this.#sums[k] += values[k] * (weights?.[k] ?? 1);
      this.weights[k] += weights?.[k] ?? 1;
    }
  }

  get values(): Float64Array {
    return this.#sums.map((sum, k) => sum / this.weights[k]);
  }
}

export function ofSomeFrame<T>(result: T | undefined): T {
  if (result === undefined) throw new InputError("There is no frame to average over.");
  return result;
}
