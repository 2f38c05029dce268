import Papa from "papaparse";
import { words } from "../text/lines.js";
import { isNan, isNumber } from "../text/numbers.js";

/** In the order in which they are tried. The space stands for any run of white space. */
export const DELIMITERS = [";", "\t", "|", ",", " "];

function unquoted(cell: string): string {
  const text = cell.trim();
  return text[0] === '"' || text[0] === "'" ? text.replace(/["']/g, "").trim() : text;
}

/** V8's own `split` calls into C++, and takes twice as long for a row. */
function splitAt(row: string, delimiter: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = row.indexOf(delimiter); end >= 0; start = end + 1, end = row.indexOf(delimiter, start))
    cells.push(row.slice(start, end));
  cells.push(row.slice(start));
  return cells;
}

/** A row's cells, without the empty ones at its end. */
export function cellsOf(row: string, delimiter: string): string[] {
  let cells: string[];
  if (delimiter === " ") {
    cells = /["([]/.test(row) ? (row.match(/"[^"]*"|\S+(?: [([][^\s()[\]]*[)\]])?/g) ?? []) : words(row);
  } else {
    cells = row.includes('"') ? Papa.parse<string[]>(row.trimEnd(), { delimiter }).data[0] : splitAt(row, delimiter);
  }
  if (/[\s"']/.test(row)) cells = cells.map(unquoted);
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The cells of a row that has two or more, and all of them numbers. */
export function numbersOf(row: string, delimiters = DELIMITERS): { cells: string[]; delimiter: string } | undefined {
  for (const delimiter of delimiters) {
    const cells = cellsOf(row, delimiter).filter(Boolean);
    if (cells.length >= 2 && cells.every((cell) => isNumber(cell) || isNan(cell))) return { cells, delimiter };
  }
  return undefined;
}
