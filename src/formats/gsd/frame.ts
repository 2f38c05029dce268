// One frame in the HOOMD schema: https://gsd.readthedocs.io/en/stable/schema-hoomd.html.
import { type Box, unwrappedPositions } from "../../geometry/box.js";
import { InputError } from "../../support/errors.js";
import { LIMITS } from "../../wasm/limits.js";
import { areIds, EmptyFrame, largestSize, type RawFrame } from "../frame.js";
import { pointAt } from "../placement.js";
import type { Clock, DiskColumn } from "../snapshot.js";
import type { FrameChunks } from "./frame-chunks.js";
import { EXACT, LOG, LOGGED_COLUMN, SCHEMA_COLUMNS } from "./names.js";
import { readSizes } from "./shapes.js";

/** What holds for all frames of a file. */
export interface Habits {
  ours: boolean;
  /** Stale images stand in frame 0 alone, though disks cross the box's sides later. */
  images: "none" | "stale" | "kept";
}

function inPlane(triples: Float64Array): Float64Array {
  const pairs = new Float64Array((2 * triples.length) / 3);
  for (let k = 0; k < pairs.length; k++) pairs[k] = triples[k + (k >> 1)];
  return pairs;
}

/** Only Hexcage's own record counts as Monte Carlo time: another program's step is no number of sweeps. */
export function readClock(chunks: FrameChunks): Clock {
  const own = (name: string): boolean => chunks.entry(name) !== undefined && chunks.own.has(name);
  const [sweeps, time] = [LOG.sweeps, LOG.time].map((name) =>
    own(name) ? chunks.numbers(name, 1)?.values[0] : undefined,
  );
  const words = own(LOG.trials) ? chunks.words(LOG.trials, 2) : undefined;
  return {
    trials: words && words[0] + (words[1] << 64n),
    sweeps: sweeps !== undefined && sweeps >= 0 && sweeps < Infinity ? sweeps : undefined,
    ...(own(LOG.unphysical) && { physicalTime: false }),
    step: chunks.words("configuration/step", 1)?.[0] ?? 0n,
    ...(Number.isFinite(time) && { time }),
  };
}

function readColumns(chunks: FrameChunks, n: number): DiskColumn[] {
  return chunks.unread.flatMap(({ name: full, rows, columns: width }) => {
    const name = full.replace(/^(log\/)?particles\//, "");
    const known = full.startsWith(LOGGED_COLUMN) || (full !== name && SCHEMA_COLUMNS.get(name) === width);
    const values = known && rows === n && width > 0 && chunks.numbers(full)?.values;
    return values ? { name, width, values } : [];
  });
}

/**
 * HOOMD's box is centred on 0. Hexcage logs where the box of the source lay. Without that log its images only encode
 * unwrapped positions, in a box that starts at 0.
 */
function placed(
  chunks: FrameChunks,
  centres: Float64Array,
  box: Box,
  habits: Habits,
): Pick<RawFrame, "positions" | "origin" | "images" | "wrapped"> {
  const flags = chunks.numbers("particles/image", 1.5 * centres.length)?.values;
  const images =
    habits.images === "kept" ? (flags ? Int32Array.from(inPlane(flags)) : new Int32Array(centres.length)) : undefined;
  const logged = chunks.numbers(LOG.origin, 2)?.values;
  const centred = pointAt([-0.5, -0.5], box);
  const inside = logged ? centres.map((value, k) => value + (logged[k % 2] - centred[k % 2])) : centres;
  const positions = images ? unwrappedPositions({ positions: inside, wraps: images }, box) : inside;
  if (habits.ours && !logged) return { positions, wrapped: false };
  return { positions, origin: logged ? [logged[0], logged[1]] : centred, images, wrapped: !images };
}

/** Only in a frame that Hexcage wrote: one that another program has appended would inherit those of frame 0. */
function exactDisks(chunks: FrameChunks, n: number): Partial<RawFrame> {
  const box = chunks.numbers(EXACT.box, 3)?.values;
  const radii = chunks.numbers(EXACT.radii, n)?.values;
  const positions = chunks.numbers(EXACT.positions, 2 * n)?.values;
  if (!(box && radii && positions && chunks.own.has(EXACT.positions))) return {};
  return { box: { lx: box[0], ly: box[1], tilt: box[2] }, radii, positions, rounding: { position: 0, radius: 0 } };
}

export function readHoomdFrame(chunks: FrameChunks, habits: Habits, path: string): RawFrame {
  const title = `Frame ${chunks.frame} of ${path}`;
  const n = chunks.numbers("particles/N", 1)?.values[0] ?? 0;
  if (n === 0) throw new EmptyFrame(`${title} has no particles.`, "frame");
  if (n > LIMITS.disks) throw new InputError(`${title} has ${n} particles, past the limit of ${LIMITS.disks}.`);
  const centres = chunks.numbers("particles/position", 3 * n);
  if (!centres) throw new InputError(`${title} has no positions.`);
  const sides = chunks.numbers("configuration/box", 6);
  const box = sides && { lx: sides.values[0], ly: sides.values[1], tilt: sides.values[3] * sides.values[1] };
  const flat = chunks.numbers("configuration/dimensions", 1)?.values[0] === 2;
  const heights = flat ? undefined : centres.values.filter((_, k) => k % 3 === 2);
  const inside = inPlane(centres.values);
  const { diameters, ...sizes } = readSizes(chunks, n);
  const extent = box ? Math.max(box.lx + 2 * Math.abs(box.tilt), box.ly) : 0;
  const periodic = chunks.numbers(LOG.periodic, 2)?.values;
  const ids = chunks.entry(LOG.ids)?.rows === n ? chunks.numbers(LOG.ids, n)?.values : undefined;
  if (ids && !areIds(ids)) throw new InputError(`${title} gives two particles one id, or one none, in ${LOG.ids}.`);
  const frame: RawFrame = {
    ...(box ? placed(chunks, inside, box, habits) : { positions: inside }),
    ...(heights?.some((z) => z !== 0) && { heights }),
    box,
    radii: diameters?.values.map((diameter) => diameter / 2),
    rounding: {
      position: Math.max(centres.precision, sides?.precision ?? 0) * Math.max(extent, largestSize(inside)),
      radius: diameters ? (diameters.precision * largestSize(diameters.values)) / 2 : 0,
    },
    ...exactDisks(chunks, n),
    ...sizes,
    ...readClock(chunks),
    ids,
    periodic: periodic && [periodic[0] !== 0, periodic[1] !== 0],
    units: chunks.texts(LOG.units)?.join(""),
    columns: readColumns(chunks, n),
  };
  const unread = chunks.unread.map(({ name }) =>
    name.startsWith("particles/") ? name : name.replace(/^(?!log)(\w+)\/.*/, "$1/"),
  );
  if (habits.images === "stale") unread.push("the image flags, which were written for frame 0 alone");
  if (sizes.doubtAboutRadii?.includes("no disks")) unread.push("the shapes");
  return { ...frame, omitted: [...new Set(unread)] };
}
