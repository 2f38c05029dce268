// Each disk's bonds and local density, by the kernel's quick loops for pictures.

import { BOND_CUTOFF } from "../../../geometry/bond-order.js";
import { type Box, boxWidth } from "../../../geometry/box.js";
import { radiusRange } from "../../../geometry/configuration.js";
import { TURN } from "../../../geometry/fractions.js";
import { InputError } from "../../../support/errors.js";
import { createKernel, type Kernel } from "../../../wasm/kernel.js";
import { LIMITS } from "../../../wasm/limits.js";
import { newMemory } from "../../../wasm/memory.js";
import { bondsInCrowd, crowding, merged } from "./crowds.js";

export interface Disks {
  box: Box;
  /** As in a picture. */
  positions: Uint32Array;
  radii: Float32Array;
}

export interface Bonds {
  counts: Float32Array;
  /** ψ6, which is 0 without bonds. */
  re: Float32Array;
  im: Float32Array;
}

const LEAST_CELLS = 3;
const LEAST_ROOM = 2 ** 15;
/** Up to so many disks in a cell, the kernel is quicker than the ways around it. */
const MOST_CROWDING = 300;
/** In a crowd, disks within this share of the bell's radius count as one. */
const LUMP_SHARE = 1 / 32;

let reserved: { kernel: Kernel; room: number } | undefined;

function roomFor(count: number): { kernel: Kernel; room: number } {
  if (reserved && reserved.room >= count) return reserved;
  const room = Math.max(LEAST_ROOM, count, 2 * (reserved?.room ?? 0));
  reserved = { kernel: createKernel(newMemory(room)), room };
  reserved.kernel.reserveSurroundings(room);
  return reserved;
}

/** A narrow box repeated, until no disk can meet two images of another. The disks themselves come first. */
function widened(disks: Disks, reach: number): Disks {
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

function isCrowded(disks: Disks, reach: number): boolean {
  const [columns, rows] = cellsFor(disks.box, disks.radii.length, reach);
  return disks.radii.length > MOST_CROWDING && crowding(disks, columns, rows) > MOST_CROWDING;
}

/** Sorts the disks into cells of side `reach` or more, has `measure` fill in results, and gives the kernel's four lists. */
function measured(given: Disks, reach: number, measure: (kernel: Kernel, box: Box) => void): Float32Array[] {
  const { box, positions, radii } = widened(given, reach);
  const n = radii.length;
  const { kernel, room } = roomFor(n);
  const { buffer } = kernel.memory;
  new Uint32Array(buffer, kernel.surroundingFractionsAt()).set(positions);
  new Float32Array(buffer, kernel.surroundingRadiiAt()).set(radii);
  const [columns, rows] = cellsFor(box, n, reach);
  kernel.sortSurroundings(n, columns, rows);
  measure(kernel, box);
  const results = new Float32Array(buffer, kernel.surroundingResultsAt(), 4 * room);
  return [0, 1, 2, 3].map((list) => results.subarray(list * room, list * room + given.radii.length));
}

/** Like `localDensity`, it gives views of the kernel's memory, which its next call overwrites. */
export function bondsOf(disks: Disks, largestRadius = radiusRange(disks.radii).largest): Bonds {
  const reach = 2 * BOND_CUTOFF * largestRadius;
  if (isCrowded(disks, reach)) return bondsInCrowd(disks);
  const [counts, re, im] = measured(disks, reach, (kernel, { lx, ly, tilt }) =>
    kernel.measureBonds(lx, ly, tilt, BOND_CUTOFF),
  );
  return { counts, re, im };
}

/** The packing fraction about each disk, itself included, weighted by a smooth bell of radius `reach`. */
export function localDensity(disks: Disks, reach: number): Float32Array {
  const densityOf = (some: Disks): Float32Array =>
    measured(some, reach, (kernel, { lx, ly, tilt }) => kernel.measureDensity(lx, ly, tilt, reach))[3];
  if (!isCrowded(disks, reach)) return densityOf(disks);
  const { lx, ly, tilt } = disks.box;
  const [columns, rows] = [lx, Math.hypot(tilt, ly)].map((side) => Math.ceil(side / (LUMP_SHARE * reach)));
  const lumps = merged(disks, columns, rows);
  const densities = densityOf(lumps);
  return disks.radii.map((_, i) => densities[lumps.into[i]]);
}
