// NumPy's .npy, after https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html: one array, of the shape
// (N, columns) or (frames, N, columns).
import { fstatSync } from "node:fs";
import { LIMITS } from "../simulation/limits.js";
import { readBytes } from "../support/descriptors.js";
import { InputError } from "../support/errors.js";
import { areIds, cutShortNotice, EmptyFrame, type FrameSource, largestSize, type RawFrame } from "./frame.js";

export const NPY_MAGIC = "934e554d5059";
const LONGEST_HEADER = 1 << 16;
/** In Fortran's order a frame is spread over the whole file, so many are gathered at once. */
const BLOCK_BYTES = 1 << 25;
const NAMES = ["x", "y", "z", "radius", "diameter", "id"];

const NUMBERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u2: (view, at, little) => view.getUint16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
};

interface Header {
  start: number;
  type: string;
  little: boolean;
  fortran: boolean;
  shape: number[];
}

function readHeader(descriptor: number, path: string): Header {
  const lead = readBytes(descriptor, 0, 12);
  const [from, length] = lead[6] === 1 ? [10, lead.readUInt16LE(8)] : [12, lead.readUInt32LE(8)];
  const text = readBytes(descriptor, from, Math.min(length, LONGEST_HEADER)).toString("latin1");
  const shape = /'shape':\s*\(([\d,L ]{0,200})\)/.exec(text)?.[1];
  if (shape === undefined) throw new InputError(`${path} is a damaged .npy file: its header gives no shape.`);
  const [, order, type] = /'descr':\s*'([<>=|])(\w\d)'/.exec(text) ?? [];
  if (!Object.hasOwn(NUMBERS, type))
    throw new InputError(`${path} holds records, objects or numbers of a rare kind. Save a plain array of floats.`);
  const fortran = /'fortran_order':\s*True/.test(text);
  return { start: from + length, type, little: order !== ">", fortran, shape: shape.match(/\d+/g)?.map(Number) ?? [] };
}

export function openNpy(descriptor: number, path: string, given?: readonly string[]): FrameSource {
  const { start, type, little, fortran, shape } = readHeader(descriptor, path);
  const [declared, rows, columns] = shape.length === 2 ? [1, ...shape] : shape;
  const fits = (count: number): boolean => (given ? count === given.length : count === 2 || count === 3);
  // An array such as [xs, ys] has the disks along its last axis.
  const turned = !fits(columns) && fits(rows) && (given !== undefined || columns > 8);
  const [n, width] = turned ? [columns, rows] : [rows, columns];
  if (shape.length > 3 || !fits(width) || n > LIMITS.disks)
    throw new InputError(
      `${path} has the shape (${shape.join(", ")}). Save (N, 2) or (frames, N, 2), or name what the last axis holds with --columns, such as x,y,radius.`,
      "columns",
    );
  const names = given?.map((name) => (name === "r" ? "radius" : name)) ?? NAMES.slice(0, width);
  if (names.includes("frame") || names.includes("type"))
    throw new InputError("Frames and types are read from columns of text only. Save the array as CSV.", "columns");
  const [size, count] = [Number(type[1]), n * width];
  const held = Math.max(0, Math.floor((fstatSync(descriptor).size - start) / (size * count)));
  if (!(held >= (fortran ? declared : 1)) || count === 0)
    throw new InputError(`${path} holds no whole frame: it is empty, or was cut short.`);
  const frames = Math.min(declared, held);

  let block = { first: 0, frames: 0, bytes: Buffer.alloc(0) };
  const load = (frame: number): void => {
    if (!fortran || frames === 1) {
      block = { first: frame, frames: 1, bytes: readBytes(descriptor, start + frame * count * size, count * size) };
      return;
    }
    const length = Math.min(frames - frame, Math.ceil(BLOCK_BYTES / (count * size)));
    block = { first: frame, frames: length, bytes: Buffer.alloc(length * count * size) };
    for (let k = 0; k < count; k++)
      block.bytes.set(readBytes(descriptor, start + (k * frames + frame) * size, length * size), k * length * size);
  };
  const read = (frame: number): RawFrame => {
    if (frame < block.first || frame >= block.first + block.frames) load(frame);
    const view = new DataView(block.bytes.buffer, block.bytes.byteOffset);
    const at = (disk: number, column: number): number => {
      const place = fortran === turned ? disk * width + column : column * n + disk;
      return NUMBERS[type](view, size * (place * block.frames + frame - block.first), little);
    };
    // A tracker fills in NaN for a disk that is out of sight.
    const [x, y] = [names.indexOf("x"), names.indexOf("y")];
    const seen = Float64Array.from({ length: n }, (_, i) => i).filter((i) => !Number.isNaN(at(i, x) + at(i, y)));
    if (seen.length === 0) throw new EmptyFrame(`Frame ${frame} of ${path} has no disks.`);
    const column = (name: string): Float64Array | undefined => {
      const place = names.indexOf(name);
      return place < 0 ? undefined : seen.map((i) => at(i, place));
    };
    const positions = Float64Array.from({ length: 2 * seen.length }, (_, k) => at(seen[k >> 1], k % 2 ? y : x));
    const [radii, heights] = [column("radius") ?? column("diameter")?.map((diameter) => diameter / 2), column("z")];
    const ids = column("id") ?? (seen.length < n ? seen.map((i) => i + 1) : undefined);
    if (ids && !areIds(ids)) throw new InputError(`Frame ${frame} of ${path} gives two disks one id, or one none.`);
    const precision = type === "f4" ? 2 ** -24 : 2 ** -53;
    return {
      positions,
      radii,
      ...(heights?.some((z) => z !== 0) && { heights }),
      ids,
      notices: seen.length < n ? ["Rows of NaN count as disks that are out of sight."] : [],
      columns: names.flatMap((name) => (NAMES.includes(name) ? [] : { name, width: 1, values: column(name) ?? seen })),
      rounding: { position: precision * largestSize(positions), radius: radii ? precision * largestSize(radii) : 0 },
    };
  };
  const notices = frames < declared ? [cutShortNotice(frames)] : [];
  return { format: "npy", frames, notices, read, clock: () => ({}), close: () => {} };
}
