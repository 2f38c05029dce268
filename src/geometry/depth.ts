// How deep each disk lies in a field of view, which tells whether all of its surroundings are seen.
import type { Points } from "./configuration.js";
import { boundsOf } from "./field-of-view.js";
import { viewOf } from "./view.js";

type Side = readonly [x: number, y: number, dx: number, dy: number];

function distanceTo([x, y, dx, dy]: Side, fromX: number, fromY: number): number {
  const share = Math.max(0, Math.min(1, ((fromX - x) * dx + (fromY - y) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x + share * dx - fromX, y + share * dy - fromY);
}

/**
 * Each centre's distance from the outline of them all, beyond which unseen disks may be. It is 0 for a disk whose Voronoi
 * cell those could change. From `reach` on it may be Infinity.
 */
export function depthsOf(points: Points, reach: number): Float32Array {
  const { positions } = points;
  const { outline, atEdge } = viewOf(points);
  const { left, bottom, width } = boundsOf(positions);
  // Marks stand at most `reach` apart along each side, so a centre within reach of the side is within a cell of a mark.
  const cell = 1.5 * reach;
  const columns = Math.floor(width / cell) + 3;
  const cellAt = (x: number, y: number): number => Math.floor(y / cell) * columns + Math.floor(x / cell);
  const around = [-columns, 0, columns].flatMap((row) => [row - 1, row, row + 1]);
  const sidesNear = new Map<number, Set<Side>>();
  for (let k = 0; k < outline.length; k += 4) {
    const [x, y, dx, dy] = [outline[k], outline[k + 1], outline[k + 2] - outline[k], outline[k + 3] - outline[k + 1]];
    const [side, marks] = [[x, y, dx, dy] as const, 1 + Math.floor(Math.hypot(dx, dy) / reach)];
    for (let mark = 0; mark <= marks; mark++) {
      const at = cellAt(x + (dx * mark) / marks, y + (dy * mark) / marks);
      for (const step of around) sidesNear.set(at + step, (sidesNear.get(at + step) ?? new Set<Side>()).add(side));
    }
  }
  return new Float32Array(atEdge.length).map((_, disk) => {
    const [x, y] = [positions[2 * disk] - left, positions[2 * disk + 1] - bottom];
    let depth = atEdge[disk] ? 0 : Infinity;
    for (const side of sidesNear.get(cellAt(x, y)) ?? []) depth = Math.min(depth, distanceTo(side, x, y));
    return depth;
  });
}
