// Means over the displacements of `count` disks, and what is taken from them first.
import { reserve, Span } from "../memory";
import { CACHED_DISKS, sink, Touch } from "../read-ahead";
import { Vec } from "../vector";

export function meanSquare(moves: Span<v128>, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let disk = 0; disk < count; disk++) sum = f64x2.add(sum, Vec.square(moves[disk]));
  return Vec.sum(sum) / count;
}

export function subtractDrift(moves: Span<v128>, count: i32): void {
  let sum = f64x2.splat(0);
  for (let disk = 0; disk < count; disk++) sum = f64x2.add(sum, moves[disk]);
  const drift = f64x2.div(sum, f64x2.splat(count));
  for (let disk = 0; disk < count; disk++) moves[disk] = f64x2.sub(moves[disk], drift);
}

/** Bonds. Reading their first disks ahead, in the order of memory, brings nearly all the second ones into the cache. */
const BLOCK = 16384;

export function subtractCages(moves: Span<v128>, count: i32, ends: Span<i32>, bonds: i32): void {
  const sums = reserve<v128>(count);
  const sizes = reserve<i32>(count);
  memory.fill(changetype<usize>(sums), 0, count * sizeof<v128>());
  memory.fill(changetype<usize>(sizes), 0, count * sizeof<i32>());
  for (let from = 0; from < bonds; from += BLOCK) {
    const to = min(from + BLOCK, bonds);
    if (count > CACHED_DISKS) {
      let bits = 0;
      for (let disk = ends[2 * from], last = ends[2 * to - 2]; disk < last; disk += 4)
        bits |= Touch.of(moves, disk) | Touch.of(sums, disk) | Touch.of(sizes, disk);
      sink[0] = bits;
    }
    for (let bond = from; bond < to; bond++) {
      const i = ends[2 * bond];
      const j = ends[2 * bond + 1];
      sums[i] = f64x2.add(sums[i], moves[j]);
      sums[j] = f64x2.add(sums[j], moves[i]);
      sizes[i]++;
      sizes[j]++;
    }
  }
  for (let disk = 0; disk < count; disk++)
    moves[disk] = f64x2.sub(moves[disk], f64x2.div(sums[disk], f64x2.splat(max(1.0, sizes[disk] as f64))));
}

/** Of the Taylor series of sin πt. For |t| ≤ ½ the next is below the rounding of a float64. */
const TERMS = 10;
const terms = changetype<Span<v128>>(memory.data(TERMS * sizeof<v128>(), 16));
terms[0] = f64x2.splat(Math.PI);
for (let k = 1; k < TERMS; k++) terms[k] = Vec.scale(terms[k - 1], (-Math.PI * Math.PI) / (2 * k * (2 * k + 1)));

class Series {
  @inline static two(k: i32, t2: v128): v128 {
    return f64x2.add(terms[k], f64x2.mul(t2, terms[k + 1]));
  }
}

/** cos 2πt = 1 − 2 sin² πt, which is exactly 1 for a disk that hasn't moved. */
export function meanCosine(moves: Span<v128>, count: i32, wavenumber: f64): f64 {
  const perLength = f64x2.splat(wavenumber / (2 * Math.PI));
  let sum = f64x2.splat(0);
  for (let disk = 0; disk < count; disk++) {
    const turns = f64x2.mul(moves[disk], perLength);
    const t = f64x2.sub(turns, f64x2.nearest(turns));
    const t2 = Vec.square(t);
    const t4 = Vec.square(t2);
    let series = Series.two(8, t2);
    series = f64x2.add(Series.two(6, t2), f64x2.mul(t4, series));
    series = f64x2.add(Series.two(4, t2), f64x2.mul(t4, series));
    series = f64x2.add(Series.two(2, t2), f64x2.mul(t4, series));
    series = f64x2.add(Series.two(0, t2), f64x2.mul(t4, series));
    sum = f64x2.add(sum, f64x2.mul(t2, Vec.square(series)));
  }
  return 1 - Vec.sum(sum) / count;
}
