// Pairs by a cell list, for centres that fill their box evenly.
import { type Box, boxWidth, leastTilted, wrapped } from "./box.js";
import type { Points } from "./configuration.js";
import type { PairVisitor } from "./tree-pairs.js";

export interface Grid {
  box: Box;
  columns: number;
  rows: number;
  /** Each cell's first slot in `disks` and `points`. */
  starts: Int32Array;
  disks: Int32Array;
  points: Float64Array;
  /** The number of points in a point's cell, on average over the points. A search's cost per point goes by it. */
  crowding: number;
}

/** The points sorted into cells at least `side` wide, and never into more cells than there are points. */
export function sortIntoCells({ box: given, positions }: Points, side: number): Grid {
  const box = leastTilted(given);
  const n = positions.length / 2;
  const cellSide = Math.max(side, Math.sqrt((box.lx * box.ly) / n));
  const columns = Math.max(1, Math.min(n, Math.floor(boxWidth(box) / cellSide)));
  const rows = Math.max(1, Math.min(n, Math.floor(box.ly / cellSide)));
  const inside = wrapped(positions, box);
  const cellOf = new Int32Array(n);
  const starts = new Int32Array(columns * rows + 2);
  for (let i = 0; i < n; i++) {
    const up = inside[2 * i + 1] / box.ly;
    const across = (inside[2 * i] - up * box.tilt) / box.lx;
    const row = Math.max(0, Math.min(rows - 1, Math.floor(up * rows)));
    cellOf[i] = row * columns + Math.max(0, Math.min(columns - 1, Math.floor(across * columns)));
    starts[cellOf[i] + 2]++;
  }
  let squares = 0;
  for (let cell = 2; cell < starts.length; cell++) {
    squares += starts[cell] * starts[cell];
    starts[cell] += starts[cell - 1];
  }
  const disks = new Int32Array(n);
  const points = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    const slot = starts[cellOf[i] + 1]++;
    disks[slot] = i;
    points[2 * slot] = inside[2 * i];
    points[2 * slot + 1] = inside[2 * i + 1];
  }
  return { box, columns, rows, starts, disks, points, crowding: squares / n };
}

/** Seeded starts add up forces in the order of these visits, so their bits depend on it. */
export function forEachPairInGrid(grid: Grid, cutoff: number, visit: PairVisitor): void {
  const { box, columns, rows, starts, disks, points } = grid;
  const columnReach = Math.ceil((cutoff * columns) / boxWidth(box));
  const rowReach = Math.ceil((cutoff * rows) / box.ly);
  const cutoff2 = cutoff * cutoff;

  const pairCells = (home: number, other: number, shiftX: number, shiftY: number, same: boolean): void => {
    for (let a = starts[home]; a < starts[home + 1]; a++) {
      for (let b = same ? a + 1 : starts[other]; b < starts[other + 1]; b++) {
        const dx = points[2 * b] - points[2 * a] + shiftX;
        const dy = points[2 * b + 1] - points[2 * a + 1] + shiftY;
        if (dx * dx + dy * dy < cutoff2) visit(disks[a], disks[b], dx, dy);
      }
    }
  };

  // Each cell meets the cells in one half plane, so each pair turns up once.
  for (let row = 0; row < rows; row++) {
    for (let rise = 0; rise <= rowReach; rise++) {
      const up = Math.floor((row + rise) / rows);
      const otherRow = (row + rise - up * rows) * columns;
      for (let run = rise === 0 ? 0 : -columnReach; run <= columnReach; run++) {
        for (let column = 0; column < columns; column++) {
          const across = Math.floor((column + run) / columns);
          const other = otherRow + column + run - across * columns;
          pairCells(
            row * columns + column,
            other,
            across * box.lx + up * box.tilt,
            up * box.ly,
            rise === 0 && run === 0,
          );
        }
      }
    }
  }
}
