// An array of records, or one with columns for the frame or the type, is a table. It is copied as text and read as such.
import Papa from "papaparse";
import { InputError, reworded } from "../../support/errors.js";
import { DIVIDERS } from "../columns/roles.js";
import type { FrameReader } from "../frame.js";
import type { OpenFile } from "../open-file.js";
import { openText } from "../text/index.js";
import { standardNames } from "../text/names.js";
import type { NpyHeader, RecordField } from "./header.js";

const BLOCK_BYTES = 1 << 20;

const cellOf = (text: string): string => text.replace(/["\p{Cc}]/gu, " ");

/** A plain array's last axis becomes the fields of a record. In Fortran's order these lie a whole column apart. */
function asRecords(header: NpyHeader, titles: readonly string[]): NpyHeader {
  const { shape, size, fields, fortran } = header;
  const apart = fortran ? size * shape.slice(0, -1).reduce((a, b) => a * b) : size;
  return {
    ...header,
    shape: shape.slice(0, -1),
    size: fortran ? size : size * titles.length,
    fields: titles.map((title, k): RecordField => ({ ...fields[0], title, offset: k * apart })),
  };
}

/** The rows of the table, many at a time. With two axes, one counts the frames. */
function* rowsOf(
  file: OpenFile,
  { start, size, fields, shape, fortran }: NpyHeader,
  titles: readonly string[],
): Generator<unknown[][]> {
  const framed = shape.length === 2 && !standardNames(titles).some((name) => DIVIDERS.includes(name));
  yield [[...titles.map(cellOf), ...(framed ? ["frame"] : [])]];
  const [count, step] = [shape.reduce((a, b) => a * b), Math.ceil(BLOCK_BYTES / (size * fields.length))];
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    const columns = fields.map(({ offset, size: own, number, text }) => {
      const view = new DataView(file.read(start + first * size + offset, (length - 1) * size + own).buffer);
      return (k: number): number | string => (number ? number(view, k * size) : cellOf(text?.(view, k * size) ?? "?"));
    });
    if (framed) columns.push((k) => (fortran ? (first + k) % shape[0] : Math.floor((first + k) / shape[1])));
    yield Array.from({ length }, (_, k) => columns.map((cell) => cell(k)));
  }
}

/** The copy has two lines above its first row. */
function byRows<T>(work: () => T): T {
  const row = (_: string, l: string, line: number): string =>
    line < 3 ? "The header" : `${l === "L" ? "Row" : "row"} ${line - 3}`;
  return reworded(work, (message) => message.replace(/\b(L|l)ine (\d+)/g, row));
}

export function openTable(file: OpenFile, array: NpyHeader, columns?: readonly string[]): FrameReader {
  const { path } = file;
  const plain = columns && !array.fields[0]?.title;
  const header = plain ? asRecords(array, columns) : array;
  const titles = columns ?? header.fields.map(({ title }) => title);
  const names = standardNames(titles);
  if (titles.length !== header.fields.length || !(names.includes("x") && names.includes("y")))
    throw new InputError(
      `${path} has records of ${header.fields.length} values. Name them all with --columns, as in x,y,frame,particle.`,
      "columns",
    );
  const bytes = array.shape.reduce((a, b) => a * b, array.size);
  if (![1, 2].includes(header.shape.length))
    throw new InputError(`${path} has the shape (${array.shape.join(", ")}). Save records as (rows) or (frames, N).`);
  if (!(bytes > 0 && array.start + bytes <= file.size))
    throw new InputError(`${path} holds no whole table: it is empty, or was cut short.`);
  file.replace((write) => {
    write(Buffer.from("sep=,\n"));
    // Texts are quoted, so that none passes for a comment.
    for (const rows of rowsOf(file, header, titles))
      write(Buffer.from(`${Papa.unparse(rows, { quotes: (cell: unknown) => typeof cell === "string" })}\r\n`));
  });
  const reader = byRows(() => openText(file, { whole: true }));
  return { ...reader, format: "npy", read: (frame) => byRows(() => reader.read(frame)) };
}
