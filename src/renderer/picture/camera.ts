// The stage shows one period of the plane, centred on the camera. Panning slides the disks round the periodic box.

import type { Box } from "../../geometry/box.js";
import { TURN } from "../../geometry/fractions.js";

export type Pixel = readonly [x: number, y: number];

export interface Camera {
  /** The centre, in the units of a picture's positions. */
  u: number;
  v: number;
  /** At 1 the whole box fits. */
  zoom: number;
}

/** A canvas's size in device pixels, and how many of those make a CSS pixel, by which lines and type are sized. */
export interface Surface {
  width: number;
  height: number;
  ratio: number;
  /** A drawing of shapes, in which no disk is too small. */
  vector?: boolean;
}

export interface View extends Camera, Surface {
  box: Box;
  /** Pixels per mean radius. */
  scale: number;
}

export const WHOLE_BOX: Camera = { u: TURN / 2, v: TURN / 2, zoom: 1 };
const FILL = 0.97;
/** Mean radii across the canvas: at the closest, and for a disk with two shells of neighbours. */
const NARROWEST_FIELD = 2;
const NEIGHBOURHOOD = 12;

/** The same part of the screen in this share of the pixels. */
export function resampled({ width, height, ratio }: Surface, share: number): Surface {
  return { width: Math.round(width * share), height: Math.round(height * share), ratio: ratio * share };
}

export function viewOf({ u, v, zoom }: Camera, box: Box, surface: Surface): View {
  const { width, height } = surface;
  const fit = FILL * Math.min(width / (box.lx + Math.abs(box.tilt)), height / box.ly);
  return { ...surface, u, v, zoom, box, scale: fit * zoom };
}

/** From a difference of positions to pixels: x = across·du + lean·dv, y = up·dv. A canvas's y points down. */
export function axesOf({ box, scale }: View): { across: number; lean: number; up: number } {
  return { across: (box.lx * scale) / TURN, lean: (box.tilt * scale) / TURN, up: (-box.ly * scale) / TURN };
}

/** The pixel at (du, dv) from the camera. */
export function project(view: View, du: number, dv: number): Pixel {
  const { across, lean, up } = axesOf(view);
  return [view.width / 2 + across * du + lean * dv, view.height / 2 + up * dv];
}

function unproject(view: View, [x, y]: Pixel): Pixel {
  const { across, lean, up } = axesOf(view);
  const dv = (y - view.height / 2) / up;
  return [(x - view.width / 2 - lean * dv) / across, dv];
}

/** The camera whose centre lies at this pixel of the view. */
function centredAt(view: View, pixel: Pixel, zoom: number): Camera {
  const [du, dv] = unproject(view, pixel);
  return { u: Math.round(view.u + du) >>> 0, v: Math.round(view.v + dv) >>> 0, zoom };
}

function zoomFor({ width, height, scale, zoom }: View, field: number): number {
  return Math.max(1, (zoom * Math.min(width, height)) / (field * scale));
}

/** Moves the disks by this many pixels. */
export function panned(view: View, [dx, dy]: Pixel): Camera {
  return centredAt(view, [view.width / 2 - dx, view.height / 2 - dy], view.zoom);
}

/** What lies at the pixel stays there. */
export function zoomed(view: View, factor: number, [x, y]: Pixel = [view.width / 2, view.height / 2]): Camera {
  const zoom = Math.max(1, Math.min(zoomFor(view, NARROWEST_FIELD), view.zoom * factor));
  const shrink = view.zoom / zoom;
  return centredAt(view, [x + (view.width / 2 - x) * shrink, y + (view.height / 2 - y) * shrink], zoom);
}

export function closeUp(view: View, [u, v]: Uint32Array): Camera {
  return { u, v, zoom: zoomFor(view, NEIGHBOURHOOD) };
}

export function isInBox(view: View, pixel: Pixel): boolean {
  return unproject(view, pixel).every((offset) => Math.abs(offset) <= TURN / 2);
}

/** Of the disks listed, the one whose rim is nearest to the pixel, and how many pixels away that is: below 0 inside it. */
export function nearestDisk(
  view: View,
  radii: Float32Array,
  positions: Uint32Array,
  pixel: Pixel,
): { disk: number; gap: number } {
  const { across, lean, up } = axesOf(view);
  const { u, v } = centredAt(view, pixel, view.zoom);
  let nearest = { disk: 0, gap: Infinity };
  for (let disk = 0; disk < radii.length; disk++) {
    const dv = (positions[2 * disk + 1] - v) | 0;
    const x = across * ((positions[2 * disk] - u) | 0) + lean * dv;
    const gap = Math.sqrt(x * x + up * dv * up * dv) - radii[disk] * view.scale;
    if (gap < nearest.gap) nearest = { disk, gap };
  }
  return nearest;
}

/** Visits those images of a disk that come within `reach` pixels of both the box and the canvas. */
export function imageVisitor(
  view: View,
  positions: Uint32Array,
  visit: (disk: number, x: number, y: number) => void,
): (disk: number, reach: number) => void {
  const { across, lean, up } = axesOf(view);
  const { u, v, width, height } = view;
  const [uPerPixel, vPerPixel] = [Math.hypot(1, lean / up) / across, -1 / up];
  return (disk, reach) => {
    const du = (positions[2 * disk] - u) | 0;
    const dv = (positions[2 * disk + 1] - v) | 0;
    const columns = Math.abs(du) + reach * uPerPixel > TURN / 2 ? 2 : 1;
    const rows = Math.abs(dv) + reach * vPerPixel > TURN / 2 ? 2 : 1;
    for (let row = 0; row < rows; row++) {
      const rise = dv - row * Math.sign(dv) * TURN;
      const y = up * rise;
      if (Math.abs(y) > height / 2 + reach) continue;
      for (let column = 0; column < columns; column++) {
        const x = across * (du - column * Math.sign(du) * TURN) + lean * rise;
        if (Math.abs(x) <= width / 2 + reach) visit(disk, width / 2 + x, height / 2 + y);
      }
    }
  };
}
