// The packing fraction about each of the sorted disks.
import { reserve, Span } from "../memory";
import { Vec } from "../vector";
import { Batch, nextPairs, Slot, Sorted } from "./pairs";

/** Each disk's area πr² is spread over the bell 5/πR²·(1 − d²/R²)⁴, whose integral is 1. */
export function densitiesOfDisks(radii: Span<f64>, reach: f64): usize {
  const count = Sorted.count;
  const squares = changetype<Span<f64>>(Sorted.sums);
  const sums = squares.from(count);
  const ends = Batch.ends;
  const vectors = Batch.vectors;
  const perReach2 = 1 / (reach * reach);
  for (let slot = 0; slot < count; slot++) {
    const radius = radii[Slot.at(slot).disk];
    sums[slot] = squares[slot] = radius * radius;
  }
  for (let size = nextPairs(reach); size > 0; size = nextPairs(reach)) {
    for (let k = 0; k < size; k++) {
      const i = ends[2 * k];
      const j = ends[2 * k + 1];
      const fall = 1 - Vec.norm2(vectors[k]) * perReach2;
      const weight = fall * fall * (fall * fall);
      sums[i] += weight * squares[j];
      sums[j] += weight * squares[i];
    }
  }
  const densities = reserve<f32>(count);
  for (let slot = 0; slot < count; slot++) densities[Slot.at(slot).disk] = (5 * perReach2 * sums[slot]) as f32;
  return changetype<usize>(densities);
}
