// Names for the arcs and the corners of a free region, each just outside it.
import type { FreeRegion } from "../../geometry/region.js";
import { distance, edge, survivalPoints, type Vector } from "./outline.js";

export interface Label {
  text: string;
  at: Vector;
  kind: "arc" | "corner";
}

/** In the drawing's units: the width of a letter, and the height of a line. */
const [LETTER, LINE] = [4.6, 10];

/** `place` goes from the region's units to the drawing's, which reaches `half` each way. Labels that would collide are left out. */
export function labelsOf(region: FreeRegion, place: (point: Vector) => Vector, half: number): Label[] {
  const labels: Label[] = [];
  const add = (text: string, kind: Label["kind"], [x, y]: Vector, [outX, outY]: Vector): void => {
    const [width, length] = [LETTER * text.length, Math.hypot(outX, outY) || 1];
    const inside = (value: number, size: number): number => Math.max(size / 2 - half, Math.min(half - size / 2, value));
    const at: Vector = [
      inside(x + ((width / 2 + 5) * outX) / length, width + 4),
      inside(y + (LINE * outY) / length, LINE),
    ];
    const collides = ({ text: other, at: [left, top] }: Label): boolean =>
      Math.abs(left - at[0]) < (width + LETTER * other.length) / 2 && Math.abs(top - at[1]) < LINE;
    if (!labels.some((label) => label.text === text || collides(label))) labels.push({ text, at, kind });
  };

  const corners = survivalPoints(region).map(place);
  const edges = region.arcs.map((arc) => ({ shadow: arc.shadow, points: edge(region, arc).map(place) }));
  const border = edges.flatMap(({ points }) => points);
  const [midX, midY] = [0, 1].map((axis) => border.reduce((sum, point) => sum + point[axis], 0) / border.length);
  corners.forEach(([x, y], k) => {
    add(`P${k + 1}`, "corner", [x, y], [x - midX, y - midY]);
  });

  const shadows = [...new Set(edges.map(({ shadow }) => shadow).filter((shadow) => shadow >= 0))].sort((a, b) => a - b);
  const lengthOf = (points: Vector[]): number => (points.length - 1) * distance(points[0], points[1]);
  for (const { shadow, points } of edges.sort((a, b) => lengthOf(b.points) - lengthOf(a.points))) {
    const middle = Math.floor(points.length / 2);
    const [[fromX, fromY], [toX, toY]] = [points[middle - 1], points[middle + 1]];
    // The free region lies to the left of an edge, and the drawing's y points down.
    add(shadow < 0 ? "trial circle" : `shadow ${shadows.indexOf(shadow) + 1}`, "arc", points[middle], [
      fromY - toY,
      toX - fromX,
    ]);
  }
  return labels;
}
