// LAMMPS's data files, after https://docs.lammps.org/read_data.html: a title, counts and bounds, and then sections.
import { cellOf } from "../text/cell.js";
import { clockInWords } from "../text/clock.js";
import { isComment, isEmpty, type Lines, withoutComment, words } from "../text/lines.js";
import { Digits, isNumber, Numbers } from "../text/numbers.js";
import { CutShort, countedRows, diskCount, type NextTable, splitInto } from "../text/table.js";
import { atomColumns } from "./atoms.js";

/** The columns of each atom style. Three image flags may follow. */
const STYLES: Record<string, string> = {
  atomic: "id type x y z",
  sphere: "id type diameter density x y z",
  charge: "id type q x y z",
  bond: "id mol type x y z",
  angle: "id mol type x y z",
  molecular: "id mol type x y z",
  full: "id mol type q x y z",
  dipole: "id type q x y z mux muy muz",
};

interface Heading {
  /** The numbers of each line of the header, by the words after them. */
  values: Map<string, string[]>;
  labels: Map<string, string>;
  sections: string[];
  style?: string;
}

/** Leaves `lines` before the first atom. */
function readHeading(lines: Lines): Heading {
  const heading: Heading = { values: new Map(), labels: new Map(), sections: [] };
  for (let raw = lines.next(); raw !== undefined; raw = lines.next()) {
    if (isEmpty(raw) || isComment(raw)) continue;
    const cells = words(withoutComment(raw));
    const section = heading.sections.at(-1);
    if (cells[0].startsWith("Atoms")) return { ...heading, style: /#\s*(\w+)/.exec(raw)?.[1] };
    if (!isNumber(cells[0]) && /^[A-Z][A-Za-z ]+$/.test(cells.join(" "))) heading.sections.push(cells.join(" "));
    else if (section === "Atom Type Labels") heading.labels.set(cells[0], cells[1]);
    else if (!section) heading.values.set(cells.filter((cell) => !isNumber(cell)).join(" "), cells.filter(isNumber));
  }
  throw new CutShort(`It ends at line ${lines.line}, before the section Atoms.`);
}

/** Without a word on the style, only two are beyond doubt. Spheres have their own masses. */
function titlesOf(lines: Lines, { style, sections }: Heading, width: number): string[] {
  const plain = [5, 8].includes(width) ? "atomic" : sections.includes("Masses") ? "" : "sphere";
  const name = style ?? plain;
  const titles = Object.hasOwn(STYLES, name) ? STYLES[name].split(" ") : [];
  if (titles.length > 0 && width === titles.length) return titles;
  if (titles.length > 0 && width === titles.length + 3) return [...titles, "ix", "iy", "iz"];
  return lines.fail(
    `starts atoms with ${width} values, in a style that Hexcage can't tell. Name them with --columns, as in id,type,q,x,y,z.`,
  );
}

/** The rows of the atoms, and after them the names of the sections that are left. */
function* rowsOf(lines: Lines, count: number, sections: string[]): Generator<string> {
  yield* countedRows(lines, count);
  const after = lines.content();
  if (after !== undefined && isNumber(words(after)[0]))
    lines.fail(`holds an atom more than the ${count} that the file counts.`);
  for (let text = after; text !== undefined; text = lines.content())
    if (/^\s*[A-Z]/.test(text)) sections.push(text.trim());
}

export function dataTables(lines: Lines, given?: readonly string[]): NextTable {
  return () => {
    const title = lines.next();
    if (title === undefined) return undefined;
    const heading = readHeading(lines);
    const { values, labels, sections } = heading;
    const [numbers, digits] = [new Numbers(lines), new Digits(4)];
    const read = (words: string, usual?: number[]): number[] =>
      values.get(words)?.map((text) => numbers.read(text, words, digits)) ??
      usual ??
      lines.fail(`starts the atoms, but no line "${words}" came before.`);
    const [x, y, z] = [read("xlo xhi"), read("ylo yhi"), read("zlo zhi", [-0.5, 0.5])];
    const [xy = 0, xz = 0, yz = 0] = read("xy xz yz", []);
    if (!(x[1] > x[0] && y[1] > y[0])) lines.fail("ends a header whose upper bounds don't lie above its lower ones.");
    const vectors = [
      [x[1] - x[0], 0, 0],
      [xy, y[1] - y[0], 0],
      [xz, yz, z[1] - z[0]],
    ];
    const count = diskCount(lines, values.get("atoms")?.[0] ?? "");
    const titles = given ?? titlesOf(lines, heading, words(lines.peek(() => lines.content()) ?? "").length);
    const { wrapped, ...columns } = atomColumns(lines, titles);
    const split = splitInto(lines, titles.length, "an atom of this style has");
    const { type } = columns.places;
    const omitted = sections.filter((name) => name !== "Atom Type Labels");
    return {
      ...columns,
      cell: cellOf(lines, vectors, 2 * digits.rounding, [x[0], y[0], z[0]]),
      clock: clockInWords(title),
      facts: { wrapped, omitted, units: /\bunits = (\w+)/.exec(title)?.[1] },
      typeNames: labels.size > 0 ? [...labels.values()] : undefined,
      rows: rowsOf(lines, count, omitted),
      split: (row) => split(row).map((cell, k) => (k === type && labels.get(cell)) || cell),
    };
  };
}
