// Plain columns and CSV: what divides their rows into frames.
import type { Hints } from "../read-options.js";
import { type FrameIndex, indexFrames } from "../text/frames.js";
import { type Lines, quoted } from "../text/lines.js";
import { placesOf } from "../text/names.js";
import { isNumber, Numbers } from "../text/numbers.js";
import { Blocks } from "./blocks.js";
import { findLayout, type Layout } from "./layout.js";
import { regroup } from "./regroup.js";
import { columnTables, type Division, OutOfOrder } from "./tables.js";

/** The columns that can divide a table, the surest first. The last two may mean something else. */
const DIVIDERS = ["frame", "step", "slice", "time"];
const SURE = 2;
const FEW_TYPES = 8;
const T_IS_TIME =
  "The column t is taken for the time, which tells the frames apart. If it isn't, name the columns with --columns.";
const UNSURE =
  "The rows stand in blocks of one size, which are read as parts of one frame. If they are frames, start each with a line such as # frame 1.";

/** Undefined if a column that isn't `sure` turns out not to count frames. */
function byColumn(lines: Lines, layout: Layout, column: number, sure: boolean): FrameIndex | undefined {
  const { names, split } = layout;
  const top = lines.mark();
  try {
    const index = indexFrames(lines, columnTables(lines, layout, { column }));
    const mayBeType = /^t$/i.test(layout.titles[column]) && index.starts.length > 1 && index.starts.length <= FEW_TYPES;
    if (sure || index.rows > index.starts.length)
      return { ...index, notices: [...(mayBeType ? [T_IS_TIME] : []), ...index.notices] };
  } catch (error) {
    if (!(error instanceof OutOfOrder)) throw error;
    if (sure || names[column] === "slice" || names.includes("track") || names.includes("id")) {
      lines.seek(top);
      const copy = regroup(lines, (row) => {
        const cells = split(row);
        if (!lines.ended && cells.length < names.length) lines.fail("breaks off.");
        return new Numbers(lines).read(cells[column], "the frame");
      });
      try {
        const index = indexFrames(lines, columnTables(lines, layout, { column, whole: true }));
        return { ...index, notices: [...copy.notices, ...index.notices], close: copy.close };
      } catch (fault) {
        copy.close();
        throw fault;
      }
    }
  }
  lines.seek(top);
  return undefined;
}

function byHeadings(lines: Lines, layout: Layout): FrameIndex {
  const { names, header, heading, clock, split } = layout;
  const blocks = heading ? undefined : new Blocks(lines, header).judge(clock, placesOf(names), split);
  const division: Division = heading ? "counts" : blocks === "frames" ? "gaps" : "none";
  const index = indexFrames(lines, columnTables(lines, layout, division));
  return blocks === "unsure" ? { ...index, notices: [UNSURE, ...index.notices] } : index;
}

export function indexColumns(lines: Lines, hints: Hints): FrameIndex {
  const layout = findLayout(lines, hints);
  const { names, heading, sides, split } = layout;
  const first = lines.peek(() => split(lines.content() ?? ""));
  const rank = DIVIDERS.findIndex(
    (name, k) => names.includes(name) && (k < SURE || isNumber(first[names.indexOf(name)])),
  );
  const index =
    (rank >= 0 && byColumn(lines, layout, names.indexOf(DIVIDERS[rank]), rank < SURE)) || byHeadings(lines, layout);
  const passed = [heading && { ...heading, role: "counts the disks" }, sides && { ...sides, role: "gives the box" }];
  const notices = passed.flatMap((top) =>
    top ? `Line ${top.line}, ${quoted(top.text)}, ${top.role} and is no disk.` : [],
  );
  return { ...index, notices: [...notices, ...index.notices] };
}
