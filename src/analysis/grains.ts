// Grains: connected patches of crystal, each turned one way.
import { bondOrderOfDisks } from "../geometry/bond-order.js";
import { type CageList, cagesOf } from "../geometry/cages.js";
import type { Configuration } from "../geometry/configuration.js";

/** A disk whose smoothed |ψ6| is less lies in a border or a fluid. */
const LEAST_ORDER = 0.5;
/** cos 6θ for θ = 5°, the most that a disk may be turned against its grain. */
const LEAST_ALIGNMENT = Math.sqrt(3) / 2;

/** The mean of each disk's value and its neighbours'. That takes out most of the thermal noise. */
function smoothed(values: Float32Array, { starts, neighbours }: CageList): Float32Array {
  const means = values.slice();
  for (let disk = 0; disk < means.length; disk++) {
    let sum = values[disk];
    for (let k = starts[disk]; k < starts[disk + 1]; k++) sum += values[neighbours[k]];
    means[disk] = sum / (1 + starts[disk + 1] - starts[disk]);
  }
  return means;
}

/** Rank and index share one number, since a sort without a comparator is many times as quick. */
function bestFirst(order: Float32Array): Int32Array {
  const n = order.length;
  const [keys, disks] = [new Float64Array(n), new Int32Array(n)];
  for (let disk = 0; disk < n; disk++) keys[disk] = Math.round(2 ** 24 * (2 - order[disk])) * n + disk;
  keys.sort();
  for (let rank = 0; rank < n; rank++) disks[rank] = keys[rank] - n * Math.floor(keys[rank] / n);
  return disks;
}

/**
 * The number of disks in each grain, where a disk that belongs to none counts as a grain of its own. A grain grows from
 * the best ordered disk that is left. Each neighbour is compared with the whole grain so far, and not with the disk
 * beside it: across a low-angle border the direction turns gradually, and steps from disk to disk would leak through.
 */
export function grainCounts(disks: Configuration): number[] {
  const cages = cagesOf(disks);
  const { starts, neighbours } = cages;
  const psi6 = bondOrderOfDisks(disks);
  const [re, im] = [smoothed(psi6.re, cages), smoothed(psi6.im, cages)];
  const order = re.map((x, disk) => Math.sqrt(x * x + im[disk] * im[disk]));
  const [taken, members] = [new Uint8Array(order.length), new Int32Array(order.length)];

  const grow = (seed: number): number => {
    let [x, y, count] = [re[seed], im[seed], 1];
    members[0] = seed;
    taken[seed] = 1;
    for (let at = 0; at < count; at++) {
      for (let k = starts[members[at]]; k < starts[members[at] + 1]; k++) {
        const disk = neighbours[k];
        if (taken[disk] || order[disk] < LEAST_ORDER) continue;
        if (x * re[disk] + y * im[disk] < LEAST_ALIGNMENT * order[disk] * Math.sqrt(x * x + y * y)) continue;
        taken[disk] = 1;
        members[count++] = disk;
        x += re[disk];
        y += im[disk];
      }
    }
    return count;
  };

  const counts: number[] = [];
  for (const seed of bestFirst(order)) if (!taken[seed]) counts.push(grow(seed));
  return counts;
}
