// A cluster in a large box crowds the kernel's cells, which go by the mean density. These are the ways around that.

import { cutoffBonds, localOrder } from "../../../geometry/bond-order.js";
import { fromFractions, TURN } from "../../../geometry/fractions.js";
import { scrambled } from "../../../geometry/kd-tree.js";
import type { Bonds, Disks } from "./surroundings.js";

const SAMPLE_SIZE = 1024;

function cellOf(positions: Uint32Array, disk: number, columns: number, rows: number): number {
  return (
    Math.floor((positions[2 * disk + 1] / TURN) * rows) * columns + Math.floor((positions[2 * disk] / TURN) * columns)
  );
}

/** The number of others in a disk's cell, on average over the disks. A sample tells, since every picture asks. */
export function crowding({ positions, radii }: Disks, columns: number, rows: number): number {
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

/** By the float64 analysis, whose search suits any spread. */
export function bondsInCrowd({ box, positions, radii }: Disks): Bonds {
  const configuration = { box, positions: fromFractions(positions, box), radii: Float64Array.from(radii) };
  const { psi6, neighbours } = localOrder(radii.length, cutoffBonds(configuration));
  const [re, im] = [0, 1].map((part) => radii.map((_, i) => psi6[2 * i + part]));
  return { counts: Float32Array.from(neighbours), re, im };
}

/** The disks of each cell as one, of their whole area and at its centre, and for each disk the one that it went into. */
export function merged({ box, positions, radii }: Disks, columns: number, rows: number): Disks & { into: Int32Array } {
  const into = new Int32Array(radii.length);
  const lumps = new Map<number, number>();
  const [squares, moments] = [new Float64Array(radii.length), new Float64Array(positions.length)];
  for (let i = 0; i < radii.length; i++) {
    const cell = cellOf(positions, i, columns, rows);
    const lump = lumps.get(cell) ?? lumps.size;
    lumps.set(cell, lump);
    into[i] = lump;
    squares[lump] += radii[i] ** 2;
    moments[2 * lump] += radii[i] ** 2 * positions[2 * i];
    moments[2 * lump + 1] += radii[i] ** 2 * positions[2 * i + 1];
  }
  return {
    box,
    positions: new Uint32Array(2 * lumps.size).map((_, k) => moments[k] / squares[k >> 1]),
    radii: new Float32Array(lumps.size).map((_, lump) => Math.sqrt(squares[lump])),
    into,
  };
}
