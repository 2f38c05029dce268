// A table's header, and the ways in which its titles can stand over the cells of a row.
import { type Lines, withoutComment } from "../text/lines.js";
import { standardNames } from "../text/names.js";
import { isMissing, isNan, isNumber, numberIn } from "../text/numbers.js";
import { checkWidth } from "../text/table.js";
import { cellsOf } from "./cells.js";

/** The rows by which a first column is judged to number them. */
const SAMPLE = 100_000;
/** As in "Frame #" and "Slice n°". */
const SECOND_WORD = / (#|n[°º]|n[or]\.?|number)(?!\S)/gi;
/** The titles of columns that hold whole numbers. */
const COUNTER = /^(id|track|frame|step|slice|type|[ni]|n[or]\.?|num\w*|index|idx|label)$/;

export interface TableHeader {
  /** With any # and what follows it. */
  readonly text: string;
  readonly line: number;
  readonly delimiter: string;
  readonly titles: string[];
  readonly names: string[];
  /** From the rows below it: units, and the name that pandas prints for its row numbers. */
  units?: string[];
  index?: string;
}

function titled(header: Omit<TableHeader, "titles" | "names">, titles: string[]): TableHeader[] {
  const names = standardNames(titles);
  return names.includes("x") && names.includes("y") ? [{ ...header, titles, names }] : [];
}

/** A # may start a comment, or be part of a title as in "Frame #". A title may have a space in it, too. */
function readingsOf(header: Omit<TableHeader, "titles" | "names">): TableHeader[] {
  const { text, delimiter } = header;
  const short = cellsOf(withoutComment(text), delimiter);
  const whole = cellsOf(text, delimiter);
  const lists = whole.length > short.length && delimiter !== " " ? [whole, short] : [short];
  if (delimiter === " ") lists.push(text.trim().split(/ {2,}/), cellsOf(text.replace(SECOND_WORD, "$1"), " "));
  return lists.flatMap((titles) => titled(header, titles));
}

export function headerIn(lines: Lines, text: string, delimiters: string[]): TableHeader | undefined {
  for (const delimiter of delimiters) {
    const readings = readingsOf({ text, line: lines.line, delimiter });
    const plainest = readings.find(({ titles }) => !titles.join().includes("#")) ?? readings[0];
    if (!plainest) continue;
    checkWidth(lines, readings[0].titles.length);
    return plainest;
  }
  return undefined;
}

/** A tracker writes NaN for a disk that it has lost, or leaves both of its cells empty. */
export function isUnseen(row: string, cells: string[], x: number, y: number, delimiter: string): boolean {
  if (isNan(cells[x]) || isNan(cells[y])) return true;
  if (!(isMissing(cells[x]) && isMissing(cells[y]))) return false;
  // A row that merely ends early is at fault.
  return Math.max(cells.length, delimiter === " " ? 0 : row.split(delimiter).length) > Math.max(x, y);
}

/** The delimiter by which the row has x and y, and a cell for each title. If it may be `short`, it may lack the last. */
export function delimiterOf(row: string, header: TableHeader, delimiters: string[], short = true): string | undefined {
  const { names, delimiter: own } = header;
  const [x, y] = [names.indexOf("x"), names.indexOf("y")];
  return [own, ...delimiters].find((delimiter) =>
    [withoutComment(row), row].some((text) => {
      const cells = cellsOf(text, delimiter);
      const lacks = short && cells.length < names.length && delimiter === own && delimiter !== " ";
      const placed = (isNumber(cells[x]) && isNumber(cells[y])) || isUnseen(text, cells, x, y, delimiter);
      return placed && (lacks || cells.length === names.length);
    }),
  );
}

/**
 * Whether the rows from here on start with their names, which R and pandas leave without a title. The cell too many
 * could be the last one instead. Then the first titled column would have the wrong kind of number, or the names would repeat.
 */
function startWithNames(lines: Lines, header: TableHeader, first: string): boolean {
  const { names, delimiter } = header;
  if (first.startsWith('"')) return true;
  const seen = new Set<string>();
  let fractional = false;
  return lines.peek(() => {
    for (let row: string | undefined = first; row !== undefined && seen.size < SAMPLE; row = lines.content()) {
      const [name, next] = cellsOf(row, delimiter);
      if (seen.has(name) || (isNumber(name) && !/^\d+$/.test(name))) return false;
      if (seen.size === 1 && !delimiterOf(row, header, [])) return false;
      seen.add(name);
      fractional ||= isNumber(next) && !Number.isInteger(numberIn(next));
    }
    return seen.size > 2 && (fractional ? !COUNTER.test(names[1]) : !["x", "y"].includes(names[1]));
  });
}

/** The reading of the header that fits the line that was read last, if that is a row. */
export function fitted(
  lines: Lines,
  row: string,
  header: TableHeader,
  delimiters: string[],
): { header: TableHeader; delimiter: string } | undefined {
  const plain = readingsOf(header);
  const numbered = plain.flatMap((reading) =>
    titled({ ...reading, units: header.units && ["", ...header.units] }, [header.index ?? "", ...reading.titles]),
  );
  // pandas leaves the space above its row numbers empty.
  const indented = header.delimiter === " " && header.text.search(/\S/) > row.search(/\S(?!\S)/);
  for (const short of [false, true]) {
    for (const reading of short ? plain.toReversed() : indented ? [...numbered, ...plain] : [...plain, ...numbered]) {
      const delimiter = delimiterOf(row, reading, delimiters, short);
      if (!delimiter) continue;
      if (indented || plain.includes(reading) || startWithNames(lines, { ...reading, delimiter }, row))
        return { header: reading, delimiter };
    }
  }
  return undefined;
}
