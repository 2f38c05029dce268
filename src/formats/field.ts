// A file's field of view: as Hexcage recorded it there, or else one for all its frames, found from the disks.
import type { Box } from "../geometry/box.js";
import { areaOf, type Configuration, radiusRange } from "../geometry/configuration.js";
import { boundsOf } from "../geometry/field-of-view.js";
import { filledArea } from "../geometry/view.js";
import { unlessRefused } from "../support/errors.js";
import type { DiskColumn, Snapshot } from "./snapshot.js";

export interface FittedField {
  /** A rectangle around the centres, and its corner. */
  readonly box: Box;
  readonly origin: readonly [number, number];
  /** What the disks fill of it, or NaN if they are too few to tell. */
  readonly area: number;
}

type Disks = Pick<Configuration, "positions" | "radii">;

/**
 * Hexcage records a field of view by its area, in a column, since a LAMMPS dump has no other place for it. The name tells
 * whether the field is the box, or what the disks fill of the box.
 */
const [FIELD_AREA, FILLED_AREA] = ["hexcage_field_area", "hexcage_filled_area"];

const plainName = ({ name }: DiskColumn): string => name.toLowerCase().replaceAll(" ", "_");

export function fieldColumn(configuration: Configuration): DiskColumn {
  const values = new Float64Array(configuration.radii.length).fill(areaOf(configuration));
  return { name: configuration.area === undefined ? FIELD_AREA : FILLED_AREA, width: 1, values };
}

/** The field that a frame records, and its other columns. Only a box with open edges can have such a record. */
export function recordedField({
  columns,
  periodic,
}: Pick<Snapshot, "columns" | "periodic">): { area?: number; columns: DiskColumn[] } | undefined {
  const record = columns?.find((column) => [FIELD_AREA, FILLED_AREA].includes(plainName(column)));
  if (!(columns && record && periodic?.every((wraps) => !wraps))) return undefined;
  return {
    area: plainName(record) === FILLED_AREA ? record.values[0] : undefined,
    columns: columns.filter((column) => column !== record),
  };
}

/** The least rectangle with this margin about the centres. */
export function rectangleAround(positions: Float64Array, margin: number): Omit<FittedField, "area"> {
  const { left, bottom, width, height } = boundsOf(positions);
  return {
    box: { lx: width + 2 * margin, ly: height + 2 * margin, tilt: 0 },
    origin: [left - margin, bottom - margin],
  };
}

/** By some frames. Where the disks fill an upright rectangle, that is the box. */
export function fieldOf(frames: readonly Disks[]): FittedField {
  // Heaped centres have no Voronoi diagram. Whoever analyses them is told so.
  const areas = Float64Array.from(frames, (disks) =>
    unlessRefused(
      () => filledArea(disks),
      () => Number.NaN,
    ),
  )
    .filter((area) => area > 0)
    .sort();
  const area = (areas[areas.length >> 1] + areas[(areas.length - 1) >> 1]) / 2;
  const corners = Float64Array.from(
    frames.flatMap(({ positions }) => {
      const { left, bottom, width, height } = boundsOf(positions);
      return [left, bottom, left + width, bottom + height];
    }),
  );
  const { width, height } = boundsOf(corners);
  const largest = Math.max(...frames.map(({ radii }) => radiusRange(radii).largest));
  // The margin m at which (width + 2m)(height + 2m) is the area.
  const margin = (Math.sqrt((width - height) ** 2 + 4 * area) - width - height) / 4;
  return { ...rectangleAround(corners, area > 0 ? Math.max(margin, 1e-3 * largest) : largest), area };
}

/**
 * Whether a file's own box is the field: if the disks fill it, as far as their number can tell. It isn't if it is only
 * the rectangle around them, as `convert` writes it.
 */
export function fillsBox({ area, box: around }: FittedField, boxes: readonly Box[], disks: number): boolean {
  const own = boxes.reduce((sum, { lx, ly }) => sum + lx * ly, 0) / boxes.length;
  const isAround = Math.abs((around.lx * around.ly) / own - 1) < 1e-5;
  return !(isAround || Math.abs(area / own - 1) > 1 / Math.sqrt(disks));
}
