// Draws disks without a GPU, to the same recipe as shaders/draw-disks.wgsl.
import { imageVisitor } from "./camera.js";
import { diskScaleOf, footprintOf, placesOf, RIM, type Scene } from "./painter.js";

/** From this radius in pixels, the disks in sight are few enough to be drawn as arcs. */
const ARC_RADIUS = 12;

/** For each pixel, Σ coverage × (red, green, blue, 1). */
let sums = new Float32Array(0);
let pixels = new ImageData(1, 1);

function accumulate(scene: Scene, shades: Uint8Array): void {
  const { view, palette } = scene;
  const { radii } = scene.system;
  const { width, height } = view;
  const scale = diskScaleOf(scene);
  const { sharpness, bell, gain } = footprintOf(scene);
  const [total, perBell2] = [sums, 1 / (bell * bell)];
  const reachOf = (disk: number): number => Math.max(radii[disk] * scale + RIM, sharpness < 1 ? bell : 0);
  const splat = imageVisitor(view, placesOf(scene), (disk, x, y) => {
    const radius = radii[disk] * scale;
    const reach = reachOf(disk);
    const edge = Math.sqrt(Math.max(0, radius * radius - (RIM * RIM) / 5));
    // A giant among specks keeps its outline.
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

function rasterise(scene: Scene, shades: Uint8Array): ImageData {
  const { width, height } = scene.view;
  if (pixels.width !== width || pixels.height !== height) {
    pixels = new ImageData(width, height);
    sums = new Float32Array(pixels.data.length);
  }
  accumulate(scene, shades);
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

/** `shades` holds each disk's place in the palette. */
export function drawDisks(context: OffscreenCanvasRenderingContext2D, scene: Scene, shades: Uint8Array): void {
  const { system, view, palette } = scene;
  const scale = diskScaleOf(scene);
  if (view.scale < ARC_RADIUS) {
    context.putImageData(rasterise(scene, shades), 0, 0);
    return;
  }
  const draw = imageVisitor(view, placesOf(scene), (disk, x, y) => {
    context.fillStyle = `rgb(${palette.subarray(4 * shades[disk], 4 * shades[disk] + 3).join()})`;
    context.beginPath();
    context.arc(x, y, system.radii[disk] * scale, 0, 2 * Math.PI);
    context.fill();
  });
  for (let disk = 0; disk < system.n; disk++) draw(disk, system.radii[disk] * scale + RIM);
}
