// What there is to know of each disk, worked out when it is first asked for.

import { voronoiCounts } from "../../../analysis/voronoi.js";
import { orderOfSums } from "../../../geometry/bond-order.js";
import { fromFractions, TURN } from "../../../geometry/fractions.js";
import type { Field } from "../../../protocol/picture.js";
import type { Grid, Quantity } from "../../../protocol/viewport.js";
import { InputError } from "../../../support/errors.js";
import { type Bonds, bondsOf, type Disks, localDensity } from "./surroundings.js";

/** The lengths that the whole system sets, also for a part of it. */
export interface Scales {
  largestRadius: number;
  /** √(V/N) */
  spacing: number;
}

/** Of the density's bell, in spacings. A lattice's graininess is then a thousandth. */
export const DENSITY_REACH = 3;

/** A file has neither of the two that come from a running kernel. */
export interface Subject extends Disks {
  areas?: Float32Array;
  displacements?: Float32Array;
  /** A field of view, in the middle of a box so large that no bond wraps. */
  open?: true;
  /** As a configuration has them. */
  area?: number;
  rounding?: number;
}

/** A disk without a value doesn't count. */
function meansIn({ columns, rows }: Grid, positions: Uint32Array, lists: Float32Array[]): Float32Array[] {
  const [counts, first, second] = [0, 1, 2].map(() => new Float64Array(columns * rows));
  const [across, up, [a, b = a]] = [columns / TURN, rows / TURN, lists];
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i])) continue;
    const cell = ((positions[2 * i + 1] * up) | 0) * columns + ((positions[2 * i] * across) | 0);
    counts[cell]++;
    first[cell] += a[i];
    second[cell] += b[i];
  }
  return [first, second].slice(0, lists.length).map((sums) => {
    const means = new Float32Array(sums.length);
    for (let cell = 0; cell < means.length; cell++) means[cell] = sums[cell] / counts[cell];
    return means;
  });
}

/** Its bonds lie in the kernel's memory, so one survey must be done with before the next is asked anything. */
export class Survey {
  #bonds?: Bonds;
  #voronoi?: Float32Array;

  constructor(
    private readonly disks: Subject,
    private readonly scales: Scales,
  ) {}

  /** Weighting each disk's ψ6 by its bonds counts every bond twice, above and below. */
  phi6(): number | null {
    const { counts, re, im } = this.#bonded();
    let [x, y, ends] = [0, 0, 0];
    for (let i = 0; i < counts.length; i++) {
      x += counts[i] * re[i];
      y += counts[i] * im[i];
      ends += counts[i];
    }
    return orderOfSums(x, y, ends, counts.length);
  }

  /** A list of its own, with NaN for a disk that has no value. */
  values(quantity: Quantity): Float32Array {
    if (quantity !== "phase" && quantity !== "order") return this.#numbers(quantity).slice();
    const { counts, re, im } = this.#bonded();
    const values = new Float32Array(counts.length).fill(Number.NaN);
    for (let i = 0; i < values.length; i++) {
      if (counts[i] > 0)
        values[i] = quantity === "phase" ? Math.atan2(im[i], re[i]) : Math.sqrt(re[i] ** 2 + im[i] ** 2);
    }
    return values;
  }

  field(quantity: Quantity, grid: Grid): Field {
    const [means, imaginary] = meansIn(grid, this.disks.positions, this.#terms(quantity));
    return { quantity, ...grid, means, imaginary };
  }

  #terms(quantity: Quantity): Float32Array[] {
    if (quantity === "phase" || quantity === "order") return [this.#bonded().re, this.#bonded().im];
    const numbers = this.#numbers(quantity);
    if (quantity !== "neighbours" && quantity !== "defects") return [numbers];
    const lacksSix = new Float32Array(numbers.length);
    for (let i = 0; i < numbers.length; i++) lacksSix[i] = Math.min(1, Math.abs(numbers[i] - 6));
    return [lacksSix];
  }

  #numbers(quantity: Exclude<Quantity, "phase" | "order">): Float32Array {
    const { disks } = this;
    const lists = {
      area: () => disks.areas,
      displacement: () => disks.displacements,
      radius: () => disks.radii,
      neighbours: () => this.#bonded().counts,
      density: () => localDensity(disks, DENSITY_REACH * this.scales.spacing),
      defects: () => (this.#voronoi ??= this.#voronoiNeighbours()),
    };
    return lists[quantity]() ?? new Float32Array(disks.radii.length).fill(Number.NaN);
  }

  #bonded(): Bonds {
    this.#bonds ??= bondsOf(this.disks, this.scales.largestRadius);
    return this.#bonds;
  }

  /** NaN at the edge of a field of view. Heaped centres, as a file's may be, have no diagram. */
  #voronoiNeighbours(): Float32Array | undefined {
    const { box, positions, open, area, rounding } = this.disks;
    if (positions.length === 0) return undefined;
    try {
      const { neighbours, atEdge } = voronoiCounts({
        box,
        positions: fromFractions(positions, box),
        open,
        area,
        rounding,
      });
      return Float32Array.from(neighbours, (count, i) => (atEdge?.[i] ? Number.NaN : count));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return undefined;
  }
}
