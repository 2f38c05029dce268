// The types of a whole file, so that each has one place in the list whichever frames it turns up in.
import { InputError } from "../../support/errors.js";
import { naturalOrder } from "../../support/lists.js";
import { FILE_LIMITS } from "../limits.js";
import { isNumber, numberIn } from "./numbers.js";
import type { Table } from "./table.js";

/** XYZ's species for a particle that has none. */
export const NO_SPECIES = "X";

const standard = (key: string): string =>
  isNumber(key) && /[.,]\d*0(e[-+]\d+)?$/i.test(key) ? String(numberIn(key)) : key;

export interface TypeList {
  names: string[];
  /** By the text in a row. */
  places: Map<string, number>;
  /** Whether a column of names had to be passed over, since it doesn't tell the types apart. */
  unnamed: boolean;
}

export class TypeCollector {
  readonly #names = new Map<string, string | undefined>();
  #declared?: readonly string[];
  #torn = false;

  /** A row that is at fault is for whoever reads its frame. */
  add({ places: { type, typeName }, typeNames, split, isUnseen }: Table, row: string): void {
    if (type === undefined) return;
    this.#declared ??= typeNames;
    try {
      if (isUnseen?.(row)) return;
      const cells = split(row, 1 + Math.max(type, typeName ?? 0));
      const [key, name] = [cells[type] ?? "", typeName === undefined ? undefined : cells[typeName]];
      if (!this.#names.has(key)) this.#names.set(key, name);
      else this.#torn ||= this.#names.get(key) !== name;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (this.#names.size > FILE_LIMITS.types)
      throw new InputError(`The file has more than ${FILE_LIMITS.types} types. If that column is no type, rename it.`);
  }

  /** Those that the file declares come first, and the others in their natural order. */
  get list(): TypeList | undefined {
    const keys = [...this.#names.keys()].sort(naturalOrder);
    if (keys.length === 0 || (keys.length === 1 && [NO_SPECIES, ""].includes(keys[0].toUpperCase()) && !this.#declared))
      return undefined;
    const given = [...this.#names.values()].filter((name) => name && name !== NO_SPECIES);
    const named = !this.#torn && new Set(given).size === keys.length;
    const nameOf = (key: string): string => (named && this.#names.get(key)) || standard(key);
    const names = [...new Set([...(this.#declared ?? []), ...keys.map(nameOf)])];
    const numbers = new Map(names.map((name, place) => [name, place]));
    const places = new Map(keys.map((key) => [key, numbers.get(nameOf(key)) ?? 0]));
    return { names, places, unnamed: !named && given.length > 0 };
  }
}
