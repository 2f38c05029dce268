// What the two back ends have in common.
import type { Picture, SystemInfo } from "../../protocol/lane.js";
import type { View } from "./camera.js";
import type { Colouring, Range } from "./colourings.js";
import { type Motion, SHRUNK } from "./motion.js";

/** Measurements of one and the same picture. */
export interface Readings {
  backEnd: "webgpu" | "canvas";
  accepted: number;
  phi6: number | null;
  /** ΣA_i by the compute passes, and by the kernel. */
  gpuArea?: number;
  kernelArea?: number;
  /** Whether the cages are too small for the GPU's float32. */
  unresolved: boolean;
}

export interface Scene {
  system: SystemInfo;
  picture: Picture;
  view: View;
  colouring: Colouring;
  palette: Uint8ClampedArray<ArrayBuffer>;
  /** In place of the range that fits this picture. */
  sharedRange?: Range;
  motion: Motion;
  magnification: number;
  /** Where the disks are drawn, if not where they are. */
  magnified?: Uint32Array;
}

export const placesOf = ({ magnified, picture }: Scene): Uint32Array => magnified ?? picture.positions;

/** The pixels that a mean radius is drawn with. */
export const diskScaleOf = ({ magnified, view }: Scene): number => view.scale * (magnified ? SHRUNK : 1);

export interface Painting {
  /** The disks on a transparent ground. */
  image: ImageBitmap;
  /** Missing while the picture lacks the colouring's values. */
  range?: Range;
  readings: Readings;
}

export interface Painter {
  /** One call at a time. It gives nothing if the device was lost meanwhile. */
  paint(scene: Scene): Promise<Painting | undefined>;
  destroy(): void;
}

/** Half the width of a sharp disk's soft rim, in pixels. Centred at √(r² − RIM²/5), it leaves the area at πr². */
export const RIM = 0.8;
/** The variance, in pixels², of a blur that removes what the pixel grid can't carry. */
const BLUR = 0.7;
const LARGEST_GAIN = 2;

/**
 * Disks of a pixel or so would beat against the pixel grid. There each spreads its area over the bell
 * 5r²/R²·(1 − d²/R²)⁴, whose variance R²/12 is the disk's own plus the blur's. `sharpness` fades from that to its outline.
 * `gain` makes up for the unseen gaps between coloured specks, which would tint them away from the legend.
 */
export function footprintOf(scene: Scene): Record<"sharpness" | "bell" | "gain", number> {
  const { system, colouring, view } = scene;
  const scale = diskScaleOf(scene);
  return {
    sharpness: Math.max(0, Math.min(1, (scale - 1.2) / 0.8)),
    bell: Math.sqrt(12 * BLUR + 3 * scale * scale),
    gain: colouring === "plain" ? 1 : Math.min(LARGEST_GAIN, 1 / system.packingFraction) * (view.scale / scale) ** 2,
  };
}
