// The chunks of one frame. What a frame leaves out it inherits from frame 0.
import type { Entry, GsdFile } from "./file.js";

const LONGEST_TEXTS = 1 << 24;

/** Numbers from the file, and the largest relative error that their type allows. */
export interface Column {
  values: Float64Array;
  precision: number;
}

export class FrameChunks {
  readonly own: Map<string, Entry>;
  private readonly asked = new Set<string>();

  constructor(
    private readonly file: GsdFile,
    readonly frame: number,
  ) {
    this.own = file.entriesOf(frame);
  }

  /** Those that nobody has asked for. */
  get unread(): Entry[] {
    const names = new Set([...this.file.first.keys(), ...this.own.keys()].filter((name) => !this.asked.has(name)));
    return [...names].flatMap((name) => this.own.get(name) ?? this.file.first.get(name) ?? []);
  }

  entry(name: string): Entry | undefined {
    this.asked.add(name);
    return this.own.get(name) ?? this.file.first.get(name);
  }

  /** These count as read. */
  passOver(names: readonly string[]): void {
    for (const name of names) this.asked.add(name);
  }

  /** Frame 0's chunk is of no use if it is for another number of particles. */
  holds(name: string, count?: number): Entry | undefined {
    const entry = this.entry(name);
    const held = entry ? entry.rows * entry.columns : 0;
    if (held === (count ?? held)) return entry;
    if (!this.own.has(name)) return undefined;
    throw this.file.damaged(`${name} of frame ${this.frame} has ${held} numbers, not ${count}`);
  }

  numbers(name: string, count?: number): Column | undefined {
    const entry = this.holds(name, count);
    if (!entry) return undefined;
    const raw = this.file.read(entry);
    const wide = raw instanceof BigUint64Array || raw instanceof BigInt64Array;
    return {
      values: wide ? Float64Array.from(raw, Number) : raw instanceof Float64Array ? raw : new Float64Array(raw),
      precision: raw instanceof Float32Array ? 2 ** -24 : 2 ** -53,
    };
  }

  /** Whole numbers that float64 may not hold. */
  words(name: string, count: number): bigint[] | undefined {
    const entry = this.entry(name);
    const raw = entry && entry.rows * entry.columns === count && this.file.read(entry);
    return raw instanceof BigUint64Array || raw instanceof Uint32Array ? [...raw].map(BigInt) : undefined;
  }

  /** A text for each row. */
  texts(name: string): string[] | undefined {
    const entry = this.entry(name);
    if (!entry || entry.columns === 0 || entry.rows * entry.columns > LONGEST_TEXTS) return undefined;
    const [bytes, { rows, columns }] = [Buffer.from(this.file.read(entry).buffer), entry];
    return Array.from(
      { length: rows },
      (_, k) => bytes.toString("utf8", k * columns, (k + 1) * columns).split("\0", 1)[0],
    );
  }
}
