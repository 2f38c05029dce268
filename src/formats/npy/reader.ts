// NumPy's .npy: one array, of the shape (N, columns) or (frames, N, columns), or a table.

import { InputError } from "../../support/errors.js";
import { LIMITS } from "../../wasm/limits.js";
import { areIds, cutShortNotice, EmptyFrame, type FrameReader, largestSize, type RawFrame } from "../frame.js";
import type { OpenFile } from "../open-file.js";
import { KNOWN, standardNames } from "../text/names.js";
import { readHeader } from "./header.js";
import { openTable } from "./table.js";

export const NPY_MAGIC = "934e554d5059";
/** In Fortran's order a frame is spread over the whole file, so many are gathered at once. */
const BLOCK_BYTES = 1 << 25;
const NAMES = ["x", "y", "z", "radius", "diameter", "id"];

export function openNpy(file: OpenFile, given?: readonly string[]): FrameReader {
  const [{ path }, header] = [file, readHeader(file)];
  const { start, size, fields, fortran, shape } = header;
  const { title, number } = fields[0] ?? {};
  if (title || !number) return openTable(file, header, given);
  const [declared, rows, columns] = shape.length === 2 ? [1, ...shape] : shape;
  const fits = (count: number): boolean => (given ? count === given.length : count === 2 || count === 3);
  // An array such as [xs, ys] has the disks along its last axis.
  const turned = !fits(columns) && fits(rows) && (given !== undefined || columns > 8);
  const [n, width] = turned ? [columns, rows] : [rows, columns];
  if (shape.length > 3 || !fits(width))
    throw new InputError(
      `${path} has the shape (${shape.join(", ")}). Save (N, 2) or (frames, N, 2), or name what the last axis holds with --columns, such as x,y,radius.`,
      "columns",
    );
  const names = given ? standardNames(given) : NAMES.slice(0, width);
  if (names.some((name) => KNOWN.includes(name) && !NAMES.includes(name))) {
    if (turned && shape.length > 2)
      throw new InputError(`Save ${path} as (frames, N, columns), to have frames, tracks or types read.`, "columns");
    return openTable(file, turned ? { ...header, shape: [n, width], fortran: !fortran } : header, given);
  }
  if (n > LIMITS.disks) throw new InputError(`${path} has ${n} disks in a frame, past the limit of ${LIMITS.disks}.`);
  const count = n * width;
  const held = Math.max(0, Math.floor((file.size - start) / (size * count)));
  if (!(held >= (fortran ? declared : 1)) || count === 0)
    throw new InputError(`${path} holds no whole frame: it is empty, or was cut short.`);
  const frames = Math.min(declared, held);

  let block = { first: 0, frames: 0, bytes: Buffer.alloc(0) };
  const load = (frame: number): void => {
    if (!fortran || frames === 1) {
      block = { first: frame, frames: 1, bytes: file.read(start + frame * count * size, count * size) };
      return;
    }
    const length = Math.min(frames - frame, Math.ceil(BLOCK_BYTES / (count * size)));
    block = { first: frame, frames: length, bytes: Buffer.alloc(length * count * size) };
    for (let k = 0; k < count; k++)
      block.bytes.set(file.read(start + (k * frames + frame) * size, length * size), k * length * size);
  };
  const read = (frame: number): RawFrame => {
    if (frame < block.first || frame >= block.first + block.frames) load(frame);
    const view = new DataView(block.bytes.buffer, block.bytes.byteOffset);
    const at = (disk: number, column: number): number => {
      const place = fortran === turned ? disk * width + column : column * n + disk;
      return number(view, size * (place * block.frames + frame - block.first));
    };
    // A tracker fills in NaN for a disk that is out of view.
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
    const precision = fields[0].kind === "f4" ? 2 ** -24 : 2 ** -53;
    return {
      positions,
      radii,
      ...(heights?.some((z) => z !== 0) && { heights }),
      ids,
      notices: seen.length < n ? ["Rows of NaN count as disks that are out of view."] : [],
      columns: names.flatMap((name) => (NAMES.includes(name) ? [] : { name, width: 1, values: column(name) ?? seen })),
      rounding: { position: precision * largestSize(positions), radius: radii ? precision * largestSize(radii) : 0 },
    };
  };
  const notices = frames < declared ? [cutShortNotice(frames)] : [];
  return { format: "npy", frames, notices, read, clock: () => ({}) };
}
