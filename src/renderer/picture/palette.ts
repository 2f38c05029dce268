// A colouring's ramp as bytes, which both back ends look their colours up in.
import type { ColourScale, Range } from "../../analysis/colour-scale.js";

/** A palette has this many shades as RGBA, then the colour of a disk without a value. */
export const SHADES = 255;
export type Palette = Uint8ClampedArray<ArrayBuffer>;
const GREY = "#7d8694";

const palettes = new Map<unknown, Palette>();

export function paletteOf({ ramp }: ColourScale, plain: string): Palette {
  const known = palettes.get(ramp ?? plain);
  if (known) return known;
  const context = new OffscreenCanvas(SHADES + 1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser has no Canvas 2D.");
  for (let shade = 0; shade <= SHADES; shade++) {
    context.fillStyle = !ramp ? plain : shade < SHADES ? ramp((shade + 0.5) / SHADES) : GREY;
    context.fillRect(shade, 0, 1, 1);
  }
  const palette = context.getImageData(0, 0, SHADES + 1, 1).data;
  palettes.set(ramp ?? plain, palette);
  return palette;
}

export function cssColour(palette: Palette, shade: number): string {
  return `rgb(${palette[4 * shade]},${palette[4 * shade + 1]},${palette[4 * shade + 2]})`;
}

export function shadeOf(value: number, low: number, high: number): number {
  if (Number.isNaN(value)) return SHADES;
  return Math.max(0, Math.min(SHADES - 1, Math.floor(((value - low) / (high - low)) * SHADES)));
}

/** Each disk's place in the palette, padded to whole words. */
export function shadesOf(count: number, values: Float32Array | undefined, [low, high]: Range): Uint8Array<ArrayBuffer> {
  const shades = new Uint8Array(4 * Math.ceil(count / 4)).fill(SHADES);
  if (values) for (let i = 0; i < count; i++) shades[i] = shadeOf(values[i], low, high);
  return shades;
}
