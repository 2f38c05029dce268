// The packing fraction about each disk, for pictures.
import { InputError } from "../support/errors.js";
import { copyIn, float32sFrom, scratchKernel } from "../wasm/kernel.js";
import { LIMITS } from "../wasm/limits.js";
import { boxWidth, leastTilted } from "./box.js";
import type { Configuration } from "./configuration.js";
import { sortIntoCells } from "./grid-pairs.js";

/** With more disks than this in a cell, those within this share of the smoothing radius count as one. */
const [MOST_CROWDING, MERGING_SHARE] = [300, 1 / 32];
const MOST_COLUMNS = 2 ** 28;

/** Replicates a narrow box until it is `reach` wide. The original disks come first. */
function replicated({ box: given, positions, radii }: Configuration, reach: number): Configuration {
  const box = leastTilted(given);
  const [across, up] = [boxWidth(box), box.ly].map((width) => Math.ceil(reach / width));
  const [n, copies] = [radii.length, across * up];
  if (copies === 1) return { box, positions, radii };
  if (n * copies > LIMITS.disks) throw new InputError("The box is too thin beside its disks to be drawn.");
  return {
    box: { lx: box.lx * across, ly: box.ly * up, tilt: box.tilt * up },
    positions: new Float64Array(2 * n * copies).map((_, k) => {
      const copy = Math.floor(k / (2 * n));
      const row = Math.floor(copy / across);
      return positions[k % (2 * n)] + (k % 2 ? row * box.ly : (copy % across) * box.lx + row * box.tilt);
    }),
    radii: new Float64Array(n * copies).map((_, i) => radii[i % n]),
  };
}

/** Merges the disks in each square into one of the same area, at their centroid. `into` gives each disk's merged disk. */
function coarseGrained({ box, positions, radii }: Configuration, side: number): Configuration & { into: Int32Array } {
  const into = new Int32Array(radii.length);
  const merged = new Map<number, number>();
  const [squares, moments] = [new Float64Array(radii.length), new Float64Array(positions.length)];
  for (let i = 0; i < radii.length; i++) {
    const square = Math.floor(positions[2 * i + 1] / side) * MOST_COLUMNS + Math.floor(positions[2 * i] / side);
    into[i] = merged.get(square) ?? merged.size;
    merged.set(square, into[i]);
    squares[into[i]] += radii[i] ** 2;
    moments[2 * into[i]] += radii[i] ** 2 * positions[2 * i];
    moments[2 * into[i] + 1] += radii[i] ** 2 * positions[2 * i + 1];
  }
  return {
    box,
    positions: moments.subarray(0, 2 * merged.size).map((moment, k) => moment / squares[k >> 1]),
    radii: squares.subarray(0, merged.size).map(Math.sqrt),
    into,
  };
}

/** Each disk counts itself too, and is smoothed over the radius `reach`. The box is periodic. */
export function localDensity(given: Configuration, reach: number): Float32Array {
  const [disks, n] = [replicated(given, reach), given.radii.length];
  const ofSorted = ({ radii }: Configuration): Float32Array =>
    float32sFrom(scratchKernel().densitiesOfDisks(copyIn(radii), reach), radii.length);
  if (!(sortIntoCells(disks, reach).crowding > MOST_CROWDING)) return ofSorted(disks).subarray(0, n);
  const merged = coarseGrained(disks, MERGING_SHARE * reach);
  sortIntoCells(merged, reach);
  const densities = ofSorted(merged);
  return new Float32Array(n).map((_, i) => densities[merged.into[i]]);
}
