import { InputError } from "../../support/errors.js";
import { cutShortNotice, type FrameReader } from "../frame.js";
import type { OpenFile } from "../open-file.js";
import { GsdFile } from "./file.js";
import { type Habits, readClock, readHoomdFrame } from "./frame.js";
import { FrameChunks } from "./frame-chunks.js";
import { BOX, IMAGE, POSITION } from "./names.js";

/** Whether some disk has moved by more than half the box. Positions and images are triples. */
function jumps(before: Float64Array, now: Float64Array, box: Float64Array, images?: Float64Array): boolean {
  for (let k = 0; k < now.length; k += 3) {
    const [across, up] = [(now[k] - before[k]) / box[0], (now[k + 1] - before[k + 1]) / box[1]];
    const dy = up + (images?.[k + 1] ?? 0);
    const dx = across - (up * box[3] * box[1]) / box[0] + (images?.[k] ?? 0);
    if (Math.abs(dx) > 0.5 || Math.abs(dy) > 0.5) return true;
  }
  return false;
}

/**
 * A frame without images inherits those of frame 0. Either they are the same, or, as under HOOMD-blue's default, they
 * weren't written again. That shows where a disk's path jumps into such a frame, be it only once.
 */
function imagesOf(file: GsdFile, frames: number, ours: boolean): Habits["images"] {
  if (!file.has(IMAGE)) return "none";
  if (ours) return "kept";
  let [earlier, known] = [new FrameChunks(file, 0), undefined as Float64Array | undefined];
  const inherited = earlier.numbers(IMAGE)?.values;
  for (let frame = 1; frame < frames; frame++) {
    const chunks = new FrameChunks(file, frame);
    if (!chunks.own.has(POSITION)) continue;
    const now = chunks.own.has(IMAGE) ? undefined : chunks.numbers(POSITION)?.values;
    const before = now && (known ?? earlier.numbers(POSITION)?.values);
    if (now && before?.length === now.length) {
      const box = chunks.numbers(BOX)?.values;
      const flags = earlier.frame > 0 && earlier.own.has(IMAGE) ? earlier.numbers(IMAGE)?.values : undefined;
      const crossings = flags?.map((flag, k) => (inherited?.[k] ?? 0) - flag);
      if (box && jumps(before, now, box, crossings)) return "stale";
    }
    [earlier, known] = [chunks, now];
  }
  return "kept";
}

export function openGsd(opened: OpenFile): FrameReader {
  const [{ path }, file] = [opened, new GsdFile(opened)];
  if (file.schema !== "hoomd")
    throw new InputError(`${path} has the GSD schema ${JSON.stringify(file.schema)}. Hexcage reads "hoomd" only.`);
  const ours = file.application === "hexcage";
  // Hexcage gives every frame its positions: a frame without them was being written at a kill.
  const torn = ours && file.frames > 0 && !file.entriesOf(file.frames - 1).has(POSITION);
  const frames = torn ? file.frames - 1 : file.frames;
  const cutShort = torn || file.cutShort;
  if (cutShort && frames === 0) throw file.damaged("it ends within its first frame");
  const habits: Habits = { ours, images: imagesOf(file, frames, ours) };
  return {
    format: "gsd",
    frames,
    notices: cutShort ? [cutShortNotice(frames)] : [],
    read: (frame) => readHoomdFrame(new FrameChunks(file, frame), habits, path),
    clock: (frame) => readClock(new FrameChunks(file, frame)),
  };
}
