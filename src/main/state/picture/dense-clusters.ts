// The cell list sizes its cells by the mean density, so a cluster in a large box overfills them and costs O(N²). These
// functions detect that, and compute bonds and densities another way.
import type { BondOrder } from "../../../analysis/disk-quantities.js";
import { cutoffBonds, localOrder } from "../../../geometry/bond-order.js";
import { fromFractions, TURN } from "../../../geometry/fractions.js";
import { scrambled } from "../../../geometry/kd-tree.js";
import type { Disks } from "./cell-list.js";

const SAMPLE_SIZE = 1024;

function cellOf(positions: Uint32Array, disk: number, columns: number, rows: number): number {
  return (
    Math.floor((positions[2 * disk + 1] / TURN) * rows) * columns + Math.floor((positions[2 * disk] / TURN) * columns)
  );
}

/** The number of others in a disk's cell, on average over the disks. It is estimated from a sample, for speed. */
export function cellOccupancy({ positions, radii }: Disks, columns: number, rows: number): number {
  const stride = Math.ceil(radii.length / SAMPLE_SIZE);
  const counts = new Map<number, number>();
  let pairs = 0;
  for (let first = 0; first + stride <= radii.length; first += stride) {
    const cell = cellOf(positions, first + (scrambled(first) % stride), columns, rows);
    const count = counts.get(cell) ?? 0;
    pairs += count;
    counts.set(cell, count + 1);
  }
  return (2 * pairs * stride * stride) / radii.length;
}

/** By the general pair search, whose speed does not depend on how evenly the disks are spread. */
export function bondsByPairSearch({ box, positions, radii }: Disks): BondOrder {
  const configuration = { box, positions: fromFractions(positions, box), radii: Float64Array.from(radii) };
  const { psi6, neighbours } = localOrder(radii.length, cutoffBonds(configuration));
  const [re, im] = [0, 1].map((part) => radii.map((_, i) => psi6[2 * i + part]));
  return { counts: Float32Array.from(neighbours), re, im };
}

/** Merges the disks of each cell into one of the same area, at their centroid. `into` gives each disk's merged disk. */
export function coarseGrained(
  { box, positions, radii }: Disks,
  columns: number,
  rows: number,
): Disks & { into: Int32Array } {
  const into = new Int32Array(radii.length);
  const merged = new Map<number, number>();
  const [squares, moments] = [new Float64Array(radii.length), new Float64Array(positions.length)];
  for (let i = 0; i < radii.length; i++) {
    const cell = cellOf(positions, i, columns, rows);
    const slot = merged.get(cell) ?? merged.size;
    merged.set(cell, slot);
    into[i] = slot;
    squares[slot] += radii[i] ** 2;
    moments[2 * slot] += radii[i] ** 2 * positions[2 * i];
    moments[2 * slot + 1] += radii[i] ** 2 * positions[2 * i + 1];
  }
  return {
    box,
    positions: new Uint32Array(2 * merged.size).map((_, k) => moments[k] / squares[k >> 1]),
    radii: new Float32Array(merged.size).map((_, slot) => Math.sqrt(squares[slot])),
    into,
  };
}
