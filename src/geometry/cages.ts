// A disk's cage is its first shell of neighbours, at the time from which displacements count.
import { beginMeasurement, copyIn } from "../wasm/kernel.js";
import { BOND_CUTOFF } from "./bond-order.js";
import { type Configuration, packingFraction } from "./configuration.js";
import { CLOSE_PACKED_DENSITY, toDensity } from "./density.js";
import { forEachNearPair } from "./pairs.js";

/** Disk i has the neighbours from `starts[i]` up to `starts[i + 1]`. */
export interface CageList {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** A gas has no cages, and a cluster in an empty box would make every disk a neighbour of every other. */
const MOST_SWELLING = 2;

/** Large cages need more of the kernel's memory than their disks alone. */
const ENDS_IN_A_DISKS_ROOM = 12;

/** Fresh memory is slow to touch, so each search lists its bonds where the last did. */
let ends = new Int32Array(1024);

/** As pairs: the bonds with the disks swollen to close packing. That is the first shell, in any liquid or solid. */
function cageBonds(start: Configuration): Int32Array {
  // A field of view with too few disks to tell its area has its box to go by.
  const density = toDensity(
    "packingFraction",
    packingFraction(start) || packingFraction({ ...start, area: undefined }),
  );
  const swelling = Math.min(MOST_SWELLING, Math.sqrt(CLOSE_PACKED_DENSITY / density));
  let count = 0;
  forEachNearPair(start, { factor: BOND_CUTOFF * swelling, margin: 0 }, (i, j) => {
    if (i === j) return;
    if (count === ends.length) {
      const full = ends;
      ends = new Int32Array(2 * count);
      ends.set(full);
    }
    ends[count++] = i;
    ends[count++] = j;
  });
  return ends.subarray(0, count);
}

export function cagesOf(start: Configuration): CageList {
  const [bonds, n] = [cageBonds(start), start.radii.length];
  const kernel = beginMeasurement(Math.max(n, bonds.length / ENDS_IN_A_DISKS_ROOM));
  const address = kernel.listByDisk(copyIn(bonds, Int32Array), bonds.length, n);
  const lists = new Int32Array(kernel.memory.buffer, address, n + 2 + bonds.length).slice();
  return { starts: lists.subarray(0, n + 1), neighbours: lists.subarray(n + 2) };
}

/** Among some of the disks, which stay in their order. `kept` gives each disk's place among them, or −1. */
export function cagesAmong(all: CageList, kept: Int32Array): CageList {
  const [starts, neighbours] = [new Int32Array(all.starts.length), new Int32Array(all.neighbours.length)];
  let count = 0;
  for (let disk = 0; disk < kept.length; disk++) {
    if (kept[disk] < 0) continue;
    for (let k = all.starts[disk]; k < all.starts[disk + 1]; k++)
      if (kept[all.neighbours[k]] >= 0) neighbours[count++] = kept[all.neighbours[k]];
    starts[kept[disk] + 1] = count;
  }
  return { starts, neighbours };
}
