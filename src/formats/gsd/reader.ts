import { closeSync, openSync } from "node:fs";
import { InputError } from "../../support/errors.js";
import type { FrameSource } from "../frame.js";
import { GsdFile } from "./file.js";
import { readHoomdFrame } from "./frame.js";

export function openGsd(path: string): FrameSource {
  const descriptor = openSync(path, "r");
  try {
    const file = new GsdFile(descriptor, path);
    if (file.schema !== "hoomd")
      throw new InputError(`${path} has the GSD schema ${JSON.stringify(file.schema)}. Hexcage reads "hoomd" only.`);
    // Hexcage gives every frame its positions, last: a frame without them was being written at a kill.
    const torn =
      file.application === "hexcage" && file.frames > 0 && !file.entriesOf(file.frames - 1).has("particles/position");
    const frames = torn ? file.frames - 1 : file.frames;
    const cutShort = torn || file.cutShort;
    if (cutShort && frames === 0) throw file.damaged("it ends within its first frame");
    return {
      frames,
      notices: cutShort ? [`The file is cut short in frame ${frames}. The frames before it are whole.`] : [],
      read: (frame) => readHoomdFrame(file, frame, path),
      close: () => closeSync(descriptor),
    };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}
