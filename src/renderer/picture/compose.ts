// Puts a painting on the screen, with the box's edges and the rings around marked disks.
import { TURN } from "../../protocol/picture.js";
import { colourOf } from "../../support/figure.js";
import { themeColour } from "../theme.js";
import { imageVisitor, project, type View } from "./camera.js";
import { drawArrows, drawMagnification, drawTrail, strokeWithHalo, type Trail } from "./motion-layer.js";
import { diskScaleOf, type Painting, placesOf, type Scene } from "./painter.js";

export interface Frame extends Scene, Painting {}

export interface Highlights {
  selected?: number;
  /** The disk that has just moved, and the neighbours whose free areas were refreshed. */
  marks?: { disk: number; refreshed: readonly number[] };
  trails?: readonly Trail[];
}

const HALF = TURN / 2;
const MOVED = "#ff7a1a";
/** In units of its thickness, so that a ring is found even around a speck. */
const SMALLEST_RING = 2.5;

function outlineOf(view: View): Path2D {
  const outline = new Path2D();
  outline.moveTo(...project(view, -HALF, -HALF));
  outline.lineTo(...project(view, HALF, -HALF));
  outline.lineTo(...project(view, HALF, HALF));
  outline.lineTo(...project(view, -HALF, HALF));
  outline.closePath();
  return outline;
}

/** Where the simulation's own box ends, once panning has brought that into sight. */
function seamsOf(view: View): Path2D {
  const [du, dv] = [-view.u | 0, -view.v | 0];
  const seams = new Path2D();
  seams.moveTo(...project(view, du, -HALF));
  seams.lineTo(...project(view, du, HALF));
  seams.moveTo(...project(view, -HALF, dv));
  seams.lineTo(...project(view, HALF, dv));
  return seams;
}

/** `radius` is in pixels, and `width` in CSS pixels. */
function ringAt(
  context: CanvasRenderingContext2D,
  view: View,
  place: Uint32Array,
  radius: number,
  colour: string,
  width: number,
): void {
  const thickness = width * devicePixelRatio;
  const seen = Math.max(radius, SMALLEST_RING * thickness);
  imageVisitor(view, place, (_, x, y) => {
    const circle = new Path2D();
    circle.arc(x, y, seen, 0, 2 * Math.PI);
    strokeWithHalo(context, circle, colour, thickness);
  })(0, seen + thickness);
}

function ring(context: CanvasRenderingContext2D, frame: Frame, disk: number, colour: string, width: number): void {
  if (disk >= frame.system.n) return;
  const radius = frame.system.radii[disk] * diskScaleOf(frame);
  ringAt(context, frame.view, placesOf(frame).subarray(2 * disk), radius, colour, width);
}

/** Where disks were removed. Their vacancies may have wandered off since. */
function markEmptiedSites(context: CanvasRenderingContext2D, frame: Frame): void {
  for (const { site } of frame.system.history?.changes ?? []) {
    if (!site) continue;
    const place = Uint32Array.from(site, (fraction) => fraction * TURN);
    ringAt(context, frame.view, place, 0.9 * diskScaleOf(frame), themeColour("text"), 1.5);
  }
}

export function compose(canvas: HTMLCanvasElement, frame: Frame, { selected, marks, trails = [] }: Highlights): void {
  const { view, image } = frame;
  const { width, height } = view;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d", { alpha: false });
  if (!context) return;
  const outline = outlineOf(view);
  context.fillStyle = themeColour("stage");
  context.fillRect(0, 0, width, height);

  context.save();
  context.clip(outline);
  context.drawImage(image, 0, 0);
  Object.assign(context, { strokeStyle: themeColour("text"), lineWidth: devicePixelRatio, globalAlpha: 0.45 });
  context.stroke(seamsOf(view));
  context.globalAlpha = 1;
  Object.assign(context, { lineCap: "round", lineJoin: "round" });
  drawArrows(context, frame);
  for (const trail of trails) {
    ring(context, frame, trail.disk, colourOf(trail), 2);
    drawTrail(context, frame, trail);
  }
  context.lineCap = "butt";
  context.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
  for (const disk of marks?.refreshed ?? []) if (disk !== marks?.disk) ring(context, frame, disk, MOVED, 2);
  markEmptiedSites(context, frame);
  context.setLineDash([]);
  if (selected !== undefined) ring(context, frame, selected, themeColour("text"), 3);
  if (marks) ring(context, frame, marks.disk, MOVED, 3.5);
  context.restore();

  Object.assign(context, { strokeStyle: themeColour("muted"), lineWidth: devicePixelRatio }).stroke(outline);
  drawMagnification(context, frame);
}
