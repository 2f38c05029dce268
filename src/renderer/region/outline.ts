// A free region as polylines in a square view. A cage may be 10⁻⁷ of a shadow's radius across, which is finer than the
// float32 of an SVG arc, so everything is worked out here in float64 and only what is in view is handed over.
import type { Arc, FreeRegion, Shadow } from "../../geometry/region.js";

export type Vector = readonly [x: number, y: number];
export type Zoom = "region" | "circle";

/** A square about `centre`, which reaches `half` to each side. */
export interface SquareView {
  centre: Vector;
  half: number;
}

const SAME_POINT = 1e-13;
const MARGIN = 1.4;
const RADIANS_PER_SEGMENT = Math.PI / 90;

export const distance = (a: Vector, b: Vector): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const trialCircle = ({ step }: FreeRegion): Shadow => [0, 0, step];

export function viewOf({ step, rectangles }: FreeRegion, zoom: Zoom): SquareView {
  const whole: SquareView = { centre: [0, 0], half: 1.25 * step };
  const xs = [0, ...rectangles.flatMap(([left, , right]) => [left, right])];
  const ys = [0, ...rectangles.flatMap(([, bottom, , top]) => [bottom, top])];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const half = (MARGIN * Math.max(right - left, top - bottom)) / 2;
  const fits = zoom === "region" && half > 0 && half < whole.half;
  return fits ? { centre: [(left + right) / 2, (bottom + top) / 2], half } : whole;
}

function along([x, y, radius]: Shadow, start: number, angle: number): Vector[] {
  const segments = Math.max(4, Math.ceil(Math.abs(angle) / RADIANS_PER_SEGMENT));
  return Array.from({ length: segments + 1 }, (_, k) => {
    const direction = start + (angle * k) / segments;
    return [x + radius * Math.cos(direction), y + radius * Math.sin(direction)];
  });
}

/** A polygon that can't be told from the circle within the view. It is empty if the rim is out of view. */
export function circleInView(circle: Shadow, { centre, half }: SquareView): Vector[] {
  const [x, y, radius] = circle;
  const reach = Math.SQRT2 * half;
  if (Math.abs(distance([x, y], centre) - radius) > reach) return [];
  if (radius < 10 * reach) return along(circle, 0, 2 * Math.PI);
  const [facing, spread] = [Math.atan2(centre[1] - y, centre[0] - x), (2 * reach) / radius];
  return [
    ...along(circle, facing - spread, 2 * spread),
    ...along([x, y, radius - 3 * reach], facing + spread, -2 * spread),
  ];
}

/** An arc with the free region on its left. */
export function edge(region: FreeRegion, { shadow, from, angle }: Arc): Vector[] {
  const circle = shadow < 0 ? trialCircle(region) : region.shadows[shadow];
  const points = along(circle, Math.atan2(from[1] - circle[1], from[0] - circle[0]), angle);
  return shadow < 0 ? points : points.reverse();
}

/** The border as closed loops: counterclockwise around each piece, and clockwise around each hole. */
export function borderLoops(region: FreeRegion): Vector[][] {
  const edges = region.arcs.map((arc) => edge(region, arc));
  const loops: Vector[][] = [];
  for (let loop = edges.pop(); loop; loop = edges.pop()) {
    for (;;) {
      const end = loop[loop.length - 1];
      const gaps = edges.map(([start]) => distance(start, end));
      const least = Math.min(...gaps);
      if (distance(loop[0], end) <= least) break;
      loop.push(...edges.splice(gaps.indexOf(least), 1)[0]);
    }
    loops.push(loop);
  }
  return loops;
}

/** The corners of the border, where one circle hands over to another. Two arcs of one circle meet at no corner. */
export function survivalPoints({ arcs }: FreeRegion): Vector[] {
  return arcs.flatMap(({ shadow, from, to }) => {
    const [start, end] = shadow < 0 ? [from, "to" as const] : [to, "from" as const];
    return arcs.some((other) => other.shadow === shadow && distance(other[end], start) < SAME_POINT) ? [] : [start];
  });
}

/** The longest of 1, 2 or 5 times a power of ten that is no more than `most`. */
export function roundLength(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1);
}
