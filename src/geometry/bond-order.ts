// Bond-orientational order: the mean of exp 6iθ over bonds at angles θ.
import { float32sFrom, floatsAt, scratchKernel } from "../wasm/kernel.js";
import { checkConfiguration } from "./check.js";
import type { Configuration } from "./configuration.js";
import { fitsCells, forEachNearPair, type PairVisitor } from "./pairs.js";

/** Two disks are bonded when their centres are closer than this times the sum of their radii: the paper's 2.6σ. */
export const BOND_CUTOFF = 1.3;

/** Something that calls a visitor once for each bond. */
export type Bonds = (visit: PairVisitor) => void;

const BONDED = { factor: BOND_CUTOFF, margin: 0 };

export function cutoffBonds(configuration: Configuration): Bonds {
  return (visit) => forEachNearPair(configuration, BONDED, visit);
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

/** ψ6 = ⟨exp 6iθ⟩. It is null with fewer than two bonds: one is always in order, as is a disk among its own images. */
export type Psi6 = readonly [re: number, im: number] | null;

function meanPhase(bonds: Bonds): Psi6 {
  const sums = new Float64Array(4);
  forEachPhase(bonds, (i, j, re, im) => {
    sums[0] += re;
    sums[1] += im;
    sums[2]++;
    if (i !== j) sums[3]++;
  });
  return sums[3] >= 2 ? [sums[0] / sums[2], sums[1] / sums[2]] : null;
}

/** Over the cutoff bonds of disks that are known to be sound. In the kernel's cells no disk meets its own image. */
export function psi6Of(configuration: Configuration): Psi6 {
  if (!fitsCells(configuration, BONDED)) return meanPhase(cutoffBonds(configuration));
  const kernel = scratchKernel();
  const [re, im, bonds] = floatsAt(kernel, kernel.sumPhases(), 3);
  return bonds >= 2 ? [re / bonds, im / bonds] : null;
}

export function modulus(psi6: Psi6): number | null {
  return psi6 && Math.min(1, Math.hypot(...psi6));
}

export function bondOrder(bonds: Bonds): number | null {
  return modulus(meanPhase(bonds));
}

/** φ6 from sums over the disks, which count each bond at both of its `ends`. */
export function orderOfSums(re: number, im: number, ends: number, disks: number): number | null {
  return ends > 2 && disks > 1 ? Math.min(1, Math.hypot(re, im) / ends) : null;
}

/** The paper's φ6, over bonds shorter than 1.3(r_i + r_j). It is null where there are fewer than two. */
export function phi6(configuration: Configuration): number | null {
  checkConfiguration(configuration);
  return modulus(psi6Of(configuration));
}

/** Re⟨exp 6iθ⟩ over the same bonds, with θ from the x axis. Unlike φ6, it decays to 0 as a lattice melts. */
export function phi6Real(configuration: Configuration): number | null {
  checkConfiguration(configuration);
  return psi6Of(configuration)?.[0] ?? null;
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

/** The same over the cutoff bonds, in float32, which is enough for a colour. */
export interface BondOrder {
  counts: Float32Array;
  re: Float32Array;
  im: Float32Array;
}

export function bondOrderOfDisks(configuration: Configuration): BondOrder {
  const n = configuration.radii.length;
  if (fitsCells(configuration, BONDED)) {
    const lists = float32sFrom(scratchKernel().phasesOfDisks(), 3 * n);
    return { counts: lists.subarray(0, n), re: lists.subarray(n, 2 * n), im: lists.subarray(2 * n) };
  }
  const { psi6, neighbours } = localOrder(n, cutoffBonds(configuration));
  const [re, im] = [0, 1].map((part) => Float32Array.from(neighbours, (_, i) => psi6[2 * i + part]));
  return { counts: Float32Array.from(neighbours), re, im };
}
