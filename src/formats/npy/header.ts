// The header of NumPy's .npy, after https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html.

import { InputError } from "../../support/errors.js";
import { FILE_LIMITS } from "../limits.js";
import type { OpenFile } from "../open-file.js";

const LONGEST_HEADER = 1 << 20;
const AXES = "xyz";

const NUMBERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
};

/** One value of an element. Those of a record have titles. What is neither a number nor a text is only named. */
export interface RecordField {
  readonly title: string;
  /** As in f4. */
  readonly kind: string;
  readonly offset: number;
  readonly size: number;
  number?(view: DataView, at: number): number;
  text?(view: DataView, at: number): string;
}

export interface NpyHeader {
  start: number;
  /** The bytes of an element. */
  size: number;
  fields: RecordField[];
  fortran: boolean;
  shape: number[];
}

const numbersIn = (text = ""): number[] => text.match(/\d+/g)?.map(Number) ?? [];

function fieldOf(title: string, offset: number, [order, kind, count]: string[]): RecordField {
  const [little, width] = [order !== ">", kind === "U" ? 4 : 1];
  const field = { title, kind: kind + count, offset, size: width * Number(count) };
  const read = NUMBERS[field.kind];
  if (read) return { ...field, number: (view, at) => read(view, at, little) };
  if (kind !== "U" && kind !== "S") return field;
  const code = NUMBERS[`u${width}`];
  const text = (view: DataView, at: number): string =>
    Array.from({ length: Number(count) }, (_, k) => code(view, at + width * k, little))
      .map((point) => (point > 0 && point <= 0x10ffff ? String.fromCodePoint(point) : ""))
      .join("");
  return { ...field, text };
}

/** A record's field that is a vector, such as pos, gives pos_x and pos_y. */
function fieldsIn(description: string, path: string): { fields: RecordField[]; size: number } {
  const [fields, entry] = [
    [] as RecordField[],
    /\(u?'([^']*)', '([<>=|])([a-zA-Z])(\d{1,5})(?:\[\w+\])?'(?:, \(([\d, ]*)\))?\)/g,
  ];
  if (/[^,\s]/.test(description.replace(entry, "")))
    throw new InputError(`${path} holds records with objects or other records in them. Save the table as CSV.`);
  let size = 0;
  for (const [, name, order, kind, count, shape] of description.matchAll(entry)) {
    const parts = numbersIn(shape).reduce((a, b) => a * b, 1);
    if (fields.length + parts > FILE_LIMITS.columns)
      throw new InputError(`${path} has more than ${FILE_LIMITS.columns} values in a record.`);
    for (let k = 0; k < parts; k++) {
      const stem = /^(xyz?|r)$/.test(name) ? "pos" : name;
      const field = fieldOf(parts === 1 ? name : `${stem}_${parts <= 3 ? AXES[k] : k + 1}`, size, [order, kind, count]);
      // Padding has no name.
      if (name) fields.push(field);
      size += field.size;
    }
  }
  return { fields, size };
}

export function readHeader(file: OpenFile): NpyHeader {
  const { path } = file;
  const lead = file.read(0, 12);
  const [from, length] = lead[6] === 1 ? [10, lead.readUInt16LE(8)] : [12, lead.readUInt32LE(8)];
  const text = file.read(from, Math.min(length, LONGEST_HEADER)).toString(lead[6] < 3 ? "latin1" : "utf8");
  const shape = /'shape':\s*\(([\d,L ]{0,200})\)/.exec(text)?.[1];
  if (shape === undefined) throw new InputError(`${path} is a damaged .npy file: its header gives no shape.`);
  const array = { start: from + length, fortran: /'fortran_order':\s*True/.test(text), shape: numbersIn(shape) };
  const list = /'descr':\s*\[/.exec(text);
  if (list) return { ...array, ...fieldsIn(text.slice(list.index + list[0].length, text.lastIndexOf("]")), path) };
  const field = fieldOf("", 0, /'descr':\s*'([<>=|])(\w)(\d)'/.exec(text)?.slice(1) ?? []);
  if (!field.number)
    throw new InputError(`${path} holds objects or numbers of a rare kind. Save a plain array of floats.`);
  return { ...array, fields: [field], size: field.size };
}
