// The types of a frame's particles, and their sizes.
import { z } from "zod";
import { InputError } from "../../support/errors.js";
import type { RawFrame } from "../frame.js";
import { FILE_LIMITS } from "../limits.js";
import type { Types } from "../snapshot.js";
import type { Column, FrameChunks } from "./frame-chunks.js";

/** HOOMD prints a shape's diameter to six digits. */
const SHAPE_DIGITS = 6;
const TWO_SIZES =
  "The file's particles/diameter and particles/type_shapes disagree. The sizes are those of the shapes.";
/** Where HOOMD-blue 2 keeps its hard shapes. */
const OLD_SHAPE = /^state\/hpmc\/(?!integrate\/|sphere\/)(\w+)\//;

const TYPE_LISTS = ["particles/types", "particles/type_shapes", "state/hpmc/sphere/radius"];
export const SIZE_CHUNKS = [...TYPE_LISTS, "particles/N", "particles/typeid", "particles/diameter"];

export type GsdSizes = Pick<RawFrame, "types" | "doubtAboutRadii"> & { diameters?: Column };

const shapeSchema = z.object({ type: z.string().optional(), diameter: z.number().optional() });
type Shape = z.output<typeof shapeSchema>;

function shapeIn(json: string): Shape {
  try {
    return shapeSchema.parse(JSON.parse(json));
  } catch {
    return {};
  }
}

function shapesOf(chunks: FrameChunks): Shape[] {
  const [texts, radii] = [chunks.texts("particles/type_shapes"), chunks.numbers("state/hpmc/sphere/radius")];
  const shapes = texts?.map(shapeIn) ?? [];
  if (shapes.some(({ type }) => type)) return shapes;
  if (radii) return Array.from(radii.values, (radius) => ({ type: "Sphere", diameter: 2 * radius }));
  const type = chunks.unread.map(({ name }) => OLD_SHAPE.exec(name)?.[1]).find(Boolean);
  return type ? [{ type }] : shapes;
}

function disagree(a: Column, b: Column): boolean {
  const slack = a.precision + b.precision;
  for (let i = 0; i < a.values.length; i++) if (Math.abs(a.values[i] - b.values[i]) > slack * a.values[i]) return true;
  return false;
}

/** A typeid that has no name stands for itself. */
function typesOf(chunks: FrameChunks, n: number, shapes: Shape[]): { types: Types; fault?: string } {
  const names = chunks.texts("particles/types") ?? ["A"];
  while (names.length < shapes.length) names.push(String(names.length));
  const declared = names.length;
  const strays = new Map<number, number>();
  const [ids, ofDisks] = [chunks.numbers("particles/typeid", n)?.values, new Uint32Array(n)];
  for (let i = 0; ids && i < n; i++) {
    const isDeclared = Number.isInteger(ids[i]) && ids[i] >= 0 && ids[i] < declared;
    if (!(isDeclared || strays.has(ids[i]))) strays.set(ids[i], names.push(String(ids[i])) - 1);
    ofDisks[i] = isDeclared ? ids[i] : (strays.get(ids[i]) ?? 0);
  }
  const radii = names.map((_, k) => (shapes[k]?.type === "Sphere" && (shapes[k].diameter ?? 0) / 2) || null);
  const has = declared === 1 ? "only type 0" : `types 0 to ${declared - 1}`;
  const fault =
    strays.size > 0 ? `A particle has the typeid ${names[declared]}, but the file describes ${has}.` : undefined;
  return { types: { names, ofDisks, radii }, fault };
}

function byType(ofDisks: Uint32Array, values: number[]): Float64Array {
  const list = new Float64Array(ofDisks.length);
  for (let i = 0; i < list.length; i++) list[i] = values[ofDisks[i]];
  return list;
}

/** HOOMD's own choice: its hard-particle integrators go by the shapes, and ignore the diameters. */
export function readSizes(chunks: FrameChunks, n: number): GsdSizes {
  if (TYPE_LISTS.some((name) => (chunks.entry(name)?.rows ?? 0) > FILE_LIMITS.types))
    throw new InputError(`Frame ${chunks.frame} has more than ${FILE_LIMITS.types} types.`);
  const shapes = shapesOf(chunks);
  const { types, fault } = typesOf(chunks, n, shapes);
  const listed = chunks.numbers("particles/diameter", n);
  const used = types.names.length === 1 ? [0] : [...new Set(types.ofDisks)];
  const other = used.map((type) => shapes[type]?.type).find((shape) => shape && shape !== "Sphere");
  if (other)
    return {
      types,
      doubtAboutRadii: `Its particles have the shape ${JSON.stringify(other.slice(0, 40))}, and are no disks.`,
    };
  const ofTypes = types.names.map((_, type) => (shapes[type]?.type ? shapes[type].diameter : undefined) ?? Number.NaN);
  if (used.some((type) => Number.isNaN(ofTypes[type]))) return { types, diameters: listed, doubtAboutRadii: fault };
  const short = used.every((type) => Number(ofTypes[type].toPrecision(SHAPE_DIGITS)) === ofTypes[type]);
  const diameters = {
    values: byType(types.ofDisks, ofTypes),
    precision: short ? 5 * 10 ** -SHAPE_DIGITS : 2 ** -24,
  };
  return { types, diameters, doubtAboutRadii: listed && disagree(diameters, listed) ? TWO_SIZES : undefined };
}
