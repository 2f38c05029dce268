// What a run's folder takes on the disk. It costs a few small reads, however long the run is.
import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { countFrames } from "../formats/gsd/frame-count.js";
import { FILES } from "./folder.js";

export interface Usage {
  bytes?: number;
  /** Missing where there is no trajectory. */
  frames?: number;
  /** The name of the latest trajectory that was set aside. */
  earlier?: string;
}

/** What can't be read is left out. */
export function usageOf(folder: string): Usage {
  const usage: Usage = {};
  try {
    const names = readdirSync(folder);
    const sizes = names.map((name) => lstatSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0);
    usage.bytes = sizes.reduce((sum, size) => sum + size, 0);
    usage.earlier = names.sort().findLast((name) => name.startsWith(FILES.earlier));
    if (names.includes(FILES.trajectory)) usage.frames = countFrames(join(folder, FILES.trajectory));
  } catch {
    // The folder has just been deleted, or the trajectory is damaged.
  }
  return usage;
}
