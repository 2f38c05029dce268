// A colouring's ramp as bytes, which both back ends look their colours up in.
import { COLOURINGS, type Colouring, type Range } from "./colourings.js";

/** A palette has this many shades as RGBA, then the colour of a disk without a value. */
export const SHADES = 255;
const GREY = "#7d8694";

export function paletteOf(colouring: Colouring, plain: string): Uint8ClampedArray<ArrayBuffer> {
  const { ramp } = COLOURINGS[colouring];
  const context = new OffscreenCanvas(SHADES + 1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser has no Canvas 2D.");
  for (let shade = 0; shade <= SHADES; shade++) {
    context.fillStyle = !ramp ? plain : shade < SHADES ? ramp((shade + 0.5) / SHADES) : GREY;
    context.fillRect(shade, 0, 1, 1);
  }
  return context.getImageData(0, 0, SHADES + 1, 1).data;
}

export function shadeOf(value: number, [low, high]: Range): number {
  if (Number.isNaN(value)) return SHADES;
  return Math.max(0, Math.min(SHADES - 1, Math.floor(((value - low) / (high - low)) * SHADES)));
}
