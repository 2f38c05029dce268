// A movie of a stage. It goes to the main process as it is encoded, and is downloaded from there once it is whole.
import { z } from "zod";
import { sweepsSchema } from "../../simulation/settings.js";
import { range } from "../../support/lists.js";
import { validated, whole } from "../../support/validation.js";
import { ConnectionLost, server } from "../connection.js";
import { downloadFrom } from "../download.js";
import type { RenderLoop } from "../picture/render-loop.js";
import { type FilmSchedule, type Footage, MOST_FRAMES, timesOf } from "./footage.js";
import { needsSurvey, scalesFor, scalesOf, sightingOf } from "./scales.js";
import { drawSheet, onSheet, SHORTEST_SIDE, Sheet, type Size, timeCaption } from "./sheet.js";

const evenSide = (name: string) =>
  whole(name, SHORTEST_SIDE, 4096).refine((side) => side % 2 === 0, `${name} of a movie must be even.`);

export const movieSchema = z.object({
  width: evenSide("The width"),
  height: evenSide("The height"),
  from: sweepsSchema("The first time"),
  to: sweepsSchema("The last time"),
  frames: whole("The number of frames", 2, MOST_FRAMES),
});

/** So many frames, from the first to the last, decide the scales. */
const SURVEYED = 12;

export interface MovieProgress {
  task: string;
  done: number;
  of: number;
}

interface Filming extends Size, FilmSchedule {
  footage: Footage;
  unit: string;
  onProgress(progress: MovieProgress): void;
}

async function send(id: string, position: number, body: Uint8Array<ArrayBuffer>): Promise<void> {
  const response = await fetch(`export/${id}?at=${position}`, { method: "PUT", body }).catch(() => {
    throw new ConnectionLost();
  });
  if (!response.ok) throw new Error(await response.text());
}

/** Goes through the movie once beforehand, since a scale that is fitted to each frame would jump. */
async function survey(
  sheet: Sheet,
  { footage, onProgress }: Filming,
  times: number[],
  signal: AbortSignal,
): Promise<void> {
  const count = Math.min(SURVEYED, times.length);
  const some = range(count).map((k) => times[Math.round((k * (times.length - 1)) / (count - 1))]);
  const sightings = [];
  for await (const still of footage.stills(some, (system) => sheet.requestFor(system, true), signal)) {
    signal.throwIfAborted();
    sightings.push(sightingOf(await sheet.frameOf(still)));
    onProgress({ task: "Fitting one scale to the whole movie: step", done: sightings.length, of: count });
  }
  sheet.scales = scalesFor(sightings);
}

export async function saveMovie(loop: RenderLoop, filming: Filming, signal: AbortSignal): Promise<void> {
  const { width, height, frames } = validated(movieSchema, filming);
  const [size, times] = [{ width, height }, timesOf(filming)];
  const sheet = new Sheet(loop, size);
  const canvas = Object.assign(document.createElement("canvas"), size);
  const { startEncoder } = await import("./encoder.js");
  const id = await server.call("newMovie", null);
  try {
    const encoder = await startEncoder(canvas, frames, ({ position, data }) => send(id, position, data));
    await onSheet(sheet, signal, async () => {
      if (needsSurvey(sheet)) await survey(sheet, filming, times, signal);
      let done = 0;
      for await (const still of filming.footage.stills(times, (system) => sheet.requestFor(system), signal)) {
        signal.throwIfAborted();
        const frame = await sheet.frameOf(still);
        sheet.scales = { ...scalesOf(frame), ...sheet.scales };
        drawSheet(canvas, frame, sheet.marked.through(frame), timeCaption(still, still.time, filming.unit));
        await encoder.addFrame();
        filming.onProgress({ task: "Frame", done: ++done, of: frames });
      }
      await encoder.finish();
    }).finally(encoder.abandon);
    downloadFrom(`export/${id}`, sheet.name + encoder.extension);
  } catch (error) {
    // Without a connection, the main process has discarded it already.
    await server.call("discardMovie", id).catch(() => {});
    throw error;
  }
}
