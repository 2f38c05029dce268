// Finds the table in a file of columns: its header, its delimiter and its first row.
import { InputError } from "../../support/errors.js";
import { FILE_LIMITS } from "../limits.js";
import type { Hints } from "../read-options.js";
import type { FrameClock } from "../snapshot.js";
import { clockInWords } from "../text/clock.js";
import { isComment, isEmpty, type Lines, quoted, withoutComment, words } from "../text/lines.js";
import { KNOWN, LENGTHS, standardNames } from "../text/names.js";
import { isNan, isNumber } from "../text/numbers.js";
import { countsDisks, isLabel, repeatsBox } from "./blocks.js";
import { cellsOf, DELIMITERS, numbersOf } from "./cells.js";
import { delimiterOf, fitted, headerIn, isUnseen, type TableHeader } from "./header.js";
import { unitOfLengths, unitsIn } from "./units.js";

/** As pandas numbers titles that repeat, and as people number those of several disks. */
const SECOND_DISK = /^([xy])(?:\.1|[_ ]?2)$/;

interface Columns {
  /** In their standard spelling, and as the file has them. */
  readonly names: string[];
  readonly titles: string[];
  readonly units?: string;
  split(row: string): string[];
  isUnseen(row: string): boolean;
}

export interface TableLayout extends Columns {
  readonly header?: string;
  /** Lines above the rows that count them, and that give the box. */
  readonly heading?: Line;
  readonly sides?: Line;
  /** What the lines above the rows say of the time. */
  readonly clock: FrameClock;
}

interface Line {
  readonly text: string;
  readonly line: number;
}

/** What came before a line. `above` is the latest line that was no row. */
interface Preamble {
  header?: TableHeader;
  above?: Line;
  delimiters: string[];
}

/** Leaves `lines` before the first row. The names that are `given` replace any header. */
export function findLayout(lines: Lines, { columns: given, box }: Hints): TableLayout {
  let delimiters = DELIMITERS;
  let header: TableHeader | undefined;
  let above: Line | undefined;
  let heading: Line | undefined;
  let sides: Line | undefined;
  let clock: FrameClock = {};
  lines.spanning = true;
  for (let seen = 0; ; ) {
    const start = lines.mark();
    const raw = lines.next();
    if (raw === undefined) break;
    const declared = /^"?sep=(.)/i.exec(raw);
    if (declared) delimiters = [declared[1]];
    if (declared || isEmpty(raw)) continue;
    if (++seen > FILE_LIMITS.preamble)
      lines.fail(`follows ${FILE_LIMITS.preamble} lines without a row of x and y. Remove what stands above the table.`);
    const whole = isComment(raw) ? raw.replace(/^\s*[#%!/]+ *(?:columns?:)?/i, "") : raw;
    const text = withoutComment(whole);
    const units = header && !header.units && unitsIn(text, header);
    if (header && units) {
      header.units = units;
      continue;
    }
    if (header?.text.startsWith(" ") && header.line === lines.line - 1 && /^[a-z_]\w* +$/i.test(raw)) {
      header.index = raw.trim();
      continue;
    }
    const named = headerIn(lines, whole, delimiters);
    if (isComment(raw) || isLabel(raw)) {
      if (!header || header.line !== above?.line) header = named ?? header;
      clock = { ...clock, ...clockInWords(whole) };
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
      ? givenColumns(lines, raw, { above, delimiters }, given)
      : foundColumns(lines, raw, { header, above, delimiters }, Boolean(named));
    if (columns) {
      lines.seek(start);
      return { ...columns, header: above && lines.uncommented(above.text), heading, sides, clock };
    }
    if (named || !above || above.line <= (header?.line ?? 0) || !startsLikeRow(above.text))
      above = { text: raw, line: lines.line };
    header = named ?? header;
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
  let fit = header && fitted(lines, row, header, delimiters);
  // What follows a real header is a row, even a faulty one. Reading it tells what is wrong.
  if (header && header.line === above?.line && isTable(header) && !isHeaderToo)
    fit ??= { header, delimiter: header.delimiter };
  if (!header || !fit) return bareColumns(lines, withoutComment(row), delimiters, above);
  if (above && above.line > header.line)
    lines.fail(`holds ${quoted(above.text)} between the header and the rows. Mend it, or start it with #.`, above.line);
  return namedColumns(lines, fit.header, fit.delimiter);
}

function givenColumns(
  lines: Lines,
  row: string,
  { above, delimiters }: Preamble,
  titles: readonly string[],
): Columns | undefined {
  const header = { text: "", line: 0, delimiter: " ", titles: [...titles], names: standardNames(titles) };
  const delimiter = delimiterOf(row, header, delimiters);
  const count = numbersOf(withoutComment(row), delimiters)?.cells.length;
  if (!delimiter && count) lines.fail(`has ${count} values, but ${titles.length} columns are named with --columns.`);
  if (delimiter) refuseLostRow(lines, above);
  return delimiter ? namedColumns(lines, header, delimiter) : undefined;
}

/** A title may mention x and y too, but among other words. */
function isTable({ names }: TableHeader): boolean {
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

function namedColumns(lines: Lines, header: TableHeader, delimiter: string): Columns {
  const { names, titles, line } = header;
  const source = line > 0 ? `the header in line ${line}` : "--columns";
  // pandas writes the frame twice when it is the index, too.
  const twice = KNOWN.find((name) => name !== "frame" && names.indexOf(name) !== names.lastIndexOf(name));
  if (twice && line === 0) throw new InputError(`Two columns are named ${twice}.`, "columns");
  if (twice) lines.fail(`names two columns for ${twice}. Rename one, or name all with --columns.`, line);
  const [x, y] = [names.indexOf("x"), names.indexOf("y")];
  const second = names.flatMap((name) => SECOND_DISK.exec(name)?.[1] ?? []);
  if (second.includes("x") && second.includes("y") && (/\d$/.test(titles[x]) || names.includes("x.1")))
    lines.fail("has columns of x and y for several disks. Give each disk a row, under frame, particle, x and y.", line);
  lines.uncommented = (row) => {
    const short = withoutComment(row);
    if (short === row) return row;
    const [fewer, all] = [short, row].map((text) => cellsOf(text, delimiter).length);
    return fewer < all && all <= names.length ? row : short;
  };
  let last = { row: "", cells: [] as string[] };
  const split = (row: string): string[] => {
    if (row === last.row) return last.cells;
    let cells = cellsOf(row, delimiter);
    // Typed files mix tabs and spaces.
    if (delimiter === "\t" && cells.length !== names.length && words(row).length === names.length) cells = words(row);
    const lacks = delimiter === " " ? cells.length < names.length : row.length + FILE_LIMITS.lacking < names.length;
    if (cells.length > names.length || lacks) {
      const remedy = delimiter === "," && !lacks ? " With decimal commas, put semicolons between the columns." : "";
      lines.fail(`has ${cells.length} values where ${source} names ${names.length}.${remedy}`);
    }
    last = { row, cells };
    return cells;
  };
  return {
    names,
    titles,
    units: unitOfLengths(lines, header),
    split,
    isUnseen: (row) => isUnseen(row, split(row), x, y, delimiter),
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
  return {
    names: ["x", "y"],
    titles: ["x", "y"],
    split,
    isUnseen: (text) => /nan/i.test(text) && split(text).some(isNan),
  };
}
