// The shape of a field of view that the disks alone outline, which g(r) and S(k) must take out.
import { padded } from "../../geometry/field-of-view.js";
import { viewOf } from "../../geometry/view.js";
import { ComplexGrid, coarseGrid, type Pair } from "./fourier.js";
import { meanSpacing, type Points } from "./options.js";

export interface FieldShape {
  /** The centres in a periodic box with an empty rim. */
  periodic: Points;
  size: Pair;
  /** The share of the field that lies at each point of a grid over that box. The shares add up to 1. */
  grid: ComplexGrid;
}

/** In mean spacings: the field's border is no farther from the centres' outline. */
const WIDEST_MARGIN = 1.5;
const DIRECTIONS = 64;

/** Each grid point's distance from the outline, negative inside it, and at most `reach`. */
function distancesFrom(outline: number[], size: Pair, [stepX, stepY]: number[], reach: number): Float64Array {
  const distances = new Float64Array(size.across * size.up).fill(reach);
  const crossings = new Uint8Array(distances.length);
  for (let k = 0; k < outline.length; k += 4) {
    const [x, y, endX, endY] = outline.slice(k, k + 4);
    const [dx, dy] = [endX - x, endY - y];
    const xAt = (height: number): number => x + dx * Math.max(0, Math.min(1, (height - y) / dy));
    for (let row = Math.ceil((Math.min(y, endY) - reach) / stepY); row * stepY <= Math.max(y, endY) + reach; row++) {
      const [height, start] = [row * stepY, (row & (size.up - 1)) * size.across];
      if (y <= height !== endY <= height) crossings[start + Math.ceil(xAt(height) / stepX)] ^= 1;
      const ends = dy === 0 ? [x, endX] : [xAt(height - reach), xAt(height + reach)];
      const last = (Math.max(...ends) + reach) / stepX;
      for (let column = Math.ceil((Math.min(...ends) - reach) / stepX); column <= last; column++) {
        const [u, v] = [column * stepX - x, height - y];
        const along = Math.max(0, Math.min(1, (u * dx + v * dy) / (dx * dx + dy * dy) || 0));
        const at = start + (column & (size.across - 1));
        distances[at] = Math.min(distances[at], Math.hypot(u - along * dx, v - along * dy));
      }
    }
  }
  for (let at = 0, inside = 0; at < distances.length; at++) {
    inside ^= crossings[at];
    if (inside) distances[at] *= -1;
  }
  return distances;
}

/** The outline of these centres, widened until it holds the field's area. `rim` parts it from its images. */
export function fieldShape(points: Points, rim: number): FieldShape {
  const margin = WIDEST_MARGIN * meanSpacing(points);
  const periodic = padded(points, rim + 2 * margin);
  const { box, size } = coarseGrid(periodic);
  const steps = [box.lx / size.across, box.ly / size.up];
  const step = Math.max(...steps);
  const distances = distancesFrom(viewOf(points).outline, size, steps, margin + step);
  const covered = (distance: number, by: number): number => Math.max(0, Math.min(1, (by - distance) / step + 0.5));
  const near = distances.filter((distance) => distance > -step && distance < margin + step);
  const deep = distances.reduce((count, distance) => count + Number(distance <= -step), 0);
  const countWith = (by: number): number => near.reduce((sum, distance) => sum + covered(distance, by), deep);
  let by = margin / 2;
  for (let change = by / 2; change > 1e-3 * margin; change /= 2)
    by += countWith(by) * steps[0] * steps[1] < (points.area ?? 0) ? change : -change;
  const [grid, count] = [new ComplexGrid(size), countWith(by)];
  for (let at = 0; at < distances.length; at++) grid.values[2 * at] = covered(distances[at], by) / count;
  return { periodic, size, grid };
}

/** Gives the share of the field that stays in it when it is shifted by a distance, in the mean over all directions. */
export function overlapShares(points: Points, cutoff: number): (distance: number) => number {
  const { periodic, size, grid } = fieldShape(points, cutoff);
  const [stepX, stepY] = [periodic.box.lx / size.across, periodic.box.ly / size.up];
  const inCells = (points.area ?? 0) / (stepX * stepY);
  grid.autocorrelate();
  const at = (column: number, row: number): number =>
    column === 0 && row === 0
      ? 1
      : inCells * grid.values[2 * ((row & (size.up - 1)) * size.across + (column & (size.across - 1)))];
  const between = (valueAt: (index: number) => number, place: number): number => {
    const low = Math.floor(place);
    return (low + 1 - place) * valueAt(low) + (place - low) * valueAt(low + 1);
  };
  const step = Math.min(stepX, stepY);
  const shares = new Float64Array(Math.ceil(cutoff / step) + 2).map((_, k) => {
    let sum = 0;
    for (let direction = 0.5; direction < DIRECTIONS; direction++) {
      const angle = (Math.PI * direction) / DIRECTIONS;
      const [x, y] = [(k * step * Math.cos(angle)) / stepX, (k * step * Math.sin(angle)) / stepY];
      sum += between((row) => between((column) => at(column, row), x), y);
    }
    return sum / DIRECTIONS;
  });
  const shareAt = (k: number): number => shares[k];
  return (distance) => between(shareAt, distance / step);
}
