// The order of the disks in the kernel's memory. Users and checkpoints always see their own.
import { wrapped } from "./box.js";
import type { Configuration } from "./configuration.js";

/** Up to this many disks fit in the processor's cache, in any order. */
const CACHED_DISKS = 100_000;
/** Two disks that follow each other in the list are close if they lie within so many mean spacings. */
const CLOSE = 4;
/** A key holds two coordinates and an index, in the 53 bits of a float64. */
const [COORDINATE_BITS, INDEX_BITS] = [15, 22];

type Column = Float64Array | Int32Array;

/** Lattices, grains and disordered starts are not. The frames of a fluid that has mixed are. */
function isScattered(positions: Float64Array, spacing: number): boolean {
  let close = 0;
  for (let k = 2; k < positions.length; k += 2) {
    const distance = Math.abs(positions[k] - positions[k - 2]) + Math.abs(positions[k + 1] - positions[k - 1]);
    close += Number(distance < CLOSE * spacing);
  }
  return close < positions.length / 4;
}

/** The bits of a coordinate, with a zero before each. */
function spread(coordinate: number): number {
  let bits = coordinate & (2 ** COORDINATE_BITS - 1);
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** The disks in the order of a Z-shaped space-filling curve. */
function alongCurve(positions: Float64Array, spacing: number): Int32Array {
  const keys = new Float64Array(positions.length / 2).map((_, disk) => {
    const [x, y] = [positions[2 * disk] / spacing, positions[2 * disk + 1] / spacing];
    return (spread(Math.floor(x)) | (spread(Math.floor(y)) << 1)) * 2 ** INDEX_BITS + disk;
  });
  return Int32Array.from(keys.sort(), (key) => key % 2 ** INDEX_BITS);
}

/** A copy in which entry k is entry `sources[k]`. An entry is as many numbers as the array has for each disk. */
function gathered<Values extends Column>(values: Values, sources: Int32Array | undefined): Values {
  if (!sources || values.length === 0) return values;
  const width = values.length / sources.length;
  const copy = values.slice() as Values;
  for (let k = 0; k < sources.length; k++) {
    for (let j = 0; j < width; j++) copy[width * k + j] = values[width * sources[k] + j];
  }
  return copy;
}

/** Puts neighbours in the box near each other in memory, where a large system's own order doesn't. */
export class DiskOrder {
  readonly #diskAt?: Int32Array;
  readonly #placeOf?: Int32Array;

  /** The order depends on these disks alone, so a restored run has the same. */
  constructor({ box, positions, radii }: Configuration) {
    if (radii.length <= CACHED_DISKS) return;
    const inside = wrapped(positions, box);
    const spacing = Math.sqrt((box.lx * box.ly) / radii.length);
    if (!isScattered(inside, spacing)) return;
    const diskAt = alongCurve(inside, spacing);
    const placeOf = new Int32Array(diskAt.length);
    for (let place = 0; place < diskAt.length; place++) placeOf[diskAt[place]] = place;
    [this.#diskAt, this.#placeOf] = [diskAt, placeOf];
  }

  diskAt(place: number): number {
    return this.#diskAt?.[place] ?? place;
  }

  placeOf(disk: number): number {
    return this.#placeOf?.[disk] ?? disk;
  }

  /** Both return the array itself if the orders are the same. */
  forKernel<Values extends Column>(values: Values): Values {
    return gathered(values, this.#diskAt);
  }

  forUser<Values extends Column>(values: Values): Values {
    return gathered(values, this.#placeOf);
  }
}
