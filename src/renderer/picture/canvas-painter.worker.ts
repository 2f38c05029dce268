// Draws the disks off the page's thread, so that the controls keep responding.
import { transferring } from "../../support/rpc.js";
import { servePage } from "../worker.js";
import { drawDisks, type ShadedDrawing } from "./raster.js";

const canvas = new OffscreenCanvas(1, 1);
const context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;

function draw(drawing: ShadedDrawing): ImageBitmap {
  Object.assign(canvas, { width: drawing.view.width, height: drawing.view.height });
  drawDisks(context, drawing);
  const image = canvas.transferToImageBitmap();
  return transferring(image, [image]);
}

export type PainterApi = { draw: typeof draw };
servePage({ draw });
