// Bond-orientational order: the mean of exp 6iθ over bonds at angles θ.
import { checkConfiguration } from "./check.js";
import type { Configuration } from "./configuration.js";
import { forEachNearPair, type PairVisitor } from "./pairs.js";

/** Two disks are bonded when their centres are closer than this times the sum of their radii: the paper's 2.6σ. */
export const BOND_CUTOFF = 1.3;

/** Something that calls a visitor once for each bond. */
export type Bonds = (visit: PairVisitor) => void;

export function cutoffBonds(configuration: Configuration): Bonds {
  const { radii } = configuration;
  return (visit) =>
    forEachNearPair(configuration, { factor: BOND_CUTOFF, margin: 0 }, (i, j, dx, dy) => {
      const longest = BOND_CUTOFF * (radii[i] + radii[j]);
      if (dx * dx + dy * dy < longest * longest) visit(i, j, dx, dy);
    });
}

/** Calls `visit` with exp 6iθ of each bond, which is the same from either end. */
function forEachPhase(bonds: Bonds, visit: (i: number, j: number, re: number, im: number) => void): void {
  bonds((i, j, dx, dy) => {
    const length2 = dx * dx + dy * dy;
    if (length2 === 0) return;
    const cos2 = (dx * dx - dy * dy) / length2;
    const sin2 = (2 * dx * dy) / length2;
    visit(i, j, cos2 * (4 * cos2 * cos2 - 3), sin2 * (3 - 4 * sin2 * sin2));
  });
}

/** The sums of exp 6iθ, and the number of bonds. One bond is always in order, as is a disk among its own images. */
function phaseSums(bonds: Bonds): Float64Array | null {
  const sums = new Float64Array(4);
  forEachPhase(bonds, (i, j, re, im) => {
    sums[0] += re;
    sums[1] += im;
    sums[2]++;
    if (i !== j) sums[3]++;
  });
  return sums[3] >= 2 ? sums : null;
}

function modulus([re, im, count]: Float64Array): number {
  return Math.min(1, Math.sqrt(re * re + im * im) / count);
}

/** ψ6 = ⟨exp 6iθ⟩ over the given bonds as (re, im), or null if there are fewer than two. */
export function meanPhase(bonds: Bonds): [number, number] | null {
  const sums = phaseSums(bonds);
  return sums && [sums[0] / sums[2], sums[1] / sums[2]];
}

/** Its modulus. */
export function bondOrder(bonds: Bonds): number | null {
  const sums = phaseSums(bonds);
  return sums && modulus(sums);
}

/** φ6 from sums over the disks, which count each bond at both of its `ends`. */
export function orderOfSums(re: number, im: number, ends: number, disks: number): number | null {
  return ends > 2 && disks > 1 ? Math.min(1, Math.hypot(re, im) / ends) : null;
}

/** `phi6` and `phi6Real` from one search for the bonds. */
export function globalOrder(configuration: Configuration): { phi6: number | null; phi6Real: number | null } {
  checkConfiguration(configuration);
  const sums = phaseSums(cutoffBonds(configuration));
  return { phi6: sums && modulus(sums), phi6Real: sums && sums[0] / sums[2] };
}

/** The paper's φ6, over bonds shorter than 1.3(r_i + r_j). It is null where there are fewer than two. */
export function phi6(configuration: Configuration): number | null {
  return globalOrder(configuration).phi6;
}

/** Re⟨exp 6iθ⟩ over the same bonds, with θ from the x axis. Unlike φ6, it decays to 0 as a lattice melts. */
export function phi6Real(configuration: Configuration): number | null {
  return globalOrder(configuration).phi6Real;
}

/** Each disk's own ψ6 as (re, im) pairs, zero for a disk without bonds, and its number of bonds. */
export function localOrder(n: number, bonds: Bonds): { psi6: Float64Array; neighbours: Int32Array } {
  const psi6 = new Float64Array(2 * n);
  const neighbours = new Int32Array(n);
  const add = (disk: number, re: number, im: number): void => {
    psi6[2 * disk] += re;
    psi6[2 * disk + 1] += im;
    neighbours[disk]++;
  };
  forEachPhase(bonds, (i, j, re, im) => {
    add(i, re, im);
    add(j, re, im);
  });
  for (let k = 0; k < psi6.length; k++) psi6[k] /= Math.max(1, neighbours[k >> 1]);
  return { psi6, neighbours };
}
