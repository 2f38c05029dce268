// The sum of exp 6iθ over pairs at angles θ.
import { Span } from "../memory";
import { Vec } from "../vector";
import { Batch, nextVectors } from "./pairs";

const sums = changetype<Span<f64>>(memory.data(3 * sizeof<f64>(), 16));

export function sumPhases(): usize {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const vectors = Batch.vectors;
  let re = zero;
  let im = zero;
  let bonds = zero;
  for (let size = nextVectors(); size > 0; size = nextVectors()) {
    // A vector without length has no angle, and doesn't count.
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
      re = f64x2.add(re, f64x2.mul(cos, f64x2.sub(factor, f64x2.add(one, one))));
      im = f64x2.add(im, f64x2.mul(sin, factor));
      bonds = f64x2.add(bonds, v128.and(counts, one));
    }
  }
  sums[0] = Vec.sum(re);
  sums[1] = Vec.sum(im);
  sums[2] = Vec.sum(bonds);
  return changetype<usize>(sums);
}
