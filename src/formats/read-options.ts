// What users can say of a file. Lengths are in the file's units, and replace the file's own.
import { z } from "zod";
import { parseSides } from "../geometry/box.js";
import { option, toggle } from "../support/option.js";
import { typedNumbers } from "../support/typed-numbers.js";

const areLengths = (values: unknown[]): boolean =>
  values.length > 0 && values.every((value) => Number.isFinite(value) && Number(value) > 0);

const radii = z.custom<number | readonly number[]>((radius) => areLengths([radius].flat()), {
  error: ({ input }) => `The radius must be positive and finite, not ${input}.`,
});
const sides = z.custom<{ lx: number; ly: number }>((box) => areLengths([Object(box).lx, Object(box).ly]), {
  error: ({ input }) => `The box must have positive, finite sides, not ${Object(input).lx} × ${Object(input).ly}.`,
});
const names = z.custom<readonly string[]>((all) => Array.isArray(all) && all.includes("x") && all.includes("y"), {
  error: "The columns must include x and y, as in id,x,y,radius.",
});
const unset = "the file's own";

export const readOptionsSchema = z.object({
  radius: option(radii, {
    help: "of every disk, or of each type, in the file's units",
    value: "R[,R2,…]",
    unset,
    parse: typedNumbers,
  }).optional(),
  open: toggle("the disks lie in a field of view: nothing wraps, and its edge counts as no defect"),
  box: option(sides, {
    help: "its sides in the file's units, such as 25.4x25.4",
    value: "LXxLY",
    unset,
    parse: parseSides,
  }).optional(),
  columns: option(names, {
    label: "Column names",
    help: "what each column holds, such as id,x,y,radius",
    value: "names",
    unset,
    parse: (text) =>
      text
        .trim()
        .toLowerCase()
        .split(/\s*,\s*|\s+/),
  }).optional(),
});
export type ReadOptions = z.input<typeof readOptionsSchema>;

/** What helps a reader to make out a file. */
export type Hints = Pick<ReadOptions, "columns" | "box"> & {
  /** Whether a table is known not to be cut short. */
  whole?: boolean;
};
