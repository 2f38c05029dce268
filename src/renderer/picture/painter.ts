// The interface of the two back ends, WebGPU and Canvas 2D.

import type { Range } from "../../analysis/colour-scale.js";
import type { SystemInfo } from "../../protocol/lane.js";
import type { CoarseField, Picture } from "../../protocol/picture.js";
import type { Grid } from "../../protocol/viewport.js";
import type { View } from "./camera.js";
import type { Channel } from "./colourings.js";
import type { Palette } from "./palette.js";

/** Measurements of all disks in one and the same picture. */
export interface Readings {
  accepted: number;
  phi6: number | null;
  /** ΣA_i by the compute passes, and by the kernel. */
  gpuArea?: number;
  kernelArea?: number;
  /** Whether the cages are too small for the GPU's float32. */
  unresolved: boolean;
}

/** How a disk's area is spread over pixels. */
export type Footprint = Record<"scale" | "sharpness" | "bell" | "gain", number>;

/** The disks of a picture, ready to be drawn. */
export interface Drawing extends Footprint {
  view: View;
  places: Uint32Array;
  radii: Float32Array;
  palette: Palette;
  /** Each disk's place in the palette, or where on the GPU its value is. */
  shades: Uint8Array<ArrayBuffer> | { channel: Channel; range: Range };
}

/** Calls come one at a time, and give undefined if the device was lost meanwhile. */
export interface Painter {
  readonly name: "webgpu" | "canvas";
  /** Whether it computes the `CHANNELS` by itself. */
  readonly measures: boolean;
  /** Loads a picture. There are readings only if it covers all disks. */
  load(system: SystemInfo, picture: Picture): Promise<{ readings?: Readings } | undefined>;
  /** The field of the latest picture, if it measures. */
  coarsen?(channel: Channel, grid: Grid): Promise<CoarseField | undefined>;
  /** The disks on a transparent background. */
  draw(drawing: Drawing): Promise<ImageBitmap | undefined>;
  destroy(): void;
}

/** Half the width of a sharp disk's soft rim, in pixels. Centred at √(r² − RIM²/5), it leaves the area at πr². */
export const RIM = 0.8;
/** The variance, in pixels², of a blur that removes what the pixel grid can't carry. */
const BLUR = 0.7;

/**
 * Disks of a pixel or so would alias into moiré patterns. There each spreads its area over the bell
 * 5r²/R²·(1 − d²/R²)⁴, whose variance R²/12 is the disk's own plus the blur's. `sharpness` fades from that to its outline.
 * `scale` is the pixels to a mean radius, and `gain` multiplies the bell.
 */
export function footprintOf(scale: number, gain: number): Footprint {
  const sharpness = Math.max(0, Math.min(1, (scale - 1.2) / 0.8));
  return { scale, sharpness, bell: Math.sqrt(12 * BLUR + 3 * scale * scale), gain };
}
