// The GSD file layer, after https://gsd.readthedocs.io/en/stable/file-layer.html. A header points to a list of names and
// to an index, whose entries each place one chunk: a table of numbers with a name and a frame. All is little-endian.

export const MAGIC = Buffer.from("df65df65df65df65", "hex");

/** Where each field of the header starts. A version is its major number times 2¹⁶, plus its minor. */
export const HEADER = {
  index: 8,
  indexCapacity: 16,
  names: 24,
  nameSlots: 32,
  schemaVersion: 40,
  version: 44,
  application: 48,
  schema: 112,
  bytes: 256,
} as const;

/** Where each field of an index entry starts. The first entry whose location is 0 ends the index. */
export const ENTRY = {
  frame: 0,
  rows: 8,
  location: 16,
  columns: 24,
  name: 28,
  type: 30,
  flags: 31,
  bytes: 32,
} as const;

/** The list of names is measured in slots. Version 1 gives each name its own; version 2 packs them. */
export const NAME_SLOT = 64;

/** Hexcage puts its names after the header, and its first index after them. */
export const NAME_SLOTS = 12;
export const FIRST_INDEX = HEADER.bytes + NAME_SLOTS * NAME_SLOT;
export const FIRST_CAPACITY = 128;

/** A chunk's type code is its place here, counting from 1. */
export const NUMBER_TYPES = [
  Uint8Array,
  Uint16Array,
  Uint32Array,
  BigUint64Array,
  Int8Array,
  Int16Array,
  Int32Array,
  BigInt64Array,
  Float32Array,
  Float64Array,
  // Characters, since GSD 2.1.
  Uint8Array,
] as const;

export interface Chunk {
  readonly columns: number;
  readonly values: (typeof NUMBER_TYPES)[number]["prototype"];
}
