// A stage's view on a sheet of any size, above its legend. It is drawn by Canvas 2D, which no GPU's limits bind.

import { engineOf } from "../../engines/index.js";
import type { SystemInfo } from "../../protocol/lane.js";
import { sweepsLabel } from "../../simulation/method-labels.js";
import { typeset } from "../../support/numbers.js";
import { pngOf } from "../download.js";
import { type Camera, type Surface, type View, viewOf } from "../picture/camera.js";
import { CanvasPainter } from "../picture/canvas-painter.js";
import { compose, type Highlights } from "../picture/compose.js";
import { FrameMaker, type Scales, type StageFrame } from "../picture/frame.js";
import { drawShapes, legendHeight, legendOf } from "../picture/legend.js";
import type { RenderLoop } from "../picture/render-loop.js";
import type { PictureRequest, Source, Still } from "../picture/source.js";
import { MarkedDisks } from "./marked-disks.js";

/** In pixels, with the legend. */
export interface Size {
  width: number;
  height: number;
}

export const SHORTEST_SIDE = 120;
/** Lines and type keep the share of the sheet that they have of a stage this large, as long as they can be read. */
const USUAL_SIDE = 640;
const LEAST_RATIO = 0.8;
const MOST_OBLONG = 2.5;

export function timeCaption({ system, picture }: Still, time = picture.sweeps, unit = "sweeps"): string | undefined {
  const sweeps = system.physicalTime === false ? sweepsLabel(false) : engineOf(system.settings.method).clock.unit;
  const label = unit === "sweeps" ? sweeps : unit;
  return time === undefined ? undefined : `${typeset(time)} ${label}`;
}

export function sizeOf({ width, height, ratio }: Surface): Size {
  return { width, height: height + legendHeight(ratio) };
}

/** A size with this longer side that wastes no room: of the stage's shape, or of the box's while all of that shows. */
export function fittingSize(view: View, longerSide: number): Size {
  const { box, zoom } = view;
  const aspect = zoom > 1 ? view.width / view.height : (box.lx + Math.abs(box.tilt)) / box.ly;
  const shape = Math.max(1 / MOST_OBLONG, Math.min(MOST_OBLONG, aspect));
  const tall = 1 / shape + (Math.min(1, 1 / shape) * legendHeight(1)) / USUAL_SIDE;
  const even = (side: number): number => 2 * Math.round((side * longerSide) / Math.max(1, tall) / 2);
  return { width: even(1), height: even(tall) };
}

export function drawSheet(
  canvas: HTMLCanvasElement,
  frame: StageFrame,
  highlights: Highlights,
  caption?: string,
): void {
  const context = Object.assign(canvas, sizeOf(frame.view)).getContext("2d", { alpha: false });
  if (!context) throw new Error("There is not enough memory for a picture of this size.");
  compose(context, frame, highlights);
  context.translate(0, frame.view.height);
  drawShapes(context, legendOf(frame, frame.view.width, caption));
}

export async function pictureAsPng(frame: StageFrame, highlights: Highlights): Promise<Blob> {
  const canvas = document.createElement("canvas");
  try {
    drawSheet(canvas, frame, highlights, timeCaption(frame));
    return await pngOf(canvas);
  } finally {
    // The garbage collector would take its time over a quarter of a gigabyte.
    canvas.width = 0;
  }
}

/** Makes frames with the camera and the style that the stage has now, even if another tab changes them meanwhile. */
export class Sheet {
  readonly system: SystemInfo;
  readonly style: RenderLoop["style"];
  readonly marked: MarkedDisks;
  /** Of its file, without the extension. */
  readonly name: string;
  /** Any that is missing is fitted to each frame. */
  scales: Scales = {};
  readonly #maker = new FrameMaker(new CanvasPainter());
  readonly #source: Source;
  readonly #camera: Camera;
  readonly #surface: Surface;
  #last?: StageFrame;

  constructor({ source, style, camera, highlights }: RenderLoop, { width, height }: Size, vector = false) {
    const ratio = Math.max(LEAST_RATIO, Math.min(width, height) / USUAL_SIDE);
    this.#surface = { width, height: height - legendHeight(ratio), ratio, vector };
    [this.#source, this.#camera, this.style] = [source, camera.peek(), style];
    this.system = source.system.peek() as SystemInfo;
    this.marked = new MarkedDisks(this.system, highlights);
    this.name = `disks-${style.colouring}`;
  }

  viewOf({ box }: SystemInfo): View {
    return viewOf(this.#camera, box, this.#surface);
  }

  requestFor(system: SystemInfo, totals = false): PictureRequest {
    return this.#maker.request(system, this.viewOf(system), { ...this.style, totals }, this.marked.in(system));
  }

  /** It lasts until the next. */
  async frameOf({ system, picture }: Still): Promise<StageFrame> {
    const { style, scales } = this;
    this.#last?.disks?.image.close();
    this.#last = await this.#maker.make({ ...style, scales, system, picture, view: this.viewOf(system) });
    if (!this.#last) throw new Error("The disks changed while they were being drawn. Try again.");
    return this.#last;
  }

  /** Of the disks as they stand. */
  async current(): Promise<StageFrame> {
    return this.frameOf(await this.#source.still(this.requestFor(this.system)));
  }

  close(): void {
    this.#last?.disks?.image.close();
    this.#maker.painter.destroy();
  }
}

/** Does the work, unless it is cancelled, and closes the sheet. */
export async function onSheet<T>(sheet: Sheet, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  // Closing ends the worker that draws.
  signal.addEventListener("abort", () => sheet.close());
  try {
    signal.throwIfAborted();
    const result = await work();
    signal.throwIfAborted();
    return result;
  } finally {
    sheet.close();
  }
}
