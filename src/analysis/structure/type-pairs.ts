// The pairs of types in a mixture, whose frames need not all have the same types.
import type { Configuration } from "../../geometry/configuration.js";
import { InputError } from "../../support/errors.js";

export interface TypedFrame {
  readonly configuration: Configuration;
  /** `ofDisks` has an index into `names` for each disk. */
  readonly types?: { names: readonly string[]; ofDisks: Uint32Array };
}

export interface PairsInFrame<T> {
  /** With the radii of the two types' disks, which within one type are the same array. */
  present: { value: T; first: Float64Array; second: Float64Array }[];
  ofDisks(i: number, j: number): T | undefined;
}

/** The place of a pair of types in a triangular table, which a new type only lengthens. */
function placeOf(a: number, b: number): number {
  return a > b ? (a * (a + 1)) / 2 + b : (b * (b + 1)) / 2 + a;
}

/** A value for each two types that share a frame, and for each type of which a frame has two disks. */
export class TypePairs<T> {
  readonly #known: string[] = [];
  readonly #values: (T | undefined)[] = [];

  constructor(private readonly create: () => T) {}

  among({ configuration: { radii }, types }: TypedFrame): PairsInFrame<T> {
    if (!types) return { present: [], ofDisks: () => undefined };
    const [{ names, ofDisks }, known, values] = [types, this.#known, this.#values];
    const nameless = ofDisks.findIndex((type) => type >= names.length);
    if (nameless >= 0) throw new InputError(`Disk ${nameless} has the type ${ofDisks[nameless]}, which has no name.`);
    const used = new Set(ofDisks);
    for (const [type, name] of names.entries()) if (used.has(type) && !known.includes(name)) known.push(name);
    const places = ofDisks.map((type) => known.indexOf(names[type]));
    const groups = known.map((_, type) => radii.filter((_, i) => places[i] === type));
    const present = groups.flatMap((first, a) =>
      groups.flatMap((second, b) => {
        if (b < a || first.length === 0 || second.length < (a === b ? 2 : 1)) return [];
        const value = values[placeOf(a, b)] ?? this.create();
        values[placeOf(a, b)] = value;
        return { value, first, second };
      }),
    );
    return { present, ofDisks: (i, j) => values[placeOf(places[i], places[j])] };
  }

  /** In the order in which the types turned up. */
  map<U>(resultOf: (value: T) => U): ({ types: [string, string] } & U)[] {
    return this.#known.flatMap((first, a) =>
      this.#known.flatMap((second, b) => {
        const value = b >= a && this.#values[placeOf(a, b)];
        return value ? [{ types: [first, second] as [string, string], ...resultOf(value) }] : [];
      }),
    );
  }
}
