// The partial pair correlations of a mixture: g_ab(r) is the density of b at a distance r from an a, over N_b/V.
import type { Configuration } from "../../geometry/configuration.js";
import { InputError } from "../../support/errors.js";
import { forEachPairInShells, pairsOfIdealGas } from "./correlations.js";
import { Mean, ofSomeFrame } from "./mean.js";
import { binCentres, DEFAULT_BINS, type StructureOptions } from "./options.js";
import { checkDistance, defaultDistance } from "./pair-count.js";

export interface TypedFrame {
  configuration: Configuration;
  /** `ofDisks` has an index into `names` for each disk. */
  types: { names: readonly string[]; ofDisks: Uint32Array };
}

export interface PartialCorrelations {
  /** The middle of each bin. */
  r: Float64Array;
  /** One for each two types that share a frame, in the order in which the types turn up. */
  curves: { types: [string, string]; g: Float64Array }[];
}

/** The curves grow as the square of this. */
const MOST_TYPES = 32;

/** Each disk's index into `known`, which gains the names that are new and that some disk has. */
export function amongKnown({ configuration, types: { names, ofDisks } }: TypedFrame, known: string[]): Uint32Array {
  const n = configuration.radii.length;
  if (ofDisks.length !== n) throw new InputError(`${n} disks need ${n} types, not ${ofDisks.length}.`);
  const nameless = ofDisks.findIndex((type) => type >= names.length);
  if (nameless >= 0) throw new InputError(`Disk ${nameless} has the type ${ofDisks[nameless]}, which has no name.`);
  const present = new Set(ofDisks);
  const indices = names.map((name, type) => {
    if (present.has(type) && !known.includes(name) && known.push(name) > MOST_TYPES)
      throw new InputError(`Partial correlations take up to ${MOST_TYPES} types, and there are more.`);
    return known.indexOf(name);
  });
  return ofDisks.map((type) => indices[type]);
}

/** The place of a pair of types in a triangular table, which a new type only lengthens. */
export function placeOf(a: number, b: number): number {
  return a > b ? (a * (a + 1)) / 2 + b : (b * (b + 1)) / 2 + a;
}

/**
 * Each curve is the mean over the frames that have both its types, or two disks of its one. In one frame,
 * Σ x_a x_b g_ab over all a and b is g(r), where x_a = N_a/N.
 */
export function meanPartialCorrelations(
  frames: () => Iterable<TypedFrame>,
  { cutoff, bins = DEFAULT_BINS }: StructureOptions = {},
): PartialCorrelations {
  const known: string[] = [];
  const means: (Mean | undefined)[] = [];
  let r: Float64Array | undefined;
  for (const frame of frames()) {
    const { configuration } = frame;
    cutoff ??= defaultDistance(configuration);
    checkDistance(configuration, cutoff);
    r ??= binCentres(cutoff, bins);
    const types = amongKnown(frame, known);
    const counts = new Float64Array(known.length);
    for (const type of types) counts[type]++;
    const sums = new Float64Array(placeOf(known.length, 0) * bins);
    forEachPairInShells(configuration, cutoff, bins, (i, j, bin, weight) => {
      sums[placeOf(types[i], types[j]) * bins + bin] += weight;
    });
    const ideal = pairsOfIdealGas(configuration, r);
    for (let a = 0; a < known.length; a++) {
      for (let b = a; b < known.length; b++) {
        const share = ((a === b ? 1 : 2) * counts[a] * counts[b]) / types.length ** 2;
        if (share === 0 || (a === b && counts[a] < 2)) continue;
        const place = placeOf(a, b);
        means[place] ??= new Mean();
        means[place].add(ideal.map((pairs, bin) => sums[place * bins + bin] / (share * pairs)));
      }
    }
  }
  const curves = known.flatMap((first, a) =>
    known.flatMap((second, b): PartialCorrelations["curves"] => {
      const mean = b >= a && means[placeOf(a, b)];
      return mean ? [{ types: [first, second], g: mean.values }] : [];
    }),
  );
  return { r: ofSomeFrame(r), curves };
}
