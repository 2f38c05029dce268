// What users can say of a file. Lengths are in the file's units, and replace the file's own.
import { z } from "zod";
import { parseSides } from "../geometry/box.js";
import { numberIn, option, toggle } from "../support/option.js";

const isLength = (value: number): boolean => Number.isFinite(value) && value > 0;

export const readOptionsSchema = z.object({
  radius: option(
    z
      .custom<number | readonly number[]>()
      .refine((radii) => [radii].flat().length > 0 && [radii].flat().every(isLength), {
        error: ({ input }) => `The radius must be positive and finite, not ${input}.`,
      }),
    {
      help: "of every disk, or of each type, in the file's units",
      value: "R[,R2,…]",
      unset: "the file's own",
      parse: (text) => text.split(",").map(numberIn),
    },
  ).optional(),
  open: toggle("the disks lie in a field of view: nothing wraps, and its edge counts as no defect"),
  box: option(
    z.custom<{ lx: number; ly: number }>().superRefine(({ lx, ly }, context) => {
      if (!(isLength(lx) && isLength(ly)))
        context.addIssue(`The box must have positive, finite sides, not ${lx} × ${ly}.`);
    }),
    {
      help: "its sides in the file's units, such as 25.4x25.4",
      value: "LXxLY",
      unset: "the file's own",
      parse: parseSides,
    },
  ).optional(),
  columns: option(
    z.custom<readonly string[]>().refine((names) => names.includes("x") && names.includes("y"), {
      error: "The columns must include x and y, as in id,x,y,radius.",
    }),
    {
      label: "Column names",
      help: "what each column holds, such as id,x,y,radius",
      value: "names",
      unset: "the file's own",
      parse: (text) =>
        text
          .trim()
          .toLowerCase()
          .split(/\s*,\s*|\s+/),
    },
  ).optional(),
});
export type ReadOptions = z.input<typeof readOptionsSchema>;

/** What helps a reader to make out a file. */
export type Hints = Pick<ReadOptions, "columns" | "box"> & {
  /** Whether a table is known not to be cut short. */
  whole?: boolean;
};
