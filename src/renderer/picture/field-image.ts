// A coarse field in colour, a pixel for each cell.

import type { Range } from "../../analysis/colour-scale.js";
import type { CoarseField } from "../../protocol/picture.js";
import { themeColour } from "../theme.js";
import { COLOURINGS, type Colouring } from "./colourings.js";
import { type Palette, shadeOf } from "./palette.js";

/** The brightness of the phase's colour where ⟨ψ6⟩ vanishes, and the |⟨ψ6⟩| from which it is full. */
const DIM = { darkest: 0.15, fullFrom: 0.8 };

/** The value that each cell is coloured by. */
export function fieldValues({ quantity, means, imaginary }: CoarseField): Float32Array {
  return (imaginary && COLOURINGS[quantity].coarse?.ofMeanPsi6?.(means, imaginary)) ?? means;
}

interface FieldStyle {
  colouring: Colouring;
  palette: Palette;
  range: Range;
  /** Of the whole system. */
  packingFraction: number;
}

/**
 * An empty cell shows the background, and one whose disks are all at the edge has their neutral colour. For plain disks, a
 * cell is as opaque as its packing fraction.
 */
export function fieldImage(
  { columns, rows, means, imaginary, atEdge }: CoarseField,
  values: Float32Array,
  { colouring, palette, range: [low, high], packingFraction }: FieldStyle,
): OffscreenCanvas {
  const image = new ImageData(columns, rows);
  const { data } = image;
  const dimmed = colouring === "phase" ? imaginary : undefined;
  for (let cell = 0; cell < values.length; cell++) {
    const known = !Number.isNaN(values[cell]);
    if (!known && !atEdge?.[cell]) continue;
    const shade = 4 * shadeOf(values[cell], low, high);
    const size = dimmed && known ? Math.sqrt(means[cell] ** 2 + dimmed[cell] ** 2) / DIM.fullFrom : 1;
    const brightness = DIM.darkest + (1 - DIM.darkest) * Math.min(1, size);
    for (let part = 0; part < 3; part++) data[4 * cell + part] = brightness * palette[shade + part];
    data[4 * cell + 3] = colouring === "plain" ? 255 * (known ? values[cell] : packingFraction) : 255;
  }
  const canvas = new OffscreenCanvas(columns, rows);
  const context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.putImageData(image, 0, 0);
  // Only an opaque image fades evenly into the disks.
  Object.assign(context, { globalCompositeOperation: "destination-over", fillStyle: themeColour("stage") });
  context.fillRect(0, 0, columns, rows);
  return canvas;
}
