// The .sph and .dsk files of hard-particle codes. They are XYZ whose count may follow an &, whose comment is the sides of
// the box, and whose rows are a letter, x, y, z and the radius.
import { type Cell, printedCell } from "../text/cell.js";
import { type Lines, quoted, words } from "../text/lines.js";
import { isNumber, numberIn } from "../text/numbers.js";
import { firstRows } from "../text/table.js";
import { titledLayout, type XyzLayout } from "./layout.js";

export interface Dialect {
  layout: XyzLayout;
  notices: string[];
}

const sidesIn = (comment: string): string[] | undefined => {
  const sides = words(comment);
  return sides.length >= 2 && sides.length <= 3 && sides.every(isNumber) ? sides : undefined;
};

/** By the first frame, whose rows come next. An & or small letters tell the format, or else disks that fill the box. */
export function sphDialect(lines: Lines, comment: string, count: number, marked: boolean): Dialect | undefined {
  const sides = sidesIn(comment)?.map(numberIn);
  if (!sides || !(sides[0] > 0 && sides[1] > 0) || count === 0) return undefined;
  const rows = firstRows(lines, count);
  const { length: width } = rows[0];
  const known = width === 4 && sides.length === 2 ? ["x", "y", "radius"] : ["x", "y", "z", "radius"];
  const whole = rows.filter((row) => row.length === width);
  const column = (k: number): number[] => whole.map((row) => numberIn(row[k] ?? "?"));
  const sure = marked || whole.every(([letter]) => /^[a-z]$/.test(letter));
  const fills = [0, 1].every((axis) => {
    const share = (Math.max(...column(axis + 1)) - Math.min(...column(axis + 1))) / sides[axis];
    return share <= 1.1 && (share > 0.5 || count > rows.length);
  });
  const sized = column(known.length).every((radius) => radius > 0 && 2 * radius < sides[0]);
  if (!(sure || (sized && fills && (known.includes("z") || !isNumber(rows[0][0]))))) return undefined;
  const titles = ["species", ...(sized ? known : ["x", "y", "z"])];
  if (width < titles.length) return undefined;
  const guess = `Line ${lines.line}, ${quoted(comment)}, is taken for the box, and column ${titles.length} for the radius, as in a .sph file.`;
  return {
    layout: titledLayout(Array.from({ length: width }, (_, k) => titles[k] ?? "")),
    notices: sure ? [] : [guess],
  };
}

export function sphCell(lines: Lines, comment: string): Cell {
  const sides = sidesIn(comment) ?? lines.fail(`should hold the sides of the box, but holds ${quoted(comment)}.`);
  return printedCell(lines, sides.slice(0, 2));
}
