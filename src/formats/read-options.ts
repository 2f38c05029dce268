// What users can say of a file, and how they type it.
import { parseSides } from "../geometry/box.js";
import { InputError } from "../support/errors.js";

/** Lengths are in the file's units. They replace the file's own. */
export interface ReadOptions {
  /** Of every disk, or of each type. */
  radius?: number | readonly number[];
  box?: { lx: number; ly: number };
  /** Whether the disks lie in a field of view, where nothing wraps. It needs no box. */
  open?: boolean;
  /** The names of all columns, for a file that gives none or unusual ones. */
  columns?: readonly string[];
}

/** What helps a reader to make out a file. */
export type Hints = Pick<ReadOptions, "columns" | "box"> & {
  /** Whether a table is known not to be cut short. */
  whole?: boolean;
};

export function checkReadOptions({ radius, box, columns }: ReadOptions): void {
  const isLength = (value: number): boolean => Number.isFinite(value) && value > 0;
  const radii = radius === undefined ? [1] : [radius].flat();
  if (radii.length === 0 || !radii.every(isLength))
    throw new InputError(`The radius must be positive and finite, not ${radius}.`, "radius");
  if (box && !(isLength(box.lx) && isLength(box.ly)))
    throw new InputError(`The box must have positive, finite sides, not ${box.lx} × ${box.ly}.`, "box");
  if (columns && !(columns.includes("x") && columns.includes("y")))
    throw new InputError("The columns must include x and y, as in id,x,y,radius.", "columns");
}

/** The options, with the box and the columns as they are typed. */
export function typedOptions(
  typed: Pick<ReadOptions, "radius" | "open"> & { box?: string; columns?: string },
): ReadOptions {
  const { radius, open, box, columns } = typed;
  return {
    radius,
    open,
    box: box === undefined ? undefined : parseSides(box),
    columns: columns
      ?.trim()
      .toLowerCase()
      .split(/\s*,\s*|\s+/),
  };
}
