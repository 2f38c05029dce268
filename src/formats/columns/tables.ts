// The frames of a table, told apart by a column, by a count above each, or by gaps.
import type { FrameClock } from "../snapshot.js";
import { type Cell, printedCell } from "../text/cell.js";
import { clockOf, saysNo, stepIn } from "../text/clock.js";
import type { Lines } from "../text/lines.js";
import { OF_THE_FRAME, placesOf } from "../text/names.js";
import { isMissing, isNumber, Numbers } from "../text/numbers.js";
import { CutShort, columnOf, diskCount, type NextTable, othersAmong, type Table } from "../text/table.js";
import { Blocks } from "./blocks.js";
import { numbersOf } from "./cells.js";
import type { TableLayout } from "./layout.js";

/** A row belongs to an earlier frame than the row before. */
export class OutOfOrder extends Error {}

/** If frames are `repeating`, a number that goes back starts a frame too. */
export type Division = { column: number; whole?: boolean; repeating?: true } | "counts" | "gaps" | "none";
type Value = (name: string) => string | undefined;

/** A row of NaN that belongs to no frame, as programs put between tracks. */
export const isSpacer = ({ split, isUnseen }: TableLayout, row: string, divider?: number): boolean =>
  divider !== undefined && isMissing(split(row)[divider]) && isUnseen(row);

function boxCell(lines: Lines, value: Value): Cell | undefined {
  if (value("lx") === undefined && value("ly") === undefined) return undefined;
  const corner = value("origin_x") ? ["origin_x", "origin_y"] : undefined;
  const origin = corner?.map((name) => new Numbers(lines).read(value(name), name));
  return printedCell(lines, [value("lx"), value("ly"), value("tilt") ?? "0"], origin);
}

function factsOf(value: Value, { units = value("units") }: TableLayout): Table["facts"] {
  const [wrapped, periodic] = [value("wrapped"), value("periodic")?.toLowerCase() ?? "xy"];
  return {
    ...(wrapped !== undefined && { wrapped: !saysNo(wrapped) }),
    ...(/^(x|y|none)$/.test(periodic) && { periodic: [periodic === "x", periodic === "y"] }),
    ...(units !== undefined && { units }),
  };
}

/** `lines` stands before the first row. A table that is `whole` was sorted, so its end tells nothing of a cut. */
export function columnTables(lines: Lines, layout: TableLayout, division: Division): NextTable {
  const { names, titles, split } = layout;
  const top = lines.mark().offset;
  const blocks = new Blocks(lines, layout.header);
  const divider = typeof division === "object" ? division.column : undefined;
  const [disksColumn, timeColumn] = [names.indexOf("disks"), names.indexOf("time")];
  const boxColumns = ["lx", "ly", "tilt"].flatMap((name) => columnOf(names, name) ?? []);
  const twin = names[divider ?? -1] === "frame" ? names.lastIndexOf("frame") : divider;
  const repeating = typeof division === "object" && division.repeating;
  const frameOf = (cells: string[]): number =>
    divider === undefined ? 0 : new Numbers(lines).read(cells[divider], "the frame");
  const cutShort = (): CutShort => new CutShort(`Line ${lines.line} breaks off.`);
  const isIdle = (row: string): boolean => row === layout.header || isSpacer(layout, row, divider);
  /** Then it is each disk's own, and no frame's. */
  let timeVaries = false;

  function* rows(first: string[], frame: number, count?: number): Generator<string> {
    for (let k = 0; division !== "counts" || k !== count; k++) {
      const start = lines.mark();
      const row = division === "gaps" ? blocks.row() : lines.content();
      if (row === undefined) {
        if (count === undefined || k >= count) return;
        const remedy = division === "counts" ? "mend the count above them" : "remove the column disks";
        throw new CutShort(
          `It ends at line ${lines.line}, after ${k} of ${count} disks. If rows were removed on purpose, ${remedy} too.`,
        );
      }
      if (isIdle(row)) continue;
      if (divider !== undefined || boxColumns.length > 0 || timeColumn >= 0) {
        const cells = split(row);
        const stump = !lines.ended && cells.length < first.length;
        // The stump of a row may have lost digits of its frame's number.
        if (stump && (k === count || frameOf(cells) !== frame)) return lines.seek(start);
        if (!lines.ended && count !== undefined && k < count && cells[disksColumn] !== first[disksColumn])
          throw cutShort();
        const next = cells[divider ?? 0] === first[divider ?? 0] ? frame : frameOf(cells);
        if (next < frame && !(repeating && lines.ended)) throw lines.ended ? new OutOfOrder() : cutShort();
        if (next !== frame) return lines.seek(start);
        if (twin !== divider && cells[twin ?? 0] !== cells[divider ?? 0])
          lines.fail("has two different frames. Rename one of the columns, or name all with --columns.");
        if (boxColumns.some((column) => cells[column] && cells[column] !== first[column]))
          lines.fail("gives another box than the frame's first row. Tell frames apart by a column named frame.");
        timeVaries ||= timeColumn !== divider && cells[timeColumn] !== first[timeColumn];
      }
      yield row;
    }
  }

  /** What stands above a frame. The layout has read that of the first. */
  const readHeading = (): { clock?: FrameClock; count?: number } => {
    const isFirst = lines.mark().offset === top;
    if (division !== "counts" && division !== "gaps") return {};
    const clock = isFirst ? layout.clock : blocks.passGap();
    const text = division === "gaps" ? undefined : isFirst ? layout.heading?.text : lines.content();
    if (text === undefined) return { clock };
    const count = diskCount(lines, numbersOf(text)?.cells[0] ?? text);
    return { clock: { ...clock, ...blocks.passGap() }, count };
  };

  return () => {
    const above = readHeading();
    const start = lines.mark();
    let row = lines.content();
    while (row !== undefined && isIdle(row)) row = lines.content();
    if (row === undefined && above.count) throw cutShort();
    if (row === undefined) return undefined;
    const first = split(row);
    const value: Value = (name) => first[names.indexOf(name)] || undefined;
    if (disksColumn >= 0 && !lines.ended) throw cutShort();
    const disks = value("disks");
    const count = above.count ?? (disks === undefined ? undefined : diskCount(lines, disks.replace(/[.,]0*$/, "")));
    const [cell, frame] = [boxCell(lines, value), frameOf(first)];
    lines.seek(start);

    const places = placesOf(names, (column) => isNumber(first[column]));
    // Hexcage's own column frame only counts.
    const counter = divider === undefined || divider === timeColumn || disksColumn >= 0 ? undefined : first[divider];
    const fields: Value = (name) => {
      if (name === "step") return value("step") ?? counter;
      if (name !== "time") return value(name);
      return (timeVaries ? undefined : value("time")) ?? (stepIn(counter) === undefined ? counter : undefined);
    };
    const understood = (_: string, column: number): boolean =>
      column === divider ||
      OF_THE_FRAME.includes(names[column]) ||
      (column === timeColumn && !timeVaries && isNumber(value("time")));
    return {
      places,
      others: othersAmong(titles, places, understood),
      cell,
      clock: { ...above.clock, ...clockOf(fields) },
      facts: factsOf(value, layout),
      uncounted: count === undefined && !(typeof division === "object" && division.whole),
      rows: rows(first, frame, count),
      split,
      isUnseen: layout.isUnseen,
    };
  };
}
