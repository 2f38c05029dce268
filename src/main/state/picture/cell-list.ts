// Each disk's bonds and local density in float32, by a cell list in the kernel (kernel/surroundings.ts).
import type { BondOrder } from "../../../analysis/disk-quantities.js";
import { BOND_CUTOFF } from "../../../geometry/bond-order.js";
import { type Box, boxWidth } from "../../../geometry/box.js";
import { radiusRange } from "../../../geometry/configuration.js";
import { TURN } from "../../../geometry/fractions.js";
import { InputError } from "../../../support/errors.js";
import { createKernel, type Kernel } from "../../../wasm/kernel.js";
import { LIMITS } from "../../../wasm/limits.js";
import { newMemory } from "../../../wasm/memory.js";
import { bondsByPairSearch, cellOccupancy, coarseGrained } from "./dense-clusters.js";

export interface Disks {
  box: Box;
  /** Fractions of the box vectors, in units of 2⁻³². */
  positions: Uint32Array;
  radii: Float32Array;
}

const LEAST_CELLS = 3;
const LEAST_CAPACITY = 2 ** 15;
/** With more disks than this in a cell, the methods of dense-clusters.ts are faster. */
const MOST_OCCUPANCY = 300;
/** In a dense cluster, disks within this share of the smoothing radius count as one. */
const MERGING_SHARE = 1 / 32;

let reserved: { kernel: Kernel; capacity: number } | undefined;

/** One kernel serves all pictures, and is replaced when a larger one comes. */
function kernelFor(count: number): { kernel: Kernel; capacity: number } {
  if (reserved && reserved.capacity >= count) return reserved;
  const capacity = Math.max(LEAST_CAPACITY, count, 2 * (reserved?.capacity ?? 0));
  reserved = { kernel: createKernel(newMemory(capacity)), capacity };
  reserved.kernel.reserveSurroundings(capacity);
  return reserved;
}

/** Replicates a narrow box until no disk is within reach of two images of another. The original disks come first. */
function replicated(disks: Disks, reach: number): Disks {
  const { box, positions, radii } = disks;
  const [across, up] = [boxWidth(box), box.ly].map((width) => Math.ceil((LEAST_CELLS * reach) / width));
  const [n, copies] = [radii.length, across * up];
  if (copies === 1) return disks;
  if (n * copies > LIMITS.disks) throw new InputError("The box is too thin beside its disks to be drawn.");
  const repeated = new Uint32Array(2 * n * copies).map((_, k) => {
    const [copy, position] = [Math.floor(k / (2 * n)), positions[k % (2 * n)]];
    return k % 2 ? (position + TURN * Math.floor(copy / across)) / up : (position + TURN * (copy % across)) / across;
  });
  return {
    box: { lx: box.lx * across, ly: box.ly * up, tilt: box.tilt * up },
    positions: repeated,
    radii: new Float32Array(n * copies).map((_, i) => radii[i % n]),
  };
}

/** Columns and rows. A dilute gas gets larger cells, so that there are never more cells than disks. */
function cellsFor(box: Box, n: number, reach: number): number[] {
  const side = Math.max(reach, Math.sqrt((box.lx * box.ly) / n));
  return [boxWidth(box), box.ly].map((width) =>
    Math.max(LEAST_CELLS, Math.floor(Math.min(width / side, n / LEAST_CELLS))),
  );
}

function isClustered(disks: Disks, reach: number): boolean {
  const [columns, rows] = cellsFor(disks.box, disks.radii.length, reach);
  return disks.radii.length > MOST_OCCUPANCY && cellOccupancy(disks, columns, rows) > MOST_OCCUPANCY;
}

/** Sorts the disks into cells of side `reach` or more, has `measure` fill in results, and gives the kernel's four lists. */
function measured(given: Disks, reach: number, measure: (kernel: Kernel, box: Box) => void): Float32Array[] {
  const { box, positions, radii } = replicated(given, reach);
  const n = radii.length;
  const { kernel, capacity } = kernelFor(n);
  const { buffer } = kernel.memory;
  new Uint32Array(buffer, kernel.surroundingFractionsAt()).set(positions);
  new Float32Array(buffer, kernel.surroundingRadiiAt()).set(radii);
  const [columns, rows] = cellsFor(box, n, reach);
  kernel.sortSurroundings(n, columns, rows);
  measure(kernel, box);
  const results = new Float32Array(buffer, kernel.surroundingResultsAt(), 4 * capacity);
  return [0, 1, 2, 3].map((list) => results.subarray(list * capacity, list * capacity + given.radii.length));
}

/** Like `localDensity`, it gives views of the kernel's memory, which its next call overwrites. */
export function bondsOf(disks: Disks, largestRadius = radiusRange(disks.radii).largest): BondOrder {
  const reach = 2 * BOND_CUTOFF * largestRadius;
  if (isClustered(disks, reach)) return bondsByPairSearch(disks);
  const [counts, re, im] = measured(disks, reach, (kernel, { lx, ly, tilt }) =>
    kernel.measureBonds(lx, ly, tilt, BOND_CUTOFF),
  );
  return { counts, re, im };
}

/** The packing fraction about each disk, itself included, smoothed over the radius `reach`. */
export function localDensity(disks: Disks, reach: number): Float32Array {
  const densityOf = (some: Disks): Float32Array =>
    measured(some, reach, (kernel, { lx, ly, tilt }) => kernel.measureDensity(lx, ly, tilt, reach))[3];
  if (!isClustered(disks, reach)) return densityOf(disks);
  const { lx, ly, tilt } = disks.box;
  const [columns, rows] = [lx, Math.hypot(tilt, ly)].map((side) => Math.ceil(side / (MERGING_SHARE * reach)));
  const merged = coarseGrained(disks, columns, rows);
  const densities = densityOf(merged);
  return disks.radii.map((_, i) => densities[merged.into[i]]);
}
