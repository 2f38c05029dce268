// The .pos files of injavis, which HOOMD-blue 2 and garnett write: a box, a shape for each type, a row for each
// particle, and eof.
import { FILE_LIMITS } from "./limits.js";
import { type Cell, cellOf, printedCell } from "./text/cell.js";
import { isComment, isEmpty, type Lines, quoted, words } from "./text/lines.js";
import { isNumber, Numbers } from "./text/numbers.js";
import { CutShort, type NextTable } from "./text/table.js";

/** These say how to show the particles. */
const VIEW = /^(rotation|translation|zoomFactor|antiAliasing|showEdges|connection|date)\b/i;
/** The type of rows that name none. */
const ONLY_TYPE = "A";

/** The next line that is no comment, nor part of a table of data. */
function nextLine(lines: Lines): string | undefined {
  let inData = false;
  for (let text = lines.next()?.trim(); text !== undefined; text = lines.next()?.trim()) {
    if (/^#\[(data|done)\]/.test(text)) inData = text.startsWith("#[data]");
    else if (!(inData || isEmpty(text) || isComment(text) || VIEW.test(text))) return text;
  }
  return undefined;
}

function readCell(lines: Lines, [keyword, ...texts]: string[]): Cell {
  if (keyword === "box" && (texts.length === 2 || texts.length === 3)) return printedCell(lines, texts.slice(0, 2));
  const numbers = new Numbers(lines);
  const values = numbers.readSizes(texts, "the box");
  if (values.length !== 9)
    lines.fail(`has ${values.length} numbers for its ${keyword}, which should have ${keyword === "box" ? 3 : 9}.`);
  const vectors = [0, 1, 2].map((column) => [0, 3, 6].map((row) => values[row + column]));
  return cellOf(lines, vectors, numbers.sizes.rounding);
}

export function posTables(lines: Lines): NextTable {
  const top = lines.mark().offset;
  /** A later frame may leave out what the first has said. */
  let first = { cell: undefined as Cell | undefined, shapes: new Map<string, string[]>() };
  let listed: { shapes: Map<string, string[]>; typeNames: string[]; other?: string[] } | undefined;

  function* rows(isFirst: boolean): Generator<string> {
    for (let row = nextLine(lines); row !== "eof"; row = nextLine(lines)) {
      if (row === undefined && isFirst) return;
      if (row === undefined) throw new CutShort(`It ends at line ${lines.line}, before its eof.`);
      yield row;
    }
  }

  return () => {
    const isFirst = lines.mark().offset === top;
    let cell = first.cell;
    let shapes = first.shapes;
    const define = (type: string, shape: string[]): void => {
      if (shapes === first.shapes) shapes = new Map(shapes);
      shapes.set(type, shape);
      if (shapes.size > FILE_LIMITS.columns)
        lines.fail(`defines one shape more than the ${FILE_LIMITS.columns} allowed.`);
    };
    for (let seen = 0; ; seen++) {
      const start = lines.mark();
      const text = nextLine(lines);
      if (text === undefined && seen === 0) return undefined;
      const cells = words(text?.replaceAll('"', " ") ?? "");
      if (cells[0] === "box" || cells[0] === "boxMatrix") cell = readCell(lines, cells);
      else if (cells[0] === "def") define(cells[1], cells.slice(2));
      else if (cells[0] === "shape") define(ONLY_TYPE, cells.slice(1));
      else {
        lines.seek(start);
        break;
      }
    }
    if (isFirst) first = { cell, shapes };
    if (listed?.shapes !== shapes)
      listed = {
        shapes,
        typeNames: [...shapes.keys()],
        other: [...shapes.values()].find(([shape]) => shape !== "sphere"),
      };
    const { typeNames, other } = listed;
    return {
      places: { type: 0, x: 1, y: 2, z: 3, diameter: other || shapes.size === 0 ? undefined : 4 },
      cell,
      typeNames,
      facts: other && {
        doubtAboutRadii: `Its particles have the shape ${quoted(other[0] ?? "")}, and are no disks.`,
        omitted: ["the shapes"],
      },
      rows: rows(isFirst),
      split(row: string): string[] {
        const given = words(row);
        const typed = shapes.has(given[0]) && given.length > 3;
        const [type, ...cells] = typed || !isNumber(given[0]) ? given : [ONLY_TYPE, ...given];
        if (shapes.size > 0 && !shapes.has(type)) lines.fail(`has the type ${quoted(type)}, which no def describes.`);
        // A colour may come before the position, and an orientation after it.
        const [x, y, z] = /^[\da-f]{6,8}$/i.test(cells[0] ?? "") && cells.length % 4 === 0 ? cells.slice(1) : cells;
        if (z === undefined) lines.fail("should hold a type, x, y and z.");
        return [type, x, y, z, shapes.get(type)?.[1] ?? ""];
      },
    };
  };
}
