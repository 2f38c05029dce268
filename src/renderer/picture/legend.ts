// What explains a picture: the colour bar, the scale bar and the magnification. They are laid out as plain shapes, so
// that the screen and every saved picture have the same layout.

import { labelsOf, roundUp } from "../../analysis/colour-scale.js";
import { typeset } from "../../support/numbers.js";
import { FONT_FAMILY, themeColour } from "../theme.js";
import { COLOURINGS } from "./colourings.js";
import { leadingLayer, type StageFrame } from "./frame.js";
import { cssColour, paletteOf, SHADES } from "./palette.js";

export type Shape = { x: number; y: number; fill: string } & (
  | { width: number; height: number }
  | { text: string; size: number; align: "left" | "center" | "right" }
);

/** Lengths here are in rem. */
const STRIP_HEIGHT = 2.9;
const MARGIN = 0.75;
const TYPE_SIZE = 0.85;
const BAR = { top: 0.6, height: 0.65, longest: 13 };
const EDGE_ROOM = 2.75;
const SCALE_BAR_ROOM = 6;
const LABEL_LINE = 2.1;

const ruler = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;

function widthOf(text: string, size: number): number {
  return Object.assign(ruler, { font: `${size}px ${FONT_FAMILY}` }).measureText(text).width;
}

function pixelsPerRem(ratio: number): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize) * ratio;
}

export const legendHeight = (ratio: number): number => Math.floor(STRIP_HEIGHT * pixelsPerRem(ratio));

/** Whether disks at the edge of a field of view are without a value. */
function showsEdge({ system, colouring }: StageFrame): boolean {
  const { needs } = COLOURINGS[colouring];
  return Boolean(system.open) && (needs === "bonds" || needs === "surroundings");
}

/** The legend in words. */
export function describeLegend(frame: StageFrame): string {
  const layer = leadingLayer(frame);
  if (!layer?.scale.ramp) return "Scale bar";
  const labels = labelsOf(layer.scale, layer.range);
  return `${layer.scale.title}${showsEdge(frame) ? ", grey at the edge" : ""}, from ${labels[0]} to ${labels.at(-1)}`;
}

/** Its shapes, and the x at which it ends. */
function colourBar(frame: StageFrame, width: number, rem: number): [Shape[], number] {
  const layer = leadingLayer(frame);
  if (!layer?.scale.ramp) return [[], 0];
  const { title, categories } = layer.scale;
  const [size, palette] = [TYPE_SIZE * rem, paletteOf(layer.scale, frame.accent)];
  const left = Math.round(widthOf(title, size) + 2 * MARGIN * rem);
  const edgeRoom = showsEdge(frame) ? Math.round(EDGE_ROOM * rem) : 0;
  const length = Math.max(0, Math.floor(Math.min(BAR.longest * rem, width - left - edgeRoom - MARGIN * rem)));
  const [y, height] = [Math.round(BAR.top * rem), Math.round(BAR.height * rem)];
  const stripes = Array.from({ length }, (_, x): Shape => {
    const fill = cssColour(palette, Math.floor((SHADES * (x + 0.5)) / length));
    return { x: left + x, y, width: 1, height, fill };
  });
  const labels = labelsOf(layer.scale, layer.range).flatMap((text, k, { length: count }): Shape[] => {
    const share = categories ? (k + 0.5) / count : k / (count - 1);
    const align = share === 0 ? "left" : share === 1 ? "right" : "center";
    const crowded = !categories && align === "center" && length < 10 * rem;
    return crowded
      ? []
      : [{ x: left + share * length, y: LABEL_LINE * rem, text, size, align, fill: themeColour("muted") }];
  });
  const heading = { x: MARGIN * rem, y: (STRIP_HEIGHT / 2) * rem, text: title, size, fill: themeColour("text") };
  const [end, swatch] = [left + length + edgeRoom, Math.round((EDGE_ROOM - MARGIN) * rem)];
  const edge: Shape[] = [
    { x: end - swatch, y, width: swatch, height, fill: cssColour(palette, SHADES) },
    { x: end - swatch / 2, y: LABEL_LINE * rem, text: "edge", size, align: "center", fill: themeColour("muted") },
  ];
  return [[{ ...heading, align: "left" }, ...stripes, ...labels, ...(edgeRoom ? edge : [])], end + MARGIN * rem];
}

function scaleBar({ view }: StageFrame, x: number, rem: number): Shape[] {
  const radii = roundUp((3 * rem) / view.scale);
  const [length, line] = [Math.round(radii * view.scale), Math.max(1, Math.round(view.ratio))];
  const [y, height, fill] = [Math.round(BAR.top * rem), Math.round(BAR.height * rem), themeColour("muted")];
  return [
    { x, y: y + Math.floor((height - line + 1) / 2), width: length, height: line, fill },
    ...[x, x + length - line].map((end) => ({ x: end, y, width: line, height, fill })),
    {
      x: x + length / 2,
      y: LABEL_LINE * rem,
      text: `${typeset(radii)} σ`,
      size: TYPE_SIZE * rem,
      align: "center",
      fill,
    },
  ];
}

/** A strip of this width, from the origin. A saved picture has a `caption`, since nothing else tells its time. */
export function legendOf(frame: StageFrame, width: number, caption?: string): Shape[] {
  const rem = pixelsPerRem(frame.view.ratio);
  const ground = { x: 0, y: 0, width, height: Math.ceil(STRIP_HEIGHT * rem) + 1, fill: themeColour("panel") };
  const [bar, used] = colourBar(frame, width, rem);
  const fits = width - used >= SCALE_BAR_ROOM * rem;
  const shapes = [ground, ...bar, ...(fits ? scaleBar(frame, Math.round(used + MARGIN * rem), rem) : [])];
  const size = TYPE_SIZE * rem;
  if (!caption || width - used < (SCALE_BAR_ROOM + MARGIN) * rem + widthOf(caption, size)) return shapes;
  const [x, y] = [width - MARGIN * rem, (STRIP_HEIGHT / 2) * rem];
  return [...shapes, { x, y, text: caption, size, align: "right", fill: themeColour("text") }];
}

/** On the picture itself, in its lower left corner. */
export function magnificationLabel({ motion, magnification, view }: StageFrame): Shape[] {
  if (motion === "real") return [];
  const text = `${motion === "arrows" ? "Arrows" : "Motion"} × ${typeset(magnification)}`;
  const size = pixelsPerRem(view.ratio);
  const [y, width] = [view.height - 2.3 * size, widthOf(text, size) + 1.2 * size];
  return [
    { x: 0.5 * size, y, width, height: 1.8 * size, fill: themeColour("panel") },
    { x: 1.1 * size, y: y + 0.95 * size, text, size, align: "left", fill: themeColour("text") },
  ];
}

export function drawShapes(context: CanvasRenderingContext2D, shapes: readonly Shape[]): void {
  for (const shape of shapes) {
    context.fillStyle = shape.fill;
    if ("text" in shape) {
      const type = { font: `${shape.size}px ${FONT_FAMILY}`, textAlign: shape.align, textBaseline: "middle" };
      Object.assign(context, type).fillText(shape.text, shape.x, shape.y);
    } else context.fillRect(shape.x, shape.y, shape.width, shape.height);
  }
}
