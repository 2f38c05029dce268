// Draws disks away from the controls.
import { drawDisks, type ShadedDrawing } from "./raster.js";

const canvas = new OffscreenCanvas(1, 1);
const context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;

self.onmessage = ({ data: drawing }: MessageEvent<ShadedDrawing>) => {
  Object.assign(canvas, { width: drawing.view.width, height: drawing.view.height });
  drawDisks(context, drawing);
  const image = canvas.transferToImageBitmap();
  self.postMessage(image, { transfer: [image] });
};
