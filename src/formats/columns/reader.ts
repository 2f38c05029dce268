// Plain columns and CSV. A column `frame` divides the rows into frames.
import { type Cell, cellOf } from "../text/cell.js";
import type { Lines } from "../text/lines.js";
import { Digits, isNumber, Numbers } from "../text/numbers.js";
import { type Columns, CutShort, columnOf, diskCount, type NextTable, timeOf } from "../text/table.js";
import { findLayout } from "./layout.js";

export function columnTables(lines: Lines): NextTable {
  const { names, split } = findLayout(lines);
  const at = (name: string): number | undefined => columnOf(names, name);
  const [frameColumn, boxColumns] = [at("frame"), ["lx", "ly", "tilt"].flatMap((name) => at(name) ?? [])];
  const frameOf = (cells: string[]): number =>
    frameColumn === undefined ? 0 : new Numbers(lines).read(cells[frameColumn], "the frame");

  function* rows(first: string[], count?: number): Generator<string> {
    const frame = frameOf(first);
    for (let k = 0; ; k++) {
      const start = lines.mark();
      const row = lines.content();
      if (row === undefined) {
        if (count && k < count)
          throw new CutShort(`It ends at line ${lines.line}, after ${k} of ${count} disks. ${EDITED}`);
        return;
      }
      // A stump of a row after a whole frame is the start of the next one.
      if (k === count && !lines.ended) return lines.seek(start);
      if (frameColumn !== undefined || boxColumns.length > 0) {
        const cells = split(row);
        const next = frameOf(cells);
        if (next < frame) lines.fail(`goes back to frame ${next}. Sort the rows by frame.`);
        if (next > frame) return lines.seek(start);
        if (boxColumns.some((column) => cells[column] && cells[column] !== first[column]) && lines.ended)
          lines.fail("gives another box than the frame's first row. Tell frames apart by a column named frame.");
      }
      yield row;
    }
  }

  return () => {
    const start = lines.mark();
    const row = lines.content();
    if (row === undefined) return undefined;
    const first = split(row);
    const value = (name: string): string | undefined => first[names.indexOf(name)] || undefined;
    const columns: Columns = {
      x: names.indexOf("x"),
      y: names.indexOf("y"),
      z: at("z"),
      id: isNumber(value("id")) ? at("id") : undefined,
      radius: at("radius"),
      diameter: at("diameter"),
    };
    const disks = value("disks");
    if (at("disks") !== undefined && !disks && !lines.ended) throw new CutShort(`Line ${lines.line} breaks off.`);
    const count = disks === undefined ? undefined : diskCount(lines, disks.replace(/[.,]0*$/, ""));
    const cell = boxCell(lines, value);
    if (!lines.ended && count !== undefined && count > 1) throw new CutShort(`Line ${lines.line} breaks off.`);
    lines.seek(start);
    return { columns, cell, time: timeOf(value("trials"), value("sweeps")), rows: rows(first, count), split };
  };
}

const EDITED = "If rows were removed on purpose, remove the column disks too.";

function boxCell(lines: Lines, value: (name: string) => string | undefined): Cell | undefined {
  if (value("lx") === undefined && value("ly") === undefined) return undefined;
  const [numbers, digits] = [new Numbers(lines), new Digits(4)];
  const [lx, ly] = ["lx", "ly"].map((name) => numbers.read(value(name), name, digits));
  const tilt = numbers.read(value("tilt") ?? "0", "the tilt", digits);
  if (lx <= 0 || ly <= 0) lines.fail("gives a box whose sides aren't positive.");
  const vectors = [
    [lx, 0, 0],
    [tilt, ly, 0],
    [0, 0, 0],
  ];
  return cellOf(lines, vectors, digits.rounding);
}
