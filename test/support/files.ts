// Configuration files, as tests make and read them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { framesAt } from "../../src/formats/walk.js";
import { createWriter, openTrajectory, type ReadOptions, type Snapshot } from "../../src/index.js";
import { range } from "../../src/support/lists.js";
import { ROOT, scratchFolder } from "./cli.js";

export const fixture = (...names: string[]) => join(ROOT, "test/fixtures", ...names);

export function stored(content: string | Uint8Array, name = "disks") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export function framesOf(path: string, options: ReadOptions = {}) {
  const trajectory = openTrajectory(path, options);
  try {
    return { frames: [...framesAt(trajectory, range(trajectory.frames))], notices: trajectory.notices };
  } finally {
    trajectory.close();
  }
}

/** The extension chooses the format. */
export function written(snapshots: Iterable<Snapshot>, extension: string, folder = scratchFolder()) {
  const path = join(folder, `disks.${extension}`);
  const writer = createWriter(path);
  for (const snapshot of snapshots) writer.write(snapshot);
  writer.close();
  return { path, notices: writer.notices };
}

export const converted = (path: string, extension: string, options: ReadOptions = {}) =>
  written(framesOf(path, options).frames, extension);

export const typeNames = ({ types }: Snapshot) => types && Array.from(types.ofDisks, (type) => types.names[type]);
