// Pairs by the kernel's cell list, for centres that fill their box evenly.
import { beginMeasurement, copyIn, heldMeasurement, SLOT_WORDS } from "../wasm/kernel.js";
import { boxWidth, leastTilted } from "./box.js";
import type { Points } from "./configuration.js";
import type { PairRange, PairVisitor } from "./tree-pairs.js";

interface Cells {
  /** Whether a cell is as wide as was asked, which in a narrow box it can't be. */
  wideEnough: boolean;
  area: number;
  /** The number of points in a point's cell, on average over the points. A search's cost per point goes by it. */
  crowding: number;
}

/**
 * Sorts the points into cells at least `side` wide, and never into more cells than there are points. They stay in the
 * scratch instance for one search, until the next measurement. Without `radii` only a range's margin counts.
 */
export function sortIntoCells(points: Points & { radii?: Float64Array }, side: number, factor = 0): Cells {
  const box = leastTilted(points.box);
  const { lx, ly, tilt } = box;
  const n = points.positions.length / 2;
  const cellSide = Math.max(side, Math.sqrt((lx * ly) / n));
  const [columns, rows] = [boxWidth(box), ly].map((width) => Math.max(1, Math.min(n, Math.floor(width / cellSide))));
  const kernel = beginMeasurement(n);
  const [positions, radii] = [copyIn(points.positions), factor > 0 && points.radii ? copyIn(points.radii) : 0];
  return {
    wideEnough: Math.min(boxWidth(box), ly) >= side,
    area: (lx * ly) / (columns * rows),
    crowding: kernel.sortIntoCells(positions, radii, n, factor, lx, ly, tilt, columns, rows),
  };
}

/** Among the points that were sorted last. A visitor must not begin another measurement. */
export function forEachPairInCells(range: Pick<PairRange, "margin">, visit: PairVisitor): void {
  const held = heldMeasurement();
  const kernel = held();
  const disks = new Int32Array(kernel.memory.buffer, kernel.sortedDisksAt());
  const ends = new Int32Array(kernel.memory.buffer, kernel.pairEndsAt());
  const vectors = new Float64Array(kernel.memory.buffer, kernel.pairVectorsAt());
  for (let size = kernel.nextPairs(range.margin); size > 0; size = held().nextPairs(range.margin))
    for (let k = 0; k < 2 * size; k += 2)
      visit(disks[SLOT_WORDS * ends[k]], disks[SLOT_WORDS * ends[k + 1]], vectors[k], vectors[k + 1]);
}
