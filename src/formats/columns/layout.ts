// Finds the table in a file of columns: its header, its delimiter and its first row.
import { InputError } from "../../support/errors.js";
import type { Hints } from "../read-options.js";
import type { Clock } from "../snapshot.js";
import { clockInWords } from "../text/clock.js";
import { isComment, isEmpty, type Lines, quoted, withoutComment, words } from "../text/lines.js";
import { KNOWN, LENGTHS, standardNames } from "../text/names.js";
import { isNumber } from "../text/numbers.js";
import { countsDisks, isLabel, repeatsBox } from "./blocks.js";
import { cellsOf, DELIMITERS, numbersOf } from "./cells.js";
import { unitOfLengths, unitsIn } from "./units.js";

const LONGEST_PREAMBLE = 1000;

interface Columns {
  /** In their standard spelling, and as the file has them. */
  readonly names: string[];
  readonly titles: string[];
  readonly units?: string;
  split(row: string): string[];
}

export interface Layout extends Columns {
  readonly header?: string;
  /** Lines above the rows that count them, and that give the box. */
  readonly heading?: Line;
  readonly sides?: Line;
  /** What the lines above the rows say of the time. */
  readonly clock: Clock;
}

interface Line {
  readonly text: string;
  readonly line: number;
}

interface Header extends Line {
  readonly delimiter: string;
  readonly titles: string[];
  readonly names: string[];
  /** From a row below it. */
  units?: string[];
}

/** What came before a line. `above` is the latest line that was no row. */
interface Preamble {
  header?: Header;
  above?: Line;
  delimiters: string[];
}

function headerIn(text: string, line: number, delimiters: string[]): Header | undefined {
  for (const delimiter of delimiters) {
    const titles = cellsOf(text, delimiter);
    const names = standardNames(titles);
    if (names.includes("x") && names.includes("y")) return { text, line, delimiter, titles, names };
  }
  return undefined;
}

/** Leaves `lines` before the first row. The names that are `given` replace any header. */
export function findLayout(lines: Lines, { columns: given, box }: Hints): Layout {
  let delimiters = DELIMITERS;
  let header: Header | undefined;
  let above: Line | undefined;
  let heading: Line | undefined;
  let sides: Line | undefined;
  let clock: Clock = {};
  for (let seen = 0; seen < LONGEST_PREAMBLE; ) {
    const start = lines.mark();
    const raw = lines.next();
    if (raw === undefined) break;
    const declared = /^"?sep=(.)/i.exec(raw);
    if (declared) delimiters = [declared[1]];
    if (declared || isEmpty(raw)) continue;
    const text = isComment(raw) ? raw.replace(/^\s*[#%!/]+ *(?:columns?:)?/i, "") : withoutComment(raw);
    const units = header && !header.units && unitsIn(text, header);
    if (header && units) {
      header.units = units;
      continue;
    }
    const named = headerIn(text, lines.line, delimiters);
    if (isComment(raw) || isLabel(raw)) {
      if (!header || header.line !== above?.line) header = named ?? header;
      clock = { ...clock, ...clockInWords(text) };
      continue;
    }
    if (!sides && box && repeatsBox(text, delimiters, box)) {
      sides = { text, line: lines.line };
      continue;
    }
    if (!heading && countsDisks(lines, text, delimiters, Boolean(header ?? given))) {
      heading = { text, line: lines.line };
      continue;
    }
    const columns = given
      ? givenColumns(lines, text, { above, delimiters }, given)
      : foundColumns(lines, text, { header, above, delimiters }, Boolean(named));
    if (columns) {
      lines.seek(start);
      return { ...columns, header: above?.text, heading, sides, clock };
    }
    if (named || !above || above.line <= (header?.line ?? 0) || !startsLikeRow(above.text))
      above = { text, line: lines.line };
    header = named ?? header;
    seen++;
  }
  if (!above || above.line === header?.line) throw new InputError("The file holds no disks.");
  return lines.fail(
    `holds ${quoted(above.text)}, and no rows of x and y follow. If the file is a table, give it a header such as "x y radius", or name its columns with --columns.`,
    above.line,
  );
}

/** If this line is the first row. */
function foundColumns(
  lines: Lines,
  row: string,
  { header, above, delimiters }: Preamble,
  isHeaderToo: boolean,
): Columns | undefined {
  let delimiter = header && delimiterOf(row, header, delimiters);
  // What follows a real header is a row, even a faulty one. Reading it tells what is wrong.
  if (header && header.line === above?.line && isTable(header) && !isHeaderToo) delimiter ??= header.delimiter;
  if (!header || !delimiter) return bareColumns(lines, row, delimiters, above);
  if (above && above.line > header.line)
    lines.fail(`holds ${quoted(above.text)} between the header and the rows. Mend it, or start it with #.`, above.line);
  return namedColumns(lines, header, delimiter);
}

function givenColumns(
  lines: Lines,
  row: string,
  { above, delimiters }: Preamble,
  titles: readonly string[],
): Columns | undefined {
  const header = { text: "", line: 0, delimiter: " ", titles: [...titles], names: standardNames(titles) };
  const delimiter = delimiterOf(row, header, delimiters);
  const count = numbersOf(row, delimiters)?.cells.length;
  if (!delimiter && count) lines.fail(`has ${count} values, but ${titles.length} columns are named with --columns.`);
  if (delimiter) refuseLostRow(lines, above);
  return delimiter ? namedColumns(lines, header, delimiter) : undefined;
}

/** A title may mention x and y too, but among other words. */
function isTable({ names }: Header): boolean {
  return 2 * names.filter((name) => KNOWN.includes(name)).length > names.length;
}

function startsLikeRow(text: string): boolean {
  return /^[\s",;]*(?:[-+]?[.,]?\d[\d.,]*(?:[ed][-+]?\d+)?(?:[\s",;|]|$)|[-+]?\d*[.,]\d|[-+]?(?:nan|inf)\b|#)|\d[.,]\d{3}/i.test(
    text.slice(0, 200),
  );
}

function refuseLostRow(lines: Lines, above?: Line): void {
  if (above && startsLikeRow(above.text))
    lines.fail(
      `holds ${quoted(above.text)}, which isn't x and y. Mend it, or start it with # if it is a title.`,
      above.line,
    );
}

function delimiterOf(row: string, { names, delimiter: own }: Header, delimiters: string[]): string | undefined {
  return [own, ...delimiters].find((delimiter) => {
    const cells = cellsOf(row, delimiter);
    const short = cells.length < names.length && delimiter === own && delimiter !== " ";
    const numeric = isNumber(cells[names.indexOf("x")]) && isNumber(cells[names.indexOf("y")]);
    return numeric && (short || cells.length === names.length);
  });
}

function namedColumns(lines: Lines, header: Header, delimiter: string): Columns {
  const { names, titles, line } = header;
  const source = line > 0 ? `the header in line ${line}` : "--columns";
  // pandas writes the frame twice when it is the index, too.
  const twice = KNOWN.find((name) => name !== "frame" && names.indexOf(name) !== names.lastIndexOf(name));
  if (twice && line === 0) throw new InputError(`Two columns are named ${twice}.`, "columns");
  if (twice) lines.fail(`names two columns for ${twice}. Rename one, or name all with --columns.`, line);
  let last = { row: "", cells: [] as string[] };
  return {
    names,
    titles,
    units: unitOfLengths(lines, header),
    split(row: string): string[] {
      if (row === last.row) return last.cells;
      let cells = cellsOf(row, delimiter);
      // Typed files mix tabs and spaces.
      if (delimiter === "\t" && cells.length !== names.length && words(row).length === names.length) cells = words(row);
      if (cells.length > names.length || (delimiter === " " && cells.length < names.length)) {
        const remedy = delimiter === "," ? " With decimal commas, put semicolons between the columns." : "";
        lines.fail(`has ${cells.length} values where ${source} names ${names.length}.${remedy}`);
      }
      last = { row, cells };
      return cells;
    },
  };
}

/** Without a header, only two columns are beyond doubt. */
function bareColumns(lines: Lines, row: string, delimiters: string[], above?: Line): Columns | undefined {
  const found = numbersOf(row, delimiters)?.delimiter;
  if (!found) return undefined;
  const delimiter = found === "\t" ? " " : found;
  refuseLostRow(lines, above);
  const filled = (text: string): string[] => cellsOf(text, delimiter).filter(Boolean);
  const split = (text: string): string[] => {
    const cells = filled(text);
    if (cells.length !== 2) {
      lines.fail(
        `has ${cells.length} values, and no header names x and y among them. Name them with --columns, as in x,y,radius or id,x,y.`,
      );
    }
    return cells;
  };
  split(row);
  const names = above ? standardNames(filled(above.text)) : [];
  if (
    names.length === 2 &&
    names.some((name) => [...LENGTHS, "z", "id", "frame"].includes(name)) &&
    !names.some(isNumber)
  )
    lines.fail("is a header that doesn't name both x and y. If they are that, say so with --columns.", above?.line);
  return { names: ["x", "y"], titles: ["x", "y"], split };
}
