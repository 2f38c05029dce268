// A stage as a PNG or an SVG. Each is whole in memory before it is handed over, so a failure leaves no file.
import { z } from "zod";
import { validated, whole } from "../../support/validation.js";
import { download } from "../download.js";
import type { RenderLoop } from "../picture/render-loop.js";
import { onSheet, pictureAsPng, SHORTEST_SIDE, Sheet, type Size } from "./sheet.js";
import { pictureAsSvg, refuseTooManyCircles } from "./svg.js";

const LONGEST_SIDE = 8000;

const sizeSchema = z.object({
  width: whole("The width", SHORTEST_SIDE, LONGEST_SIDE),
  height: whole("The height", SHORTEST_SIDE, LONGEST_SIDE),
});

export async function savePng(loop: RenderLoop, size: Size, signal: AbortSignal): Promise<void> {
  const sheet = new Sheet(loop, validated(sizeSchema, size));
  const png = await onSheet(sheet, signal, async () => pictureAsPng(await sheet.current(), loop.highlights));
  download(`${sheet.name}.png`, png);
}

export async function saveSvg(loop: RenderLoop, size: Size, signal: AbortSignal): Promise<void> {
  const sheet = new Sheet(loop, size, true);
  refuseTooManyCircles(sheet.system, sheet.viewOf(sheet.system));
  download(`${sheet.name}.svg`, await onSheet(sheet, signal, async () => pictureAsSvg(await sheet.current())));
}
