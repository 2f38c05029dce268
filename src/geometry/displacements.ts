// Functions of the disks' displacements since some time, given as x, y pairs.

import { InputError } from "../support/errors.js";
import { cutoffBonds } from "./bond-order.js";
import { checkDisplacements } from "./check.js";
import { type Configuration, packingFraction } from "./configuration.js";
import { CLOSE_PACKED_DENSITY, toDensity } from "./density.js";

/** The mean squared displacement. */
export function msd(displacements: Float64Array): number {
  checkDisplacements(displacements);
  let sum = 0;
  for (let k = 0; k < displacements.length; k++) sum += displacements[k] * displacements[k];
  return (2 * sum) / displacements.length;
}

/** The displacements less their mean. Single moves make the centre of mass diffuse, which adds to every MSD. */
export function withoutDrift(displacements: Float64Array): Float64Array {
  checkDisplacements(displacements);
  let [x, y] = [0, 0];
  for (let k = 0; k < displacements.length; k += 2) {
    x += displacements[k];
    y += displacements[k + 1];
  }
  const [driftX, driftY] = [(2 * x) / displacements.length, (2 * y) / displacements.length];
  const relative = displacements.slice();
  for (let k = 0; k < relative.length; k += 2) {
    relative[k] -= driftX;
    relative[k + 1] -= driftY;
  }
  return relative;
}

/** A gas has no cages, and a cluster in an empty box would make every disk a neighbour of every other. */
const MOST_SWELLING = 2;

/**
 * Each disk's neighbours, as pairs: the bonds of `start` with its disks swollen to the packing fraction of close
 * packing. That is the first shell, in any liquid or solid.
 */
export function cageBonds(start: Configuration): Int32Array {
  // A field of view with too few disks to tell its area has its box to go by.
  const density = toDensity(
    "packingFraction",
    packingFraction(start) || packingFraction({ ...start, area: undefined }),
  );
  const swelling = Math.min(MOST_SWELLING, Math.sqrt(CLOSE_PACKED_DENSITY / density));
  const ends: number[] = [];
  cutoffBonds({ ...start, radii: start.radii.map((radius) => radius * swelling) })((i, j) => {
    if (i !== j) ends.push(i, j);
  });
  return Int32Array.from(ends);
}

/**
 * Takes from each disk's displacement the mean of its neighbours', in which long waves cancel. A disk without neighbours
 * gets its `steady` one, which is without drift.
 */
export function lessCages(displacements: Float64Array, steady: Float64Array, bonds: Int32Array): Float64Array {
  const counts = new Int32Array(displacements.length / 2);
  for (let k = 0; k < bonds.length; k++) counts[bonds[k]]++;
  const relative = steady.slice();
  for (let k = 0; k < relative.length; k++) if (counts[k >> 1] > 0) relative[k] = displacements[k];
  for (let k = 0; k < bonds.length; k++) {
    const disk = bonds[k];
    const other = bonds[k ^ 1];
    relative[2 * disk] -= displacements[2 * other] / counts[disk];
    relative[2 * disk + 1] -= displacements[2 * other + 1] / counts[disk];
  }
  return relative;
}

/**
 * Returns a function that takes from each disk's displacement the mean of its neighbours' at the `start`,
 * or of all disks if it has none.
 */
export function cageRelative(start: Configuration): (displacements: Float64Array) => Float64Array {
  const [bonds, n] = [cageBonds(start), start.radii.length];
  return (displacements) => {
    const steady = withoutDrift(displacements);
    if (steady.length !== 2 * n) throw new InputError(`${n} disks need ${2 * n} displacements, not ${steady.length}.`);
    return lessCages(displacements, steady, bonds);
  };
}

/** 2π over the mean diameter, near the first peak of S(k) in a dense system. */
export const DEFAULT_WAVENUMBER = Math.PI;

/** The self-intermediate scattering function F_s = ⟨cos k·Δr⟩, averaged over k along x and along y. */
export function selfScattering(displacements: Float64Array, wavenumber = DEFAULT_WAVENUMBER): number {
  checkDisplacements(displacements);
  if (!Number.isFinite(wavenumber)) throw new InputError(`The wavenumber must be a finite number, not ${wavenumber}.`);
  let sum = 0;
  for (let k = 0; k < displacements.length; k++) sum += Math.cos(wavenumber * displacements[k]);
  return sum / displacements.length;
}
