// An array of records, or one with columns for the frame or the type, is a table. It is copied as text and read as such.
import { closeSync, fstatSync } from "node:fs";
import { readBytes, scratchFile } from "../../support/descriptors.js";
import { InputError } from "../../support/errors.js";
import { DIVIDERS } from "../columns/roles.js";
import type { FrameSource } from "../frame.js";
import { openText } from "../text/index.js";
import { standardNames } from "../text/names.js";
import type { Field, Header } from "./header.js";

const BLOCK_BYTES = 1 << 20;

const quotedCell = (text: string): string => `"${text.replace(/["\p{Cc}]/gu, " ")}"`;

/** A plain array's last axis becomes the fields of a record. In Fortran's order these lie a whole column apart. */
function asRecords(header: Header, titles: readonly string[]): Header {
  const { shape, size, fields, fortran } = header;
  const apart = fortran ? size * shape.slice(0, -1).reduce((a, b) => a * b) : size;
  return {
    ...header,
    shape: shape.slice(0, -1),
    size: fortran ? size : size * titles.length,
    fields: titles.map((title, k): Field => ({ ...fields[0], title, offset: k * apart })),
  };
}

/** The lines of the table, many at a time. With two axes, one counts the frames. */
function* linesOf(
  descriptor: number,
  { start, size, fields, shape, fortran }: Header,
  titles: readonly string[],
): Generator<string> {
  const framed = shape.length === 2 && !standardNames(titles).some((name) => DIVIDERS.includes(name));
  yield `sep=,\n${[...titles, ...(framed ? ["frame"] : [])].map(quotedCell).join()}\n`;
  const [count, step] = [shape.reduce((a, b) => a * b), Math.ceil(BLOCK_BYTES / (size * fields.length))];
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    const columns = fields.map(({ offset, size: own, number, text }) => {
      const view = new DataView(readBytes(descriptor, start + first * size + offset, (length - 1) * size + own).buffer);
      return (k: number): string =>
        number ? String(number(view, k * size)) : quotedCell(text?.(view, k * size) ?? "?");
    });
    const frameOf = (k: number): number => (fortran ? k % shape[0] : Math.floor(k / shape[1]));
    const rowAt = (k: number): string =>
      `${columns.map((cell) => cell(k)).join()}${framed ? `,${frameOf(first + k)}` : ""}\n`;
    yield Array.from({ length }, (_, k) => rowAt(k)).join("");
  }
}

export function openTable(descriptor: number, path: string, array: Header, columns?: readonly string[]): FrameSource {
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
  if (!(bytes > 0 && array.start + bytes <= fstatSync(descriptor).size))
    throw new InputError(`${path} holds no whole table: it is empty, or was cut short.`);
  const copy = scratchFile();
  /** The copy has two lines above its first row. */
  const byRows = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError)
        error.message = error.message.replace(/\b(L|l)ine (\d+)/g, (_, l, line) =>
          line < 3 ? "The header" : `${l === "L" ? "Row" : "row"} ${line - 3}`,
        );
      throw error;
    }
  };
  try {
    let end = 0;
    for (const text of linesOf(descriptor, header, titles)) {
      const block = Buffer.from(text);
      copy.write(block, end);
      end += block.length;
    }
    const source = byRows(() => openText(copy.descriptor, { whole: true }));
    return {
      ...source,
      format: "npy",
      read: (frame) => byRows(() => source.read(frame)),
      close(): void {
        source.close();
        closeSync(copy.descriptor);
      },
    };
  } catch (error) {
    closeSync(copy.descriptor);
    throw error;
  }
}
