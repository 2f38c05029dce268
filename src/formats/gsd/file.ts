// Finds chunks in a GSD file of version 1 or 2. The index stays on the disk, and no count is believed unless the file
// has the bytes to back it.

import { InputError } from "../../support/errors.js";
import { FILE_LIMITS } from "../limits.js";
import type { OpenFile } from "../open-file.js";
import { type Chunk, ENTRY, HEADER, NAME_SLOT, NUMBER_TYPES } from "./layout.js";
import { earlierIndices } from "./salvage.js";

const ENTRIES_AT_ONCE = 512;
/** An entry has 16 bits for its name. */
const MOST_NAMES = 2 ** 16;

export interface Entry {
  readonly frame: number;
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  readonly location: number;
  readonly type: (typeof NUMBER_TYPES)[number];
}

/** The part of an index whose chunks are in the file. */
interface Index {
  readonly location: number;
  entries: number;
  /** The place of each frame's first entry. */
  readonly starts: number[];
  frames: number;
  cutShort: boolean;
  /** The names that some frame has a chunk of. */
  readonly used: Set<string>;
}

const uint64 = (bytes: Buffer, offset: number): number =>
  bytes.readUInt32LE(offset) + 2 ** 32 * bytes.readUInt32LE(offset + 4);
const textAt = (bytes: Buffer, offset: number): string =>
  bytes.toString("utf8", offset, offset + NAME_SLOT).split("\0")[0];
const lengthOf = ({ rows, columns, type }: Entry): number => rows * columns * type.BYTES_PER_ELEMENT;

export class GsdFile {
  readonly application: string;
  readonly schema: string;
  readonly frames: number;
  /** Whether the index tells of more than the file holds. The frame at fault is not counted, nor any after it. */
  readonly cutShort: boolean;
  /** The chunks of frame 0, which later frames inherit. */
  readonly first: Map<string, Entry>;
  private readonly size: number;
  private readonly names: string[];
  private readonly index: Index;

  constructor(private readonly file: OpenFile) {
    const { path, size } = file;
    this.size = size;
    if (size < HEADER.bytes) throw this.damaged("it ends within its header");
    const header = file.read(0, HEADER.bytes);
    const version = header.readUInt32LE(HEADER.version) >>> 16;
    if (version !== 1 && version !== 2)
      throw new InputError(`${path} is of GSD version ${version}. Hexcage reads versions 1 and 2.`);
    this.application = textAt(header, HEADER.application);
    this.schema = textAt(header, HEADER.schema);

    const [location, slots] = [uint64(header, HEADER.names), uint64(header, HEADER.nameSlots)];
    if (location + slots * NAME_SLOT > size) throw this.damaged("its list of names lies past its end");
    const list = file.read(location, Math.min(slots, MOST_NAMES) * NAME_SLOT);
    this.names =
      version === 1
        ? Array.from({ length: list.length / NAME_SLOT }, (_, slot) => textAt(list, slot * NAME_SLOT))
        : list.toString("utf8").split("\0", MOST_NAMES);

    const [index, capacity] = [uint64(header, HEADER.index), uint64(header, HEADER.indexCapacity)];
    this.index = this.survey(index, capacity);
    if (this.index.cutShort && index + capacity * ENTRY.bytes > size) {
      for (const earlier of earlierIndices(file, this.application)) {
        const found = this.survey(earlier, capacity / 2, true);
        // Version 1 moves its index in the middle of a frame.
        if (version === 1 && !found.cutShort) found.frames--;
        if (found.frames > this.index.frames) this.index = { ...found, cutShort: true };
      }
      if (this.index.entries === 0) throw this.damaged("its index lies past its end");
    }
    ({ frames: this.frames, cutShort: this.cutShort } = this.index);
    this.first = this.entriesOf(0);
  }

  has(name: string): boolean {
    return this.index.used.has(name);
  }

  damaged(fault: string): InputError {
    return new InputError(`${this.file.path} is a damaged or incomplete GSD file: ${fault}.`);
  }

  /** The chunks that a frame itself has, by name. */
  entriesOf(frame: number): Map<string, Entry> {
    const { location, starts, entries } = this.index;
    const own = this.walk(location, starts[frame] ?? entries, starts[frame + 1] ?? entries);
    return new Map(Array.from(own, (entry) => [entry.name, entry]));
  }

  read(entry: Entry): Chunk["values"] {
    return new entry.type(this.file.read(entry.location, lengthOf(entry)).buffer);
  }

  /** The capacity of an `earlier` index isn't on record. If it is full, it ends where its entries make no sense. */
  private survey(location: number, declared: number, earlier = false): Index {
    const index: Index = { location, entries: 0, starts: [], frames: 0, cutShort: false, used: new Set() };
    const capacity = Math.max(0, Math.min(declared, Math.floor((this.size - location) / ENTRY.bytes)));
    let [chunks, bytes] = [0, 0];
    try {
      for (const entry of this.walk(location, 0, capacity)) {
        if (entry.frame < index.frames - 1 || entry.frame >= capacity)
          throw this.damaged("its frames are out of order");
        if (entry.location + lengthOf(entry) > this.size) return { ...index, frames: entry.frame, cutShort: true };
        [chunks, bytes] = entry.frame < index.frames ? [chunks + 1, bytes + lengthOf(entry)] : [1, lengthOf(entry)];
        if (bytes > this.size) throw this.damaged("the chunks of a frame overlap");
        if (chunks > FILE_LIMITS.columns)
          throw new InputError(
            `Frame ${entry.frame} of ${this.file.path} has more than ${FILE_LIMITS.columns} chunks.`,
          );
        while (index.frames <= entry.frame) index.frames = index.starts.push(index.entries);
        index.used.add(entry.name);
        index.entries++;
      }
    } catch (error) {
      if (earlier && error instanceof InputError) return index;
      throw error;
    }
    const broken = index.entries === capacity && capacity < declared;
    return broken ? { ...index, frames: Math.max(0, index.frames - 1), cutShort: true } : index;
  }

  private *walk(index: number, from: number, to: number): Generator<Entry> {
    for (let first = from; first < to; first += ENTRIES_AT_ONCE) {
      const length = Math.min(ENTRIES_AT_ONCE, to - first) * ENTRY.bytes;
      const block = this.file.read(index + first * ENTRY.bytes, length);
      for (let at = 0; at < length; at += ENTRY.bytes) {
        const location = uint64(block, at + ENTRY.location);
        if (location === 0) return;
        const name = this.names[block.readUInt16LE(at + ENTRY.name)];
        const type = NUMBER_TYPES[block[at + ENTRY.type] - 1];
        if (!name || !type) throw this.damaged("its index has an entry of no known name or type");
        const [frame, rows] = [uint64(block, at + ENTRY.frame), uint64(block, at + ENTRY.rows)];
        yield { frame, name, rows, columns: block.readUInt32LE(at + ENTRY.columns), location, type };
      }
    }
  }
}
