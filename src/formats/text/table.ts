// Every text format is a series of tables with a row for each disk. Only their headings differ.

import { InputError } from "../../support/errors.js";
import { LIMITS } from "../../wasm/limits.js";
import type { RawFrame } from "../frame.js";
import { FILE_LIMITS } from "../limits.js";
import type { FrameClock } from "../snapshot.js";
import type { Cell } from "./cell.js";
import { type Lines, quoted, words } from "./lines.js";

/** Where each quantity stands in a row. */
export interface ColumnPlaces {
  x: number;
  y: number;
  z?: number;
  id?: number;
  /** An id that a tracker gave, and may have left out or given twice. */
  track?: number;
  /** A number or a name. A second column may give a name to each number. */
  type?: number;
  typeName?: number;
  radius?: number;
  diameter?: number;
  /** Image flags. */
  ix?: number;
  iy?: number;
}

export interface OtherColumn {
  name: string;
  start: number;
  width: number;
}

/** A frame whose heading has been read. Its rows are read as they are asked for, once. */
export interface Table {
  readonly places: ColumnPlaces;
  /** Whether x, y and z are shares of the cell's vectors. */
  readonly scaled?: boolean;
  readonly others?: readonly OtherColumn[];
  readonly cell?: Cell;
  readonly clock?: FrameClock;
  /** What else the heading says. */
  readonly facts?: Pick<RawFrame, "wrapped" | "periodic" | "units" | "omitted" | "doubtAboutRadii" | "notices">;
  /** The types in their order, if the heading lists them. */
  readonly typeNames?: readonly string[];
  /** Whether the file leaves the number of rows unsaid. */
  readonly uncounted?: boolean;
  readonly rows: Iterable<string>;
  /** Whether a row stands for a disk that a tracker has lost. */
  isUnseen?(row: string): boolean;
  /** A row's cells. It refuses a row that has too many or too few, but may stop unchecked once it has `enough`. */
  split(row: string, enough?: number): string[];
}

/** Reads the heading of the frame that comes next, if one does. */
export type NextTable = () => Table | undefined;

/** The file ends inside a frame. */
export class CutShort extends InputError {}

export function diskCount(lines: Lines, text: string): number {
  const count = /^\+?\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (Number.isNaN(count)) lines.fail(`should hold the number of disks, but holds ${quoted(text)}.`);
  if (count > LIMITS.disks) lines.fail(`announces ${quoted(text)} disks. Hexcage takes at most ${LIMITS.disks}.`);
  return count;
}

export function checkWidth(lines: Lines, columns: number, line?: number): void {
  if (columns > FILE_LIMITS.columns)
    lines.fail(`has ${columns} columns. Hexcage takes at most ${FILE_LIMITS.columns}, with a row for each disk.`, line);
}

export function* countedRows(lines: Lines, count: number): Generator<string> {
  for (let k = 0; k < count; k++) {
    const row = lines.content();
    if (row === undefined) throw new CutShort(`It ends at line ${lines.line}, after ${k} of ${count} disks.`);
    yield row;
  }
}

/** The cells of a frame's first rows, by which its columns are judged. They come next, and are not passed. */
export function firstRows(lines: Lines, count: number): string[][] {
  return lines.peek(() => Array.from({ length: Math.min(count, 1000) }, () => words(lines.content() ?? "")));
}

/** The place of the first of these names that is among `names`. */
export function columnOf(names: readonly string[], ...wanted: string[]): number | undefined {
  return wanted.map((name) => names.indexOf(name)).find((column) => column >= 0);
}

/** The columns that have no place, and aren't `understood` in some other way. */
export function othersAmong(
  names: readonly string[],
  places: ColumnPlaces,
  understood?: (name: string, column: number) => boolean,
): OtherColumn[] {
  const taken = Object.values(places);
  return names.flatMap((name, start) =>
    taken.includes(start) || understood?.(name, start) ? [] : { name: name || `column${start + 1}`, start, width: 1 },
  );
}

/** Splits at white space. `heading` goes on from "where". */
export function splitInto(lines: Lines, width: number, heading: string): Table["split"] {
  checkWidth(lines, width);
  return (row, enough) => {
    if (enough && !row.includes('"')) return row.trimStart().split(/\s+/, enough);
    const cells = row.includes('"')
      ? (row.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replace(/^"|"$/g, ""))
      : words(row);
    if (cells.length !== width) lines.fail(`has ${cells.length} values where ${heading} ${width}.`);
    return cells;
  };
}
