// LAMMPS's data files, after https://docs.lammps.org/read_data.html: a title, counts and bounds, and then sections.
import { type Cell, cellOf, vectorsOf } from "../text/cell.js";
import { clockInWords } from "../text/clock.js";
import { isComment, isEmpty, type Lines, withoutComment, words } from "../text/lines.js";
import { isNumber, Numbers } from "../text/numbers.js";
import { CutShort, countedRows, diskCount, type NextTable, splitInto } from "../text/table.js";
import { atomColumns } from "./atoms.js";
import { styleTitles } from "./styles.js";

interface Heading {
  /** The numbers of each line of the header, by the words after them. */
  values: Map<string, string[]>;
  labels: Map<string, string>;
  sections: string[];
  /** The words after "Atoms #". */
  style: string[];
}

/** Leaves `lines` before the first atom. */
function readHeading(lines: Lines): Heading {
  const heading: Heading = { values: new Map(), labels: new Map(), sections: [], style: [] };
  for (let raw = lines.next(); raw !== undefined; raw = lines.next()) {
    if (isEmpty(raw) || isComment(raw)) continue;
    const cells = words(withoutComment(raw));
    const section = heading.sections.at(-1);
    if (cells[0].startsWith("Atoms")) return { ...heading, style: /#(.*)/.exec(raw)?.[1].match(/[\w/]+/g) ?? [] };
    if (!isNumber(cells[0]) && /^[A-Z][A-Za-z ]+$/.test(cells.join(" "))) heading.sections.push(cells.join(" "));
    else if (section === "Atom Type Labels") heading.labels.set(cells[0], cells[1]);
    else if (!section) heading.values.set(cells.filter((cell) => !isNumber(cell)).join(" "), cells.filter(isNumber));
  }
  throw new CutShort(`It ends at line ${lines.line}, before the section Atoms.`);
}

/** By its bounds and tilts, or by its vectors. */
function cellIn(lines: Lines, { values }: Heading): Cell {
  const numbers = new Numbers(lines);
  const read = (key: string, usual?: number[]): number[] =>
    values.get(key)?.map((text) => numbers.read(text, key, numbers.sizes)) ??
    usual ??
    lines.fail(`starts the atoms, but no line "${key}" came before.`);
  if (values.has("avec")) {
    const [a, b, c, origin] = [read("avec"), read("bvec"), read("cvec", [0, 0, 1]), read("abc origin", [0, 0, 0])];
    if ([a, b, c, origin].some(({ length }) => length !== 3))
      lines.fail("ends a header whose avec, bvec, cvec and abc origin don't have three numbers each.");
    return cellOf(lines, [a, b, c], numbers.sizes.rounding, origin);
  }
  const [x, y, z] = [read("xlo xhi"), read("ylo yhi"), read("zlo zhi", [-0.5, 0.5])];
  if (!(x[1] > x[0] && y[1] > y[0])) lines.fail("ends a header whose upper bounds don't lie above its lower ones.");
  const vectors = vectorsOf([x[1] - x[0], y[1] - y[0], z[1] - z[0]], read("xy xz yz", []));
  return cellOf(lines, vectors, 2 * numbers.sizes.rounding, [x[0], y[0], z[0]]);
}

/** The rows of the atoms, and after them the names of the sections that are left. */
function* rowsOf(lines: Lines, count: number, sections: string[]): Generator<string> {
  yield* countedRows(lines, count);
  const after = lines.content();
  if (after !== undefined && isNumber(words(after)[0]))
    lines.fail(`holds an atom more than the ${count} that the file counts.`);
  for (let text = after; text !== undefined; text = lines.content()) {
    if (text.trim() === "Atoms")
      lines.fail("starts a second section Atoms. Give each frame a numbered file of its own.");
    if (/^\s*[A-Z]/.test(text)) sections.push(text.trim());
  }
}

export function dataTables(lines: Lines, given?: readonly string[]): NextTable {
  return () => {
    const title = lines.next();
    if (title === undefined) return undefined;
    const heading = readHeading(lines);
    const { values, labels, sections } = heading;
    const cell = cellIn(lines, heading);
    const count = diskCount(lines, values.get("atoms")?.[0] ?? "");
    const titles = given ?? styleTitles(lines, heading.style, sections.includes("Masses"), count);
    const { wrapped, ...columns } = atomColumns(lines, titles);
    const split = splitInto(lines, titles.length, "an atom of this style has");
    const { type } = columns.places;
    const omitted = sections.filter((name) => name !== "Atom Type Labels");
    return {
      ...columns,
      cell,
      clock: clockInWords(title),
      facts: { wrapped, omitted, units: /\bunits = (\w+)/.exec(title)?.[1] },
      typeNames: labels.size > 0 ? [...labels.values()] : undefined,
      rows: rowsOf(lines, count, omitted),
      split: (row) => split(row).map((cell, k) => (k === type && labels.get(cell)) || cell),
    };
  };
}
