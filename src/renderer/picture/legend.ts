// The strip under the disks: a colour bar and a scale bar. It is a canvas, so that a saved picture has the very same.
import { typeset } from "../../support/numbers.js";
import { themeColour } from "../theme.js";
import { COLOURINGS, roundUp, ticksOf } from "./colourings.js";
import type { Frame } from "./compose.js";

/** Lengths here are in rem. */
const STRIP_HEIGHT = 2.9;
const MARGIN = 0.75;
const BAR = { top: 0.6, height: 0.65, longest: 13 };
const SCALE_BAR_ROOM = 6;
const LABEL_LINE = 2.1;

function pixelsPerRem(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize) * devicePixelRatio;
}

/** The legend in words. */
export function describeLegend({ colouring, range }: Frame): string {
  const { title, ramp, categories } = COLOURINGS[colouring];
  if (!ramp || !range) return "Scale bar";
  const labels = categories ?? ticksOf(colouring, range);
  return `${title}, from ${labels[0]} to ${labels.at(-1)}`;
}

/** Returns where it ends. */
function drawColourBar(context: CanvasRenderingContext2D, { colouring, range }: Frame, width: number): number {
  const rem = pixelsPerRem();
  const { title, ramp, categories } = COLOURINGS[colouring];
  if (!ramp || !range) return 0;
  context.fillStyle = themeColour("text");
  context.fillText(title, MARGIN * rem, (STRIP_HEIGHT / 2) * rem);
  const left = Math.round(context.measureText(title).width + 2 * MARGIN * rem);
  const length = Math.floor(Math.min(BAR.longest * rem, width - left - MARGIN * rem));
  for (let x = 0; x < length; x++) {
    context.fillStyle = ramp((x + 0.5) / length);
    context.fillRect(left + x, Math.round(BAR.top * rem), 1, Math.round(BAR.height * rem));
  }
  context.fillStyle = themeColour("muted");
  const labels = categories ?? ticksOf(colouring, range);
  labels.forEach((label, k) => {
    const share = categories ? (k + 0.5) / labels.length : k / (labels.length - 1);
    context.textAlign = share === 0 ? "left" : share === 1 ? "right" : "center";
    const crowded = !categories && context.textAlign === "center" && length < 10 * rem;
    if (!crowded) context.fillText(label, left + share * length, LABEL_LINE * rem);
  });
  return left + length + MARGIN * rem;
}

function drawScaleBar(context: CanvasRenderingContext2D, { view }: Frame, left: number): void {
  const rem = pixelsPerRem();
  const radii = roundUp((3 * rem) / view.scale);
  const [length, line] = [Math.round(radii * view.scale), Math.round(devicePixelRatio)];
  const [top, height] = [Math.round(BAR.top * rem), Math.round(BAR.height * rem)];
  context.fillStyle = themeColour("muted");
  context.fillRect(left, top + Math.floor(height / 2), length, line);
  for (const x of [left, left + length - line]) context.fillRect(x, top, line, height);
  context.textAlign = "center";
  context.fillText(`${typeset(radii)} σ`, left + length / 2, LABEL_LINE * rem);
}

/** Fills a strip of this width, from the context's origin. */
export function drawLegend(context: CanvasRenderingContext2D, frame: Frame, width: number): void {
  const rem = pixelsPerRem();
  context.fillStyle = themeColour("panel");
  context.fillRect(0, 0, width, Math.ceil(STRIP_HEIGHT * rem) + 1);
  context.font = `${0.85 * rem}px Inter, system-ui, sans-serif`;
  context.textAlign = "left";
  context.textBaseline = "middle";
  const used = drawColourBar(context, frame, width);
  if (width - used >= SCALE_BAR_ROOM * rem) drawScaleBar(context, frame, Math.round(used + MARGIN * rem));
}

/** What is on the stage, above its legend. */
export function withLegend(stage: HTMLCanvasElement, frame: Frame): HTMLCanvasElement {
  const height = stage.height + Math.floor(STRIP_HEIGHT * pixelsPerRem());
  const sheet = Object.assign(document.createElement("canvas"), { width: stage.width, height });
  const context = sheet.getContext("2d") as CanvasRenderingContext2D;
  context.drawImage(stage, 0, 0);
  context.translate(0, stage.height);
  drawLegend(context, frame, stage.width);
  return sheet;
}
