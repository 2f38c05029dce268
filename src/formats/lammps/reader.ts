// LAMMPS's text dumps, of the styles atom and custom.
import { type Cell, cellOf, vectorsOf } from "../text/cell.js";
import { clockOf } from "../text/clock.js";
import { type Lines, quoted, words } from "../text/lines.js";
import { Numbers } from "../text/numbers.js";
import { CutShort, countedRows, diskCount, type NextTable, splitInto } from "../text/table.js";
import { atomColumns } from "./atoms.js";
import { withinBounds } from "./bounds.js";

const ITEM = /^\s*item:/i;

export function lammpsTables(lines: Lines, given?: readonly string[]): NextTable {
  const needed = (): string => {
    const text = lines.content();
    if (text === undefined) throw new CutShort(`It ends at line ${lines.line}, before ITEM: ATOMS.`);
    return text;
  };
  function* rows(count: number): Generator<string> {
    for (const row of countedRows(lines, count)) {
      if (ITEM.test(row)) lines.fail(`starts an ITEM before the frame's ${count} atoms are over.`);
      yield row;
    }
  }
  /** Only the first frame tells them. */
  let units: string | undefined;
  return () => {
    let count: number | undefined;
    let cell: Cell | undefined;
    let periodic = [true, true];
    const times = new Map<string, string>();
    for (let text = lines.content(); text !== undefined; text = needed()) {
      if (!ITEM.test(text))
        lines.fail(`should start with ITEM:, but holds ${quoted(text)}. Is the NUMBER OF ATOMS above it right?`);
      const [item, ...rest] = words(text.replace(ITEM, "").toLowerCase());
      if (item === "atoms") {
        if (count === undefined) return lines.fail("starts the atoms, but no ITEM: NUMBER OF ATOMS came before.");
        const titles = given ?? words(text.replace(ITEM, "")).slice(1);
        if (titles.length === 0) lines.fail("names no columns. Name them with --columns, as in id,type,x,y,z.");
        const { wrapped, ...columns } = atomColumns(lines, titles);
        if (!cell && columns.scaled) lines.fail("names scaled coordinates, but no ITEM: BOX BOUNDS came before.");
        return {
          ...columns,
          cell,
          clock: clockOf((name) => times.get(name === "step" ? "timestep" : name)),
          facts: {
            wrapped,
            ...(units && { units }),
            ...(periodic.includes(false) && { periodic: [periodic[0], periodic[1]] }),
          },
          rows: rows(count),
          split: splitInto(lines, titles.length, "ITEM: ATOMS names"),
        };
      }
      if (item === "number" && rest[1] === "atoms") count = diskCount(lines, needed());
      else if (item === "box") {
        cell = readCell(lines, rest, needed);
        const boundaries = rest.filter((word) => /^[pfsm]{2}$/.test(word));
        periodic = [0, 1].map((axis) => (boundaries[axis] ?? "pp") === "pp");
      } else if (item === "units") units = needed().trim();
      else if (item === "timestep" || item === "time") times.set(item, needed().trim());
      else lines.fail(`holds ${quoted(text)}, which isn't part of a dump of atoms. Use dump atom or dump custom.`);
    }
    return undefined;
  };
}

function readCell(lines: Lines, heading: string[], needed: () => string): Cell {
  const numbers = new Numbers(lines);
  const width = heading.includes("abc") ? 4 : heading.includes("xy") ? 3 : 2;
  const printed: string[][] = [];
  const row = (): number[] => {
    const texts = words(needed());
    printed.push(texts);
    if (texts.length !== width) lines.fail(`has ${texts.length} values where this box has ${width}.`);
    return numbers.readSizes(texts, "the box");
  };
  const rows = [row(), row()];
  // Some two-dimensional programs leave out the bounds of z.
  const third = lines.mark();
  const flat = ITEM.test(needed());
  lines.seek(third);
  rows.push(flat ? [0, 0, 0, 0] : row());
  if (width === 4) return cellOf(lines, rows, numbers.sizes.rounding, [rows[0][3], rows[1][3], rows[2][3]]);

  const [[, , xy], [bottom, , xz], [floor, ceiling, yz]] = rows;
  const { lx, ly, x } = withinBounds(printed);
  const vectors = vectorsOf([lx, ly, ceiling - floor], [xy, xz, yz]);
  const cell = cellOf(lines, vectors, width * numbers.sizes.rounding, [x, bottom, floor]);
  if (lx < 0 || ly < 0) lines.fail("ends a box whose upper bounds lie below its lower ones.");
  return cell;
}
