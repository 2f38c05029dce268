// The files that can be made of a stage. Each is whole in memory before it is handed over, so a failure leaves none.
import { z } from "zod";
import type { SystemInfo } from "../../protocol/lane.js";
import { sweepsSchema } from "../../simulation/settings.js";
import { validated, whole } from "../../support/validation.js";
import type { RenderLoop } from "../picture/render-loop.js";
import { type FilmSchedule, type Footage, timesOf } from "./footage.js";
import { drawSheet, pictureAsPng, Sheet, type Size, timeCaption } from "./sheet.js";
import { pictureAsSvg, refuseTooManyCircles } from "./svg.js";

export interface Made {
  extension: string;
  contents: Blob;
}

export const FRAME_RATE = 30;
const [SHORTEST_SIDE, LONGEST_SIDE] = [120, 8000];

const sizeSchema = z.object({
  width: whole("The width", SHORTEST_SIDE, LONGEST_SIDE),
  height: whole("The height", SHORTEST_SIDE, LONGEST_SIDE),
});

const evenSide = (name: string) =>
  whole(name, SHORTEST_SIDE, 4096).refine((side) => side % 2 === 0, `${name} of a movie must be even.`);

const movieSchema = z.object({
  width: evenSide("The width"),
  height: evenSide("The height"),
  from: sweepsSchema("The first time"),
  to: sweepsSchema("The last time"),
  frames: whole("The number of frames", 2, 180 * FRAME_RATE),
});

async function onSheet<T>(sheet: Sheet, signal: AbortSignal, work: (sheet: Sheet) => Promise<T>): Promise<T> {
  // Closing ends the worker that draws.
  signal.addEventListener("abort", () => sheet.close());
  return work(sheet).finally(() => sheet.close());
}

export async function makePng(loop: RenderLoop, size: Size, signal: AbortSignal): Promise<Made> {
  return onSheet(new Sheet(loop, validated(sizeSchema, size)), signal, async (sheet) => ({
    extension: ".png",
    contents: await pictureAsPng(await sheet.current(), loop.highlights),
  }));
}

export async function makeSvg(loop: RenderLoop, size: Size, signal: AbortSignal): Promise<Made> {
  return onSheet(new Sheet(loop, size, true), signal, async (sheet) => {
    const system = loop.source.system.peek() as SystemInfo;
    refuseTooManyCircles(system, sheet.viewOf(system));
    return { extension: ".svg", contents: pictureAsSvg(await sheet.current()) };
  });
}

interface Filming extends Size, FilmSchedule {
  footage: Footage;
  unit: string;
  onFrame(done: number): void;
}

export async function makeMovie(loop: RenderLoop, filming: Filming, signal: AbortSignal): Promise<Made> {
  const { width, height } = validated(movieSchema, filming);
  const [size, times] = [{ width, height }, timesOf(filming)];
  const canvas = Object.assign(document.createElement("canvas"), size);
  const encoder = await (await import("./encoder.js")).startEncoder(canvas, size, FRAME_RATE);
  return onSheet(new Sheet(loop, size), signal, async (sheet) => {
    let done = 0;
    for await (const still of filming.footage.stills(times, (system) => sheet.requestFor(system), signal)) {
      signal.throwIfAborted();
      drawSheet(canvas, await sheet.frameOf(still), loop.highlights, timeCaption(still, still.time, filming.unit));
      await encoder.addFrame();
      filming.onFrame(++done);
    }
    return { extension: encoder.extension, contents: await encoder.finish() };
  }).finally(encoder.abandon);
}
