import { InputError } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { cutShortNotice, type FrameSource } from "../frame.js";
import { GsdFile } from "./file.js";
import { type Habits, readClock, readHoomdFrame } from "./frame.js";
import { FrameChunks } from "./frame-chunks.js";

/** The frames that are compared with the first. */
const SAMPLES = 16;

/**
 * A frame without images inherits those of frame 0. Either they are the same, or, as under HOOMD-blue's default, they
 * were never written again. That shows where a disk turns up at the other side of the box.
 */
function imagesOf(file: GsdFile, frames: number): Habits["images"] {
  const latest = file.latestFrameWith("particles/image");
  if (latest === undefined) return "none";
  if (latest > 0 || frames < 2) return "kept";
  const first = new FrameChunks(file, 0);
  const [box, start] = ["configuration/box", "particles/position"].map((name) => first.numbers(name)?.values ?? []);
  const samples = new Set(range(SAMPLES).map((k) => Math.ceil(((k + 1) * (frames - 1)) / SAMPLES)));
  for (const frame of samples) {
    const later = new FrameChunks(file, frame).numbers("particles/position")?.values;
    if (later?.some((value, k) => k % 3 < 2 && Math.abs(value - start[k]) > box[k % 3] / 2)) return "stale";
  }
  return "kept";
}

export function openGsd(descriptor: number, path: string): FrameSource {
  const file = new GsdFile(descriptor, path);
  if (file.schema !== "hoomd")
    throw new InputError(`${path} has the GSD schema ${JSON.stringify(file.schema)}. Hexcage reads "hoomd" only.`);
  const ours = file.application === "hexcage";
  // Hexcage gives every frame its positions: a frame without them was being written at a kill.
  const torn = ours && file.frames > 0 && !file.entriesOf(file.frames - 1).has("particles/position");
  const frames = torn ? file.frames - 1 : file.frames;
  const cutShort = torn || file.cutShort;
  if (cutShort && frames === 0) throw file.damaged("it ends within its first frame");
  const habits = { ours, images: imagesOf(file, frames) };
  return {
    format: "gsd",
    frames,
    notices: cutShort ? [cutShortNotice(frames)] : [],
    read: (frame) => readHoomdFrame(new FrameChunks(file, frame), habits, path),
    clock: (frame) => readClock(new FrameChunks(file, frame)),
    close: () => {},
  };
}
