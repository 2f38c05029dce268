// The convex hull of some centres, and the circles that lie inside it.

/** The disks at the hull's corners, counterclockwise, with the first again at the end. By Andrew's monotone chain. */
export function convexHull(positions: Float64Array, disks: readonly number[]): number[] {
  const sorted = disks.toSorted(
    (i, j) => positions[2 * i] - positions[2 * j] || positions[2 * i + 1] - positions[2 * j + 1],
  );
  const turnsLeft = (i: number, j: number, k: number): boolean =>
    (positions[2 * j] - positions[2 * i]) * (positions[2 * k + 1] - positions[2 * i + 1]) >
    (positions[2 * j + 1] - positions[2 * i + 1]) * (positions[2 * k] - positions[2 * i]);
  const chainOf = (run: number[]): number[] => {
    const chain: number[] = [];
    for (const disk of run) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], disk)) chain.pop();
      chain.push(disk);
    }
    return chain;
  };
  return chainOf(sorted).concat(chainOf(sorted.toReversed()).slice(1));
}

/**
 * Whether the circle stays inside the hull's sides from one corner to a later one. A circle behind their chord can't
 * reach them, so a hull of H corners mostly takes a few tests, and log H for a circle near its border.
 */
function clears(hull: Float64Array, from: number, to: number, x: number, y: number, radius2: number): boolean {
  const dx = hull[2 * to] - hull[2 * from];
  const dy = hull[2 * to + 1] - hull[2 * from + 1];
  const depth = dx * (y - hull[2 * from + 1]) - dy * (x - hull[2 * from]);
  if (depth > 0 && depth * depth > radius2 * (dx * dx + dy * dy)) return true;
  const middle = (from + to) >> 1;
  return to - from > 1 && clears(hull, from, middle, x, y, radius2) && clears(hull, middle, to, x, y, radius2);
}

/** `hull` has those corners as x, y pairs. */
export function holdsCircle(hull: Float64Array, x: number, y: number, radius2: number): boolean {
  return clears(hull, 0, hull.length / 2 - 1, x, y, radius2);
}
