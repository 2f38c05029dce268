// The pressure from free areas, with no extrapolation to contact.
//
// The virial theorem gives Z = 1 + ⟨Σ_j R_ij δ(r_ij − R_ij)⟩/4 for each disk i, with R_ij = r_i + r_j. Put a circular
// window at random over the disk. Given the window and the other disks, the disk is uniform in the window's free area
// A, so the mean of each δ is ℓ/A, with ℓ the length of that shadow's arcs on the border.
import { z } from "zod";
import { checkConfiguration } from "../geometry/check.js";
import { areaOf, type Configuration, radiusRange } from "../geometry/configuration.js";
import { refuseOpen } from "../geometry/field-of-view.js";
import { contactVirial, windowShadows } from "../geometry/free-region.js";
import { forEachPair } from "../geometry/pairs.js";
import { dynamicsSchema } from "../simulation/settings.js";
import { InputError } from "../support/errors.js";
import { validated, whole } from "../support/validation.js";
import { LIMITS } from "../wasm/limits.js";
import { randomStream } from "../wasm/random.js";

export interface PressureOptions {
  /** Places the windows. Drawn if not given. Take a new one for each configuration of a run. */
  seed?: number;
  /** Measure at most so many disks, chosen without bias. All by default. */
  windows?: number;
}

export interface Pressure {
  /** βPV/N. */
  z: number;
  /** βP(2σ)², with σ the mean radius. */
  pressure: number;
}

const optionsSchema = z.strictObject({
  seed: dynamicsSchema.shape.seed,
  windows: whole("The number of windows", 1).optional(),
});

/** The window's radius over √(V/N). Any radius that ignores the positions is unbiased: this one trades noise for cost. */
const WINDOW_SHARE = 0.4;
/** In the lists of shadows: the end of a list, and a disk without a window. */
const END = -1;
const UNMEASURED = -2;

/** Each shadow as x, y, radius, the disk that casts it and the index of its window's next one. Kept between calls. */
let shadows = new Float64Array(5 * 1024);

/** Chooses `count` of n disks, every set alike, and for each a centre that is uniform within `radius` of it. */
function placeWindows(n: number, count: number, radius: number, random: () => number) {
  const centres = new Float64Array(2 * n);
  const firstShadow = new Int32Array(n).fill(UNMEASURED);
  for (let i = 0, left = count; left > 0; i++) {
    if (left < n - i && random() * (n - i) >= left) continue;
    left--;
    firstShadow[i] = END;
    do {
      centres[2 * i] = radius * (2 * random() - 1);
      centres[2 * i + 1] = radius * (2 * random() - 1);
    } while (centres[2 * i] ** 2 + centres[2 * i + 1] ** 2 >= radius * radius);
  }
  return { centres, firstShadow };
}

export function windowRadius(configuration: Configuration): number {
  const { radii } = configuration;
  return Math.min(
    WINDOW_SHARE * Math.sqrt(areaOf(configuration) / radii.length),
    LIMITS.longestStep * radiusRange(radii).mean,
  );
}

/** ⟨Σ_j R_ij δ(r_ij − R_ij)⟩ over `count` disks i, each in a window of this radius. `visit` gets each term. */
export function meanVirial(
  configuration: Configuration,
  { radius, count, random }: { radius: number; count: number; random: () => number },
  visit?: (i: number, j: number, term: number) => void,
): number {
  const { radii } = configuration;
  const n = radii.length;
  const { mean: unit, largest } = radiusRange(radii);
  const { centres, firstShadow } = placeWindows(n, count, radius, random);

  let used = 0;
  const cast = (disk: number, other: number, dx: number, dy: number, contact: number): void => {
    if (firstShadow[disk] === UNMEASURED) return;
    const x = dx - centres[2 * disk];
    const y = dy - centres[2 * disk + 1];
    if (x * x + y * y >= (contact + radius) ** 2) return;
    if (used === shadows.length) {
      const full = shadows;
      shadows = new Float64Array(2 * used);
      shadows.set(full);
    }
    shadows[used] = x / unit;
    shadows[used + 1] = y / unit;
    shadows[used + 2] = contact / unit;
    shadows[used + 3] = other;
    shadows[used + 4] = firstShadow[disk];
    firstShadow[disk] = used;
    used += 5;
  };
  forEachPair(configuration, 2 * (largest + radius), (i, j, dx, dy) => {
    // A disk's own images move with it.
    if (i === j) return;
    cast(i, j, dx, dy, radii[i] + radii[j]);
    cast(j, i, -dx, -dy, radii[i] + radii[j]);
  });

  const [x, y, contact] = windowShadows();
  const casters: number[] = [];
  let virial = 0;
  for (let i = 0; i < n; i++) {
    let k = 0;
    for (let at = firstShadow[i]; at >= 0; at = shadows[at + 4], k++) {
      if (k === LIMITS.shadows)
        throw new InputError(`Over ${k} disks lie about disk ${i}: they overlap, or their sizes differ too much.`);
      x[k] = shadows[at];
      y[k] = shadows[at + 1];
      contact[k] = shadows[at + 2];
      casters[k] = shadows[at + 3];
    }
    if (k > 0) virial += contactVirial(radius / unit, k, visit && ((shadow, term) => visit(i, casters[shadow], term)));
  }
  return virial / count;
}

/** One configuration's estimate, whose mean over equilibrium configurations is exact. A jammed disk makes it infinite. */
export function pressure(configuration: Configuration, options: PressureOptions = {}): Pressure {
  checkConfiguration(configuration);
  refuseOpen(configuration, "The pressure");
  const n = configuration.radii.length;
  const { seed, windows = n } = validated(optionsSchema, options);
  const plan = {
    radius: windowRadius(configuration),
    count: Math.min(n, windows),
    random: randomStream(seed, "pressure"),
  };
  const compressibility = 1 + meanVirial(configuration, plan) / 4;
  const [unit, areaPerDisk] = [radiusRange(configuration.radii).mean, areaOf(configuration) / n];
  return { z: compressibility, pressure: (compressibility * 4 * unit * unit) / areaPerDisk };
}
