// Functions of the disks' displacements since some time, given as x, y pairs.

import { InputError } from "../support/errors.js";
import { copyIn, floatsAt, scratchKernel } from "../wasm/kernel.js";
import { BOND_CUTOFF } from "./bond-order.js";
import { checkDisplacements } from "./check.js";
import { type Configuration, packingFraction } from "./configuration.js";
import { CLOSE_PACKED_DENSITY, toDensity } from "./density.js";
import { CACHED_DISKS } from "./disk-order.js";
import { forEachNearPair } from "./pairs.js";

/** 2π over the mean diameter, near the first peak of S(k) in a dense system. */
export const DEFAULT_WAVENUMBER = Math.PI;

/** The displacements from `origin` to unwrapped `positions`. */
export function difference(
  positions: Float64Array,
  origin: Float64Array,
  into: Float64Array = new Float64Array(positions.length),
): Float64Array {
  for (let k = 0, end = into.length; k < end; k += 2) {
    into[k] = positions[k] - origin[k];
    into[k + 1] = positions[k + 1] - origin[k + 1];
  }
  return into;
}

/**
 * A copy of sound displacements in the kernel, which lasts until the next measurement of any kind. One copy serves for
 * all the means, if they are taken in turn: with the drift, without it, and relative to the cages.
 */
export class Displacements {
  readonly #kernel = scratchKernel();
  readonly #address: number;
  readonly #n: number;

  constructor(displacements: Float64Array) {
    this.#kernel.freeAll();
    this.#address = copyIn(displacements);
    this.#n = displacements.length / 2;
  }

  msd(): number {
    return this.#kernel.meanSquare(this.#address, this.#n);
  }

  scattering(wavenumber = DEFAULT_WAVENUMBER): number {
    return this.#kernel.meanCosine(this.#address, this.#n, wavenumber);
  }

  subtractDrift(): this {
    this.#kernel.subtractDrift(this.#address, this.#n);
    return this;
  }

  /** Takes from each disk's displacement the mean of its neighbours', in which long waves cancel. */
  subtractCages(bonds: Int32Array): this {
    this.#kernel.subtractCages(this.#address, this.#n, copyIn(bonds, Int32Array), bonds.length / 2);
    return this;
  }

  values(): Float64Array {
    return floatsAt(this.#kernel, this.#address, 2 * this.#n).slice();
  }
}

/** All that is measured of sound displacements. F_s is without the drift, as is a disk that has no cage. */
export function measureDisplacements(
  displacements: Float64Array,
  cages: Int32Array,
  wavenumber = DEFAULT_WAVENUMBER,
): Record<"msd" | "msdNoDrift" | "scattering" | "msdCage", number> {
  const moves = new Displacements(displacements);
  return {
    msd: moves.msd(),
    msdNoDrift: moves.subtractDrift().msd(),
    scattering: moves.scattering(wavenumber),
    msdCage: moves.subtractCages(cages).msd(),
  };
}

/** In this order the kernel can read a large system ahead, which halves the time of a sum over the bonds. */
function byFirstDisk(ends: Int32Array, n: number): Int32Array {
  const next = new Int32Array(n + 1);
  for (let k = 0; k < ends.length; k += 2) next[ends[k] + 1] += 2;
  for (let disk = 1; disk < n; disk++) next[disk] += next[disk - 1];
  const sorted = new Int32Array(ends.length);
  for (let k = 0; k < ends.length; k += 2) {
    sorted[next[ends[k]]++] = ends[k];
    sorted[next[ends[k]]++] = ends[k + 1];
  }
  return sorted;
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
  let ends = new Int32Array(8 * start.radii.length);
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
  const [found, n] = [ends.subarray(0, count), start.radii.length];
  return n > CACHED_DISKS ? byFirstDisk(found, n) : found;
}

function checked(displacements: Float64Array): Displacements {
  checkDisplacements(displacements);
  return new Displacements(displacements);
}

/** The mean squared displacement. */
export function msd(displacements: Float64Array): number {
  return checked(displacements).msd();
}

/** The displacements less their mean. Single moves make the centre of mass diffuse, which adds to every MSD. */
export function withoutDrift(displacements: Float64Array): Float64Array {
  return checked(displacements).subtractDrift().values();
}

/**
 * Returns a function that takes from each disk's displacement the mean of its neighbours' at the `start`,
 * or of all disks if it has none.
 */
export function cageRelative(start: Configuration): (displacements: Float64Array) => Float64Array {
  const [bonds, n] = [cageBonds(start), start.radii.length];
  return (displacements) => {
    const moves = checked(displacements);
    if (displacements.length !== 2 * n)
      throw new InputError(`${n} disks need ${2 * n} displacements, not ${displacements.length}.`);
    return moves.subtractDrift().subtractCages(bonds).values();
  };
}

/** The self-intermediate scattering function F_s = ⟨cos k·Δr⟩, averaged over k along x and along y. */
export function selfScattering(displacements: Float64Array, wavenumber = DEFAULT_WAVENUMBER): number {
  if (!Number.isFinite(wavenumber)) throw new InputError(`The wavenumber must be a finite number, not ${wavenumber}.`);
  return checked(displacements).scattering(wavenumber);
}
