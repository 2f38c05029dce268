// From a table's rows to a frame.
import { EmptyFrame, isId, type RawFrame } from "../frame.js";
import { FILE_LIMITS } from "../limits.js";
import { type Cell, isUpright, turnWith } from "./cell.js";
import type { Lines } from "./lines.js";
import { distinct } from "./names.js";
import { Digits, isMissing, isNumber, Numbers, numberIn } from "./numbers.js";
import type { OtherColumn, Table } from "./table.js";
import type { TypeList } from "./types.js";

/** Plus the number of its line, which no other frame has. */
const UNTRACKED = 1e9;
const UNTRACKED_NOTICE = "Disks that belong to no track, or share one, get ids of their own, from a billion on.";
const UNSEEN_NOTICE = "Rows whose x and y are NaN or missing count as disks that are out of view.";

/** A column that Hexcage only hands on. One word in it makes it a column of text. */
class Other {
  values: number[] | undefined = [];

  constructor(readonly column: OtherColumn) {}

  add(cells: string[]): void {
    const { start, width } = this.column;
    for (let k = start; this.values && k < start + width; k++) {
      const text = cells[k] ?? "";
      const value = text === "" ? Number.NaN : Number(text);
      if (!Number.isNaN(value) || isMissing(text) || /^[-+]?inf$/i.test(text)) this.values.push(value);
      else if (isNumber(text)) this.values.push(numberIn(text));
      else this.values = undefined;
    }
  }
}

interface Rows {
  lineOf: number[];
  points: number[];
  heights: number[];
  images: number[];
  radii: number[];
  ids: number[];
  types: number[];
  others: Other[];
  rounding: RawFrame["rounding"];
  unseen: number;
}

function positionRounding(printed: number, scaled = false, cell?: Cell): number {
  if (!cell) return printed;
  const { a, b, rounding } = cell;
  const reach = Math.max(Math.abs(a[0]) + Math.abs(b[0]), Math.abs(a[1]) + Math.abs(b[1]));
  const turned = a[1] === 0 ? 1 : Math.SQRT2;
  return turned * (scaled ? printed * reach + rounding : Math.max(printed, rounding));
}

function readRows(lines: Lines, table: Table, typeList?: TypeList): Rows {
  const { places, scaled, cell, rows, split } = table;
  const numbers = new Numbers(lines);
  const positionDigits = new Digits(scaled ? 4 : 2);
  const size = places.radius ?? places.diameter;
  const [sizeName, toRadius] = places.radius === undefined ? ["the diameter", 0.5] : ["the radius", 1];
  const [lineOf, points, heights, images, radii, ids, types]: number[][] = [[], [], [], [], [], [], []];
  const others = (table.others ?? []).map((column) => new Other(column));
  const { a = [0, 0], b = [0, 0], origin = [0, 0, 0], depth = 1 } = cell ?? {};
  const width = others.reduce((sum, { column }) => sum + column.width, 2);
  /** Each disk's place among the rows. */
  const order: number[] = [];
  let unseen = 0;
  for (const row of rows) {
    if (table.isUnseen?.(row)) {
      unseen++;
      continue;
    }
    if (lineOf.push(lines.line) * width > FILE_LIMITS.values)
      lines.fail(`takes its frame past ${FILE_LIMITS.values} values. Remove the columns that aren't needed.`);
    order.push(lineOf.length + unseen);
    const cells = split(row);
    let x = numbers.read(cells[places.x], "x", positionDigits);
    let y = numbers.read(cells[places.y], "y", positionDigits);
    if (scaled) [x, y] = [origin[0] + x * a[0] + y * b[0], origin[1] + x * a[1] + y * b[1]];
    if (places.z !== undefined) {
      const z = numbers.read(cells[places.z], "z");
      heights.push(scaled ? (origin[2] ?? 0) + z * depth : z);
    }
    if (places.ix !== undefined && places.iy !== undefined) {
      const [ix, iy] = [numbers.read(cells[places.ix], "ix"), numbers.read(cells[places.iy], "iy")];
      if (ix !== (ix | 0) || iy !== (iy | 0)) lines.fail("has an image flag that isn't a whole number.");
      if (ix || iy) [x, y] = [x + (ix * a[0] + iy * b[0]), y + (ix * a[1] + iy * b[1])];
      images.push(ix, iy);
    }
    points.push(x, y);
    if (places.track !== undefined)
      ids.push(isNumber(cells[places.track]) ? numberIn(cells[places.track]) : Number.NaN);
    else if (places.id !== undefined) ids.push(numbers.read(cells[places.id], "the id"));
    if (typeList && places.type !== undefined) types.push(typeList.places.get(cells[places.type] ?? "") ?? 0);
    if (size !== undefined) {
      const value = numbers.read(cells[size], sizeName, numbers.sizes);
      if (value < 0) lines.fail(`has ${value} for ${sizeName}, which should be positive.`);
      radii.push(value * toRadius);
    }
    for (const other of others) other.add(cells);
  }
  const rounding = {
    position: positionRounding(positionDigits.rounding, scaled, cell),
    radius: numbers.sizes.rounding * toRadius,
  };
  const byPlace = unseen > 0 && ids.length === 0;
  return { lineOf, points, heights, images, radii, ids: byPlace ? order : ids, types, others, rounding, unseen };
}

/** The rows in the order of their ids, and those among them that share an id. */
function sortedBy(ids: number[]): { order: number[]; shared: number[] } {
  const order = ids.map((_, row) => row).sort((i, j) => ids[i] - ids[j]);
  const isLike = (k: number): boolean => k > 0 && k < order.length && ids[order[k]] === ids[order[k - 1]];
  return { order, shared: order.filter((_, k) => isLike(k) || isLike(k + 1)) };
}

/** Gives an id to each disk that a tracker left without one of its own, and tells whether there was any. */
function nameUntracked(lines: Lines, ids: number[], lineOf: number[]): boolean {
  const lost = ids.map((_, row) => row).filter((row) => !isId(ids[row]));
  for (const row of lost) ids[row] = UNTRACKED + lineOf[row];
  const { shared } = sortedBy(ids);
  // A track that splits has two disks in a frame. Where most do, these rows aren't one frame.
  const split = shared.filter((row) => ids[row] >= 0).sort((i, j) => i - j);
  if (2 * split.length > ids.length && (split.length === ids.length || split.some((row) => ids[row] !== ids[split[0]])))
    lines.fail(
      `shares its track, ${ids[split[0]]}, with another row of its frame, as most rows do. Title the column that tells the frames apart "frame", or name all with --columns. Give each movie a file of its own.`,
      lineOf[split[0]],
    );
  for (const row of shared) ids[row] = UNTRACKED + lineOf[row];
  return lost.length + shared.length > 0;
}

/** Gives a function that puts the values of the rows in the order of their disks. */
function sorter(lines: Lines, ids: number[], lineOf: number[]): (values: number[]) => Float64Array {
  if (ids.length === 0) return (values) => new Float64Array(values);
  const { order, shared } = sortedBy(ids);
  const [first, again] = shared;
  if (shared.length > 0)
    lines.fail(`repeats the id ${ids[first]} of line ${lineOf[first]}. Give each disk its own.`, lineOf[again]);
  return (values) => {
    const [list, width] = [new Float64Array(values.length), values.length / order.length];
    for (let k = 0; k < order.length; k++)
      for (let part = 0; part < width; part++) list[k * width + part] = values[order[k] * width + part];
    return list;
  };
}

export function readTable(lines: Lines, table: Table, typeList?: TypeList): RawFrame {
  const { places, cell, clock, facts } = table;
  const rows = readRows(lines, table, typeList);
  if (rows.lineOf.length === 0) throw new EmptyFrame(`Line ${lines.line} ends a frame that has no disks.`, "frame");
  const untracked = places.track !== undefined && nameUntracked(lines, rows.ids, rows.lineOf);
  const notices = [
    ...(facts?.notices ?? []),
    ...(untracked ? [UNTRACKED_NOTICE] : []),
    ...(rows.unseen > 0 ? [UNSEEN_NOTICE] : []),
  ];
  const sorted = sorter(lines, rows.ids, rows.lineOf);
  const positions = sorted(rows.points);
  if (cell) turnWith(cell, positions);
  const upright = !cell || isUpright(cell);
  const names = distinct(rows.others.map(({ column }) => column.name));
  const columns = rows.others.flatMap(({ column: { width }, values }, k) =>
    values ? { name: names[k], width, values: sorted(values) } : [],
  );
  const omitted = [
    ...(facts?.omitted ?? []),
    ...rows.others.flatMap(({ column, values }) => (values ? [] : `the text in ${column.name}`)),
    ...(typeList?.unnamed ? ["names that don't tell the types apart"] : []),
    ...(upright ? [] : ["the box's orientation: it is turned to lie along x"]),
  ];
  return {
    positions,
    ...(cell && { box: cell.box }),
    ...(cell?.origin && upright && { origin: [cell.origin[0], cell.origin[1]] }),
    ...(rows.heights.some((z) => z !== 0) && { heights: sorted(rows.heights) }),
    ...(rows.radii.length > 0 && { radii: sorted(rows.radii) }),
    ...(rows.ids.length > 0 && { ids: sorted(rows.ids) }),
    ...(typeList &&
      rows.types.length > 0 && { types: { names: typeList.names, ofDisks: Uint32Array.from(sorted(rows.types)) } }),
    ...(columns.length > 0 && { columns }),
    ...clock,
    ...facts,
    ...(rows.images.length > 0 && { wrapped: false, ...(upright && { images: Int32Array.from(sorted(rows.images)) }) }),
    ...(omitted.length > 0 && { omitted }),
    ...(notices.length > 0 && { notices }),
    rounding: rows.rounding,
  };
}
