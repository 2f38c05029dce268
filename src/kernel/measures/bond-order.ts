// Sums of exp 6iθ over the sorted disks' pairs, at angles θ.
import { reserve, Span } from "../memory";
import { Vec } from "../vector";
import { Batch, nextPairs, nextVectors, Slot, Sorted } from "./pairs";

/** Σ cos 6θ, Σ sin 6θ and the number of bonds. */
const totals = changetype<Span<f64>>(memory.data(3 * sizeof<f64>(), 16));

/** Turns each vector of the batch into exp 6iθ, and adds it to the totals. One without length stays 0, and doesn't count. */
function toPhases(size: i32): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const vectors = Batch.vectors;
  let reSum = zero;
  let imSum = zero;
  let bonds = zero;
  vectors[size] = zero;
  for (let k = 0; k < size; k += 2) {
    const x = Vec.xs(vectors[k], vectors[k + 1]);
    const y = Vec.ys(vectors[k], vectors[k + 1]);
    const length2 = Vec.plus(x, x, y, y);
    const counts = f64x2.gt(length2, zero);
    // cos 2θ and sin 2θ, and from them the triple angle.
    const perLength2 = v128.and(counts, f64x2.div(one, length2));
    const cos = f64x2.mul(Vec.minus(x, x, y, y), perLength2);
    const sin = f64x2.mul(f64x2.mul(f64x2.add(x, x), y), perLength2);
    const factor = f64x2.sub(Vec.square(f64x2.add(cos, cos)), one);
    const re = f64x2.mul(cos, f64x2.sub(factor, f64x2.add(one, one)));
    const im = f64x2.mul(sin, factor);
    vectors[k] = Vec.xs(re, im);
    vectors[k + 1] = Vec.ys(re, im);
    reSum = f64x2.add(reSum, re);
    imSum = f64x2.add(imSum, im);
    bonds = f64x2.add(bonds, v128.and(counts, one));
  }
  totals[0] += Vec.sum(reSum);
  totals[1] += Vec.sum(imSum);
  totals[2] += Vec.sum(bonds);
}

export function sumPhases(): usize {
  totals[0] = totals[1] = totals[2] = 0;
  for (let size = nextVectors(); size > 0; size = nextVectors()) toPhases(size);
  return changetype<usize>(totals);
}

export function phasesOfDisks(): usize {
  const count = Sorted.count;
  const sums = Sorted.sums;
  const ends = Batch.ends;
  const vectors = Batch.vectors;
  memory.fill(changetype<usize>(sums), 0, count * sizeof<v128>());
  for (let size = nextPairs(0); size > 0; size = nextPairs(0)) {
    toPhases(size);
    for (let k = 0; k < size; k++) {
      if (Vec.norm2(vectors[k]) === 0) continue;
      const term = f32x4.replace_lane(f32x4.demote_f64x2_zero(vectors[k]), 2, 1);
      sums[ends[2 * k]] = f32x4.add(sums[ends[2 * k]], term);
      sums[ends[2 * k + 1]] = f32x4.add(sums[ends[2 * k + 1]], term);
    }
  }
  const results = reserve<f32>(3 * count);
  for (let slot = 0; slot < count; slot++) {
    const result = results.from(Slot.at(slot).disk);
    const bonds = f32x4.extract_lane(sums[slot], 2);
    const psi6 = f32x4.div(sums[slot], f32x4.splat(max<f32>(bonds, 1)));
    result[0] = bonds;
    result[count] = f32x4.extract_lane(psi6, 0);
    result[2 * count] = f32x4.extract_lane(psi6, 1);
  }
  return changetype<usize>(results);
}
