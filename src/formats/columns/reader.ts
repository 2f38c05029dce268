// Plain columns and CSV: what divides their rows into frames.
import { listed } from "../../support/lists.js";
import type { Hints } from "../read-options.js";
import { type FrameIndex, indexFrames } from "../text/frames.js";
import { type Lines, quoted } from "../text/lines.js";
import { placesOf } from "../text/names.js";
import { isNumber, Numbers } from "../text/numbers.js";
import { Blocks } from "./blocks.js";
import { numbered } from "./labels.js";
import { findLayout, type TableLayout } from "./layout.js";
import { regroup } from "./regroup.js";
import { DIVIDERS, findDivider, findTracks, soundRows, startsAgain, titleOf } from "./roles.js";
import { columnTables, type Division, isSpacer, OutOfOrder } from "./tables.js";

/** So many of the dividers can mean nothing else. */
const SURE = 2;
const FEW_TYPES = 8;
const OTHERWISE = "If it isn't, name the columns with --columns.";
const T_IS_TIME = `The column t is taken for the time, which tells the frames apart. ${OTHERWISE}`;
const REPEATING =
  "Some frames come a second time, as after a job was resumed, and each time counts as a frame. If the table holds several movies, give each a file of its own.";
const UNSURE =
  "The rows stand in blocks, which are read as parts of one frame. If they are frames, start each with a line such as # frame 1.";

const told = (index: FrameIndex, ...notices: (string | false | undefined)[]): FrameIndex => ({
  ...index,
  notices: [...notices.filter((notice) => typeof notice === "string"), ...index.notices],
});

/** The column takes the name, and any other that had it loses it. */
const renamed = (layout: TableLayout, column: number, name: string): TableLayout => ({
  ...layout,
  names: layout.names.map((old, k) => (k === column ? name : old === name ? "" : old)),
});

function sorted(lines: Lines, layout: TableLayout, column: number): FrameIndex {
  const notices = regroup(lines, (row) => {
    if (row === layout.header) return undefined;
    const cells = layout.split(row);
    if (!lines.ended && cells.length < layout.names.length) lines.fail("breaks off.");
    return isSpacer(layout, row, column) ? undefined : new Numbers(lines).read(cells[column], "the frame");
  });
  return told(indexFrames(lines, columnTables(lines, layout, { column, whole: true })), ...notices);
}

/** Undefined if a column that isn't `sure` turns out not to count frames. */
function byColumn(
  lines: Lines,
  given: TableLayout,
  column: number,
  sure: boolean,
  hints: Hints,
): FrameIndex | undefined {
  const tracks = hints.columns ? undefined : findTracks(lines, given, column);
  const linked = tracks === undefined ? given : renamed(given, tracks, "track");
  const { names, titles } = linked;
  const ids = names.indexOf(names.includes("track") ? "track" : "id");
  const layout = ids < 0 ? linked : numbered(lines, linked, ids, column);
  const guessed =
    tracks !== undefined &&
    `Column ${titleOf(layout, tracks)} is taken for the track, which follows each disk. ${OTHERWISE}`;
  const [top, whole] = [lines.mark(), hints.whole];
  try {
    const index = indexFrames(lines, columnTables(lines, layout, { column, whole }));
    const mayBeType = /^t$/i.test(titles[column]) && index.starts.length > 1 && index.starts.length <= FEW_TYPES;
    if (sure || index.rows > index.starts.length) return told(index, mayBeType && T_IS_TIME, guessed);
  } catch (error) {
    if (!(error instanceof OutOfOrder)) throw error;
    lines.seek(top);
    if (startsAgain(lines, layout, column))
      return told(
        indexFrames(lines, columnTables(lines, layout, { column, whole, repeating: true })),
        REPEATING,
        guessed,
      );
    if (sure || names[column] === "slice" || names.includes("track"))
      return told(sorted(lines, layout, column), guessed);
  }
  lines.seek(top);
  return undefined;
}

function byHeadings(lines: Lines, layout: TableLayout): FrameIndex {
  const { names, header, heading, clock, split } = layout;
  const blocks = heading ? undefined : new Blocks(lines, header).judge(clock, placesOf(names), split);
  const division: Division = heading ? "counts" : blocks === "frames" ? "gaps" : "none";
  return told(indexFrames(lines, columnTables(lines, layout, division)), blocks === "unsure" && UNSURE);
}

function byTitles(lines: Lines, layout: TableLayout, hints: Hints): FrameIndex {
  for (const [rank, name] of DIVIDERS.entries()) {
    const column = layout.names.indexOf(name);
    if (column < 0) continue;
    const counted = numbered(lines, layout, column);
    const [first] = soundRows(lines, counted);
    if (rank >= SURE && !isNumber(first?.[column])) continue;
    return byColumn(lines, counted, column, rank < SURE, hints) ?? byHeadings(lines, layout);
  }
  return byHeadings(lines, layout);
}

/** By the titles; and if these make one frame of all rows, by what the columns hold. */
function divided(lines: Lines, layout: TableLayout, hints: Hints): FrameIndex {
  const top = lines.mark();
  const index = byTitles(lines, layout, hints);
  if (index.starts.length > 1 || lines.sorted) return index;
  lines.seek(top);
  const found = findDivider(lines, layout, index.rows, !hints.columns);
  if (!found) return index;
  const { column, whole } = found;
  const known = DIVIDERS.includes(layout.names[column]);
  const name = layout.names[column] === "time" || !whole ? "time" : "step";
  const parted = byColumn(lines, numbered(lines, renamed(layout, column, name), column), column, true, hints);
  return told(parted ?? index, !known && `Column ${titleOf(layout, column)} is taken for the frame. ${OTHERWISE}`);
}

/** The titles that mean nothing to Hexcage. A file of its own, which counts its disks, has only those that it handed on. */
function passedOver(lines: Lines, { names, titles }: TableLayout, index: FrameIndex): string | false {
  lines.seek(index.starts[0]);
  const others = index.nextTable()?.others?.flatMap(({ start }) => titles[start] || []) ?? [];
  const shown = listed(others.map(quoted));
  return (
    others.length > 0 &&
    !names.includes("disks") &&
    `No result depends on the column${others.length > 1 ? "s" : ""} ${shown}. To give a column a meaning, name all with --columns.`
  );
}

export function indexColumns(lines: Lines, hints: Hints): FrameIndex {
  const layout = findLayout(lines, hints);
  const { heading, sides } = layout;
  const index = divided(lines, layout, hints);
  return told(
    index,
    heading && `Line ${heading.line}, ${quoted(heading.text)}, counts the disks and is no disk.`,
    sides && `Line ${sides.line}, ${quoted(sides.text)}, gives the box and is no disk.`,
    !hints.columns && passedOver(lines, layout, index),
  );
}
