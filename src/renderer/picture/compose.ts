// Puts a painting on the screen, with the box's edges and the rings around marked disks.
import { TURN } from "../../protocol/picture.js";
import { themeColour } from "../theme.js";
import { imageVisitor, project, type View } from "./camera.js";
import type { Painting, Scene } from "./painter.js";

export interface Frame extends Scene, Painting {}

export interface Highlights {
  selected?: number;
  /** The disk that has just moved, and the neighbours whose free areas were refreshed. */
  marks?: { disk: number; refreshed: readonly number[] };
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

function ring(context: CanvasRenderingContext2D, frame: Frame, disk: number, colour: string, width: number): void {
  if (disk >= frame.system.n) return;
  const thickness = width * devicePixelRatio;
  const radius = Math.max(frame.system.radii[disk] * frame.view.scale, SMALLEST_RING * thickness);
  imageVisitor(frame.view, frame.picture.positions, (_, x, y) => {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    // A halo sets it off from disks of any colour.
    Object.assign(context, { strokeStyle: themeColour("stage"), lineWidth: 1.9 * thickness }).stroke();
    Object.assign(context, { strokeStyle: colour, lineWidth: thickness }).stroke();
  })(disk, radius + thickness);
}

export function compose(canvas: HTMLCanvasElement, frame: Frame, { selected, marks }: Highlights): void {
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
  context.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
  for (const disk of marks?.refreshed ?? []) if (disk !== marks?.disk) ring(context, frame, disk, MOVED, 2);
  context.setLineDash([]);
  if (selected !== undefined) ring(context, frame, selected, themeColour("text"), 3);
  if (marks) ring(context, frame, marks.disk, MOVED, 3.5);
  context.restore();

  Object.assign(context, { strokeStyle: themeColour("muted"), lineWidth: devicePixelRatio }).stroke(outline);
}
