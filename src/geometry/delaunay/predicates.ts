// The two questions that a Delaunay triangulation asks. The arguments are whole numbers below 2⁵³, so they are exact.

const SPLITTER = 2 ** 27 + 1;
/** Above the relative error of the determinant in `inCircle`, which is 10 roundings at most. */
const CIRCLE_ERROR = 8 * Number.EPSILON;

/** What rounding took from the product a·b, by Dekker's splitting into halves whose products are exact. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** Has exactly the sign of a × b. Rounding keeps two products in order, so only equal ones need a closer look. */
export function turn(ax: number, ay: number, bx: number, by: number): number {
  const difference = ax * by - ay * bx;
  return difference !== 0 ? difference : productError(ax, by) - productError(ay, bx);
}

/** Whether the origin is inside the circle through a, b and c, counterclockwise, by more than rounding could explain. */
export function inCircle(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): boolean {
  const a2 = ax * ax + ay * ay;
  const b2 = bx * bx + by * by;
  const c2 = cx * cx + cy * cy;
  const determinant = a2 * (bx * cy - by * cx) + b2 * (cx * ay - cy * ax) + c2 * (ax * by - ay * bx);
  if (determinant <= 0) return false;
  const size =
    a2 * (Math.abs(bx * cy) + Math.abs(by * cx)) +
    b2 * (Math.abs(cx * ay) + Math.abs(cy * ax)) +
    c2 * (Math.abs(ax * by) + Math.abs(ay * bx));
  return determinant > CIRCLE_ERROR * size;
}
