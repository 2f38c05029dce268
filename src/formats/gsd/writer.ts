// Writes GSD 2. Data always reach the file before whatever points to them, so a kill leaves it readable.
import { createHash } from "node:crypto";
import { closeSync, existsSync, fstatSync, fsyncSync, ftruncateSync, openSync } from "node:fs";
import { z } from "zod";
import { readBytes, writeBytes } from "../../support/descriptors.js";
import { InputError } from "../../support/errors.js";
import type { Snapshot } from "../snapshot.js";
import { frameChunks, sizeChunks, stored } from "./chunks.js";
import {
  type Chunk,
  ENTRY,
  FIRST_CAPACITY,
  FIRST_INDEX,
  HEADER,
  MAGIC,
  NAME_SLOT,
  NAME_SLOTS,
  NUMBER_TYPES,
} from "./layout.js";
import { RUN_NAMES } from "./names.js";

const listOf = (names: readonly string[]): Buffer => Buffer.from(names.map((name) => `${name}\0`).join(""));
const PAGE = 4096;
/** A name may be added after a mark, so only the list's start counts. Stored checkpoints rely on this length. */
const END_OF_DIGESTED_NAMES = HEADER.bytes + 221;

const count = z.int().nonnegative();

/** A moment in a file's life, from which `GsdWriter.resume` can go on. */
export const gsdMarkSchema = z.object({
  frames: count,
  bytes: count,
  index: z.object({ location: count, capacity: count, entries: count }),
  lastFrame: z.object({ location: count, bytes: count }),
  /** A digest of the first frame's radii and types. */
  radii: z.string(),
  /** A digest of the names, the index and the last frame, which tells this file from another. */
  digest: z.string(),
});

export type GsdMark = z.infer<typeof gsdMarkSchema>;
type State = Omit<GsdMark, "digest">;

const EMPTY: State = {
  frames: 0,
  bytes: FIRST_INDEX + FIRST_CAPACITY * ENTRY.bytes,
  index: { location: FIRST_INDEX, capacity: FIRST_CAPACITY, entries: 0 },
  lastFrame: { location: 0, bytes: 0 },
  radii: "",
};

/** A frame's chunks by name, and the digest of its radii and types. */
interface Contents {
  chunks: Record<string, Chunk | undefined>;
  present: string[];
  sizes: string;
}

const bytesOf = ({ buffer, byteOffset, byteLength }: Chunk["values"] | Float64Array): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

const digestOf = (parts: Buffer[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");

/** To the index or to the list of names. */
function pointer({ location, capacity }: { location: number; capacity: number }): Buffer {
  return bytesOf(BigUint64Array.of(BigInt(location), BigInt(capacity)));
}

function emptyFile(names: readonly string[]): Buffer {
  const file = Buffer.alloc(EMPTY.bytes);
  MAGIC.copy(file);
  pointer(EMPTY.index).copy(file, HEADER.index);
  pointer({ location: HEADER.bytes, capacity: NAME_SLOTS }).copy(file, HEADER.names);
  file.writeUInt32LE((1 << 16) | 4, HEADER.schemaVersion);
  file.writeUInt32LE(2 << 16, HEADER.version);
  // No version here: a run that a later release resumes must end with the same bytes.
  file.write("hexcage", HEADER.application);
  file.write("hoomd", HEADER.schema);
  listOf(names).copy(file, HEADER.bytes);
  return file;
}

/** What a digest covers of the bytes that a file begins with. */
const digestedNames = (head: Buffer): Buffer => head.fill(0, END_OF_DIGESTED_NAMES).subarray(HEADER.names, FIRST_INDEX);

/** The mark of any run's file before its first frame. */
export const firstMark = (): GsdMark => ({ ...EMPTY, digest: digestOf([digestedNames(emptyFile(RUN_NAMES))]) });

const lacksRoom = ({ index }: State, { present }: Contents): boolean => index.entries + present.length > index.capacity;

function withMovedIndex(state: State): State {
  const index = { ...state.index, location: state.bytes, capacity: 2 * state.index.capacity };
  return { ...state, index, bytes: index.location + index.capacity * ENTRY.bytes };
}

function indexEntry(frame: number, name: number, { columns, values }: Chunk, location: number): Buffer {
  const entry = Buffer.alloc(ENTRY.bytes);
  entry.writeBigUInt64LE(BigInt(frame), ENTRY.frame);
  entry.writeBigUInt64LE(BigInt(values.length / columns), ENTRY.rows);
  entry.writeBigUInt64LE(BigInt(location), ENTRY.location);
  entry.writeUInt32LE(columns, ENTRY.columns);
  entry.writeUInt16LE(name, ENTRY.name);
  entry[ENTRY.type] = 1 + NUMBER_TYPES.findIndex((type) => values instanceof type);
  return entry;
}

export class GsdWriter {
  private closed = false;
  /** A chunk's number in the index is its place here. */
  private names: readonly string[] = [];

  private constructor(
    private readonly descriptor: number,
    private state: State,
  ) {}

  /** Starts a file without frames, in place of any that is there. The first frame must have all the `names`. */
  static create(path: string, names = RUN_NAMES): GsdWriter {
    return new GsdWriter(openSync(path, "w+"), EMPTY).prepared((writer) => writer.put(emptyFile(names), 0));
  }

  /** Stands at the mark, and changes nothing. Before a `write`, what follows there must go by `skip` or `rollBack`. */
  static resume(path: string, { digest, ...state }: GsdMark): GsdWriter {
    const refusal = (fault: string): InputError =>
      new InputError(
        `The trajectory ${path} ${fault}. Put back the file that the run wrote, or move this one away to start a new one.`,
      );
    if (!existsSync(path)) throw refusal("is missing");
    return new GsdWriter(openSync(path, "r+"), state).prepared((writer) => {
      const { size } = fstatSync(writer.descriptor);
      if (size < state.bytes) throw refusal(`is shorter than at the checkpoint: ${size} bytes, not ${state.bytes}`);
      if (writer.digest() !== digest) throw refusal("is another file than at the checkpoint, or is damaged");
    });
  }

  /** Returns the names of the logs that it left out: gsd fails on a log that a frame lacks, unless frame 0 has it. */
  write(snapshot: Snapshot, place = stored(snapshot)): string[] {
    const contents = this.contentsOf(snapshot, place);
    const fresh = contents.present.filter((name) => !this.names.includes(name));
    const late = this.state.frames > 0 ? fresh.filter((name) => name.startsWith("log/")) : [];
    if (fresh.length > late.length) this.addNames(fresh.filter((name) => !late.includes(name)));
    while (lacksRoom(this.state, contents)) this.moveIndex();
    const { pieces, after } = this.layOut(contents, this.state);
    for (const [bytes, position] of pieces) this.put(bytes, position);
    this.state = after;
    return late;
  }

  /** Goes past the file's next frame, if that is byte for byte what `write` would put there. */
  skip(snapshot: Snapshot): boolean {
    const contents = this.contentsOf(snapshot, stored(snapshot));
    let before = this.state;
    while (lacksRoom(before, contents)) before = withMovedIndex(before);
    const { pieces, after } = this.layOut(contents, before);
    const same = pieces.every(([bytes, position]) => readBytes(this.descriptor, position, bytes.length).equals(bytes));
    if (same) this.state = after;
    return same;
  }

  /**
   * Takes the file back to the very bytes that it had where the writer stands. Pointers go before their data, and the
   * index is cleared from its end, so a kill here does no harm either.
   */
  rollBack(): void {
    const { index, bytes } = this.state;
    this.put(pointer(index), HEADER.index);
    const used = index.location + index.entries * ENTRY.bytes;
    for (let end = index.location + index.capacity * ENTRY.bytes; end > used; end -= PAGE) {
      const start = Math.max(used, end - PAGE);
      this.put(Buffer.alloc(end - start), start);
    }
    fsyncSync(this.descriptor);
    ftruncateSync(this.descriptor, bytes);
  }

  /** Waits until the frames so far are on the disk. */
  mark(): GsdMark {
    fsyncSync(this.descriptor);
    return { ...this.state, digest: this.digest() };
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    closeSync(this.descriptor);
  }

  private prepared(prepare: (writer: GsdWriter) => void): GsdWriter {
    try {
      prepare(this);
      const list = readBytes(this.descriptor, HEADER.bytes, FIRST_INDEX - HEADER.bytes);
      this.names = list.toString().split("\0").filter(Boolean);
      return this;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  private contentsOf(snapshot: Snapshot, place: ReturnType<typeof stored>): Contents {
    const { configuration, types } = snapshot;
    const typed = types ? [bytesOf(types.ofDisks), Buffer.from(JSON.stringify([types.names, types.radii]))] : [];
    const sizes = digestOf([bytesOf(configuration.radii), bytesOf(place.radii), ...typed]);
    const chunks = {
      ...(sizes !== this.state.radii && sizeChunks(snapshot, place)),
      ...frameChunks(snapshot, place, this.state.frames),
    };
    return { chunks, present: Object.keys(chunks).filter((name) => chunks[name]), sizes };
  }

  /** A frame's bytes with their positions, in the order of writing. */
  private layOut({ chunks, sizes }: Contents, before: State): { pieces: [Buffer, number][]; after: State } {
    const { frames, index, bytes: start } = before;
    const pieces: [Buffer, number][] = [];
    const entries: Buffer[] = [];
    let end = start;
    this.names.forEach((name, id) => {
      const chunk = chunks[name];
      if (!chunk) return;
      pieces.push([bytesOf(chunk.values), end]);
      entries.push(indexEntry(frames, id, chunk, end));
      end += chunk.values.byteLength;
    });
    pieces.push([Buffer.concat(entries), index.location + index.entries * ENTRY.bytes]);
    const after = {
      frames: frames + 1,
      bytes: end,
      index: { ...index, entries: index.entries + entries.length },
      lastFrame: { location: start, bytes: end - start },
      radii: before.radii || sizes,
    };
    return { pieces, after };
  }

  private put(bytes: Buffer, position: number): void {
    writeBytes(this.descriptor, bytes, position);
  }

  /** A list that outgrows its place goes to the file's end. A run's never does. */
  private addNames(fresh: string[]): void {
    this.names = [...this.names, ...fresh];
    const list = listOf(this.names);
    const capacity = Math.max(NAME_SLOTS, Math.floor(list.length / NAME_SLOT) + 1);
    const location = capacity === NAME_SLOTS ? HEADER.bytes : this.state.bytes;
    this.put(Buffer.concat([list], capacity * NAME_SLOT), location);
    if (capacity === NAME_SLOTS) return;
    this.put(pointer({ location, capacity }), HEADER.names);
    this.state = { ...this.state, bytes: location + capacity * NAME_SLOT };
  }

  private usedIndex(): Buffer {
    const { location, entries } = this.state.index;
    return readBytes(this.descriptor, location, entries * ENTRY.bytes);
  }

  private digest(): string {
    const { location, bytes } = this.state.lastFrame;
    return digestOf([
      digestedNames(readBytes(this.descriptor, 0, FIRST_INDEX)),
      this.usedIndex(),
      readBytes(this.descriptor, location, bytes),
    ]);
  }

  /** A full index is copied to the file's end, with twice the room. The old one stays, for a mark that points to it. */
  private moveIndex(): void {
    const moved = withMovedIndex(this.state);
    this.put(Buffer.concat([this.usedIndex()], moved.index.capacity * ENTRY.bytes), moved.index.location);
    fsyncSync(this.descriptor);
    this.put(pointer(moved.index), HEADER.index);
    this.state = moved;
  }
}
