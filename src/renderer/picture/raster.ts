// Draws disks without a GPU, by the same formulas as draw-disks.wgsl.
import { imageVisitor } from "./camera.js";
import { type Drawing, RIM } from "./painter.js";
import { cssColour } from "./palette.js";

export type ShadedDrawing = Drawing & { shades: Uint8Array };

/** From this radius in pixels, the disks in view are few enough to be drawn as arcs. */
const ARC_RADIUS = 12;
/** A larger image is drawn in bands, since its sums would take a gigabyte. */
const BAND_PIXELS = 2 ** 22;

/** For each pixel of a band, Σ coverage × (red, green, blue, 1). */
let sums = new Float32Array(0);
let pixels = new ImageData(1, 1);

function accumulate(drawing: ShadedDrawing, top: number): void {
  const { view, palette, radii, shades, scale, sharpness, bell, gain } = drawing;
  const { width, height } = pixels;
  const [total, perBell2] = [sums, 1 / (bell * bell)];
  const reachOf = (disk: number): number => Math.max(radii[disk] * scale + RIM, sharpness < 1 ? bell : 0);
  const splat = imageVisitor(view, drawing.places, (disk, x, yInView) => {
    const y = yInView - top;
    const radius = radii[disk] * scale;
    const reach = reachOf(disk);
    if (y + reach < 0 || y - reach > height) return;
    const edge = Math.sqrt(Math.max(0, radius * radius - (RIM * RIM) / 5));
    // A large disk stays sharp even where the others are blurred.
    const sharp = radius > bell ? 1 : sharpness;
    const peak = (1 - sharp) * gain * 5 * radius * radius * perBell2;
    const shade = 4 * shades[disk];
    const red = palette[shade];
    const green = palette[shade + 1];
    const blue = palette[shade + 2];
    const left = Math.max(0, Math.ceil(x - reach - 0.5));
    const right = Math.min(width - 1, Math.floor(x + reach - 0.5));
    const bottom = Math.min(height - 1, Math.floor(y + reach - 0.5));
    for (let row = Math.max(0, Math.ceil(y - reach - 0.5)); row <= bottom; row++) {
      const dy = row + 0.5 - y;
      for (let column = left; column <= right; column++) {
        const dx = column + 0.5 - x;
        const distance2 = dx * dx + dy * dy;
        if (distance2 >= reach * reach) continue;
        const fall = Math.max(0, 1 - distance2 * perBell2);
        let cover = peak * fall * fall * fall * fall;
        if (sharp > 0) {
          const t = Math.max(0, Math.min(1, (edge + RIM - Math.sqrt(distance2)) / (2 * RIM)));
          cover += sharp * t * t * (3 - 2 * t);
        }
        const at = 4 * (row * width + column);
        total[at] += cover * red;
        total[at + 1] += cover * green;
        total[at + 2] += cover * blue;
        total[at + 3] += cover;
      }
    }
  });
  for (let disk = 0; disk < radii.length; disk++) splat(disk, reachOf(disk));
}

function rasterise(drawing: ShadedDrawing, top: number, height: number): ImageData {
  const { width } = drawing.view;
  if (pixels.width !== width || pixels.height !== height) {
    pixels = new ImageData(width, height);
    sums = new Float32Array(pixels.data.length);
  }
  accumulate(drawing, top);
  const [total, bytes] = [sums, pixels.data];
  for (let at = 0; at < total.length; at += 4) {
    const cover = total[at + 3];
    bytes[at + 3] = 255 * cover;
    if (cover === 0) continue;
    bytes[at] = total[at] / cover;
    bytes[at + 1] = total[at + 1] / cover;
    bytes[at + 2] = total[at + 2] / cover;
  }
  total.fill(0);
  return pixels;
}

export function drawDisks(context: OffscreenCanvasRenderingContext2D, drawing: ShadedDrawing): void {
  const { view, places, radii, shades, palette, scale } = drawing;
  if (view.scale < ARC_RADIUS) {
    const band = Math.min(view.height, Math.ceil(BAND_PIXELS / view.width));
    for (let top = 0; top < view.height; top += band) context.putImageData(rasterise(drawing, top, band), 0, top);
    return;
  }
  const draw = imageVisitor(view, places, (disk, x, y) => {
    context.fillStyle = cssColour(palette, shades[disk]);
    context.beginPath();
    context.arc(x, y, radii[disk] * scale, 0, 2 * Math.PI);
    context.fill();
  });
  for (let disk = 0; disk < radii.length; disk++) draw(disk, radii[disk] * scale + RIM);
}
