import { boxWidth, leastTilted, wrapped } from "./box.js";
import type { Configuration } from "./configuration.js";

/** (dx, dy) points from disk i to an image of disk j. */
export type PairVisitor = (i: number, j: number, dx: number, dy: number) => void;

type Points = Pick<Configuration, "box" | "positions">;

/** The points sorted into cells at least `side` wide, and never into more cells than there are points. */
function sortIntoCells({ box: given, positions }: Points, side: number) {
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
  for (let cell = 2; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const disks = new Int32Array(n);
  const points = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    const slot = starts[cellOf[i] + 1]++;
    disks[slot] = i;
    points[2 * slot] = inside[2 * i];
    points[2 * slot + 1] = inside[2 * i + 1];
  }
  return { box, columns, rows, starts, disks, points };
}

/**
 * Visits once each pair of centres closer than `cutoff`, in time linear in N. Every periodic image within the cutoff
 * counts, a disk's own included.
 */
export function forEachPair(configuration: Points, cutoff: number, visit: PairVisitor): void {
  const { box, columns, rows, starts, disks, points } = sortIntoCells(configuration, cutoff);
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
