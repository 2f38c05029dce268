// LAMMPS's text dumps, of the styles atom and custom.
import { type Cell, cellOf, NOT_PERIODIC } from "../text/cell.js";
import { type Lines, quoted, words } from "../text/lines.js";
import { Digits, Numbers } from "../text/numbers.js";
import { type Columns, CutShort, columnOf, countedRows, diskCount, type NextTable, type Table } from "../text/table.js";

const ITEM = /^\s*item:/i;

export function lammpsTables(lines: Lines): NextTable {
  const needed = (): string => {
    const text = lines.content();
    if (text === undefined) throw new CutShort(`It ends at line ${lines.line}, before ITEM: ATOMS.`);
    return text;
  };
  return () => {
    let count: number | undefined;
    let cell: Cell | undefined;
    let notice: string | undefined;
    for (let text = lines.content(); text !== undefined; text = needed()) {
      if (!ITEM.test(text))
        lines.fail(`should start with ITEM:, but holds ${quoted(text)}. Is the NUMBER OF ATOMS above it right?`);
      const [item, ...rest] = words(text.replace(ITEM, "").toLowerCase());
      if (item === "atoms") {
        if (count === undefined) return lines.fail("starts the atoms, but no ITEM: NUMBER OF ATOMS came before.");
        return { ...atoms(lines, rest, count, cell), notice };
      }
      if (item === "number" && rest[1] === "atoms") count = diskCount(lines, needed());
      else if (item === "box") {
        cell = readCell(lines, rest, needed);
        const boundaries = rest.filter((word) => /^[pfsm]{2}$/.test(word));
        if (boundaries.slice(0, 2).some((word) => word !== "pp")) notice = NOT_PERIODIC;
      } else if (["timestep", "time", "units"].includes(item)) needed();
      else lines.fail(`holds ${quoted(text)}, which isn't part of a dump of atoms. Use dump atom or dump custom.`);
    }
    return undefined;
  };
}

function readCell(lines: Lines, heading: string[], needed: () => string): Cell {
  const [numbers, digits] = [new Numbers(lines), new Digits(4)];
  const width = heading.includes("abc") ? 4 : heading.includes("xy") ? 3 : 2;
  const row = (): number[] => {
    const texts = words(needed());
    if (texts.length !== width) lines.fail(`has ${texts.length} values where this box has ${width}.`);
    return texts.map((text) => numbers.read(text, "the box", digits));
  };
  const rows = [row(), row()];
  // Some two-dimensional programs leave out the bounds of z.
  const third = lines.mark();
  const flat = ITEM.test(needed());
  lines.seek(third);
  rows.push(flat ? [0, 0, 0, 0] : row());
  if (width === 4) return cellOf(lines, rows, digits.rounding, [rows[0][3], rows[1][3]]);

  // The bounds are those of the rectangle around the tilted cell, which is wider than it by |xy|.
  const [[left, right, xy = 0], [bottom, top, xz = 0], [, , yz = 0]] = rows;
  const [lx, ly] = [right - (left + Math.abs(xy)), top - bottom];
  const vectors = [
    [lx, 0, 0],
    [xy, ly, 0],
    [xz, yz, 0],
  ];
  const cell = cellOf(lines, vectors, width * digits.rounding, [left - Math.min(0, xy), bottom]);
  if (lx < 0 || ly < 0) lines.fail("ends a box whose upper bounds lie below its lower ones.");
  return cell;
}

function atoms(lines: Lines, heading: string[], count: number, cell?: Cell): Table {
  if (heading.length === 0) lines.fail('names no columns. Add them, as in "ITEM: ATOMS id type xs ys zs".');
  const at = (...names: string[]): number | undefined => columnOf(heading, ...names);
  const has = (name: string): boolean => heading.includes(name);
  // Wrapped coordinates with image flags keep more digits than unwrapped ones.
  const kinds = has("ix") && has("iy") ? ["", "s", "u", "su"] : ["u", "su", "", "s"];
  const kind = kinds.find((suffix) => has(`x${suffix}`) && has(`y${suffix}`));
  if (kind === undefined) return lines.fail("names no positions. Dump x y, xu yu, xs ys or xsu ysu.");
  const columns: Columns = {
    x: heading.indexOf(`x${kind}`),
    y: heading.indexOf(`y${kind}`),
    z: at("z", "zs", "zu", "zsu"),
    id: at("id"),
    radius: at("radius"),
    diameter: at("diameter"),
    scaled: kind.startsWith("s"),
    ...(!kind.endsWith("u") && { ix: at("ix"), iy: at("iy") }),
  };
  if (!cell && columns.scaled) lines.fail("names scaled coordinates, but no ITEM: BOX BOUNDS came before.");
  function* rows(): Generator<string> {
    for (const row of countedRows(lines, count)) {
      if (ITEM.test(row)) lines.fail(`starts an ITEM before the frame's ${count} atoms are over.`);
      yield row;
    }
  }
  return {
    columns,
    cell,
    rows: rows(),
    split(row: string): string[] {
      const cells = words(row);
      if (cells.length !== heading.length)
        lines.fail(`has ${cells.length} values where ITEM: ATOMS names ${heading.length}.`);
      return cells;
    },
  };
}
