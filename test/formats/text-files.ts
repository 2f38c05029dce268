import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createCsvWriter } from "../../src/formats/columns/writer.js";
import { createLammpsWriter } from "../../src/formats/lammps/writer.js";
import { openSource } from "../../src/formats/recognise.js";
import type { Snapshot } from "../../src/formats/snapshot.js";
import { createXyzWriter } from "../../src/formats/xyz/writer.js";
import { scratchFolder } from "../support/cli.js";

const WRITERS = { xyz: createXyzWriter, lammps: createLammpsWriter, columns: createCsvWriter };
export const FORMATS = ["xyz", "lammps", "columns"] as const;

export const scratchFile = () => join(scratchFolder(), "disks");

export function writeFrames(format: keyof typeof WRITERS, snapshots: Snapshot[], path = scratchFile()) {
  const writer = WRITERS[format](path, () => {});
  for (const snapshot of snapshots) writer.write(snapshot);
  writer.close();
  return path;
}

export function readFrames(path: string) {
  const source = openSource(path);
  try {
    // Backwards, so that each frame has to be found by its offset.
    const frames = Array.from({ length: source.frames }, (_, k) => source.read(source.frames - 1 - k)).reverse();
    return { format: source.format, frames, notices: source.notices };
  } finally {
    source.close();
  }
}

export function parse(content: string | Uint8Array, path = scratchFile()) {
  writeFileSync(path, content);
  return readFrames(path);
}

/** Disks of several sizes, some outside the box, whose numbers have many digits. */
export function sample(disks: number, frame = 0, tilt = 1.7): Snapshot {
  return {
    configuration: {
      box: { lx: 10.1 + frame, ly: Math.sqrt(90), tilt },
      positions: Float64Array.from({ length: 2 * disks }, (_, k) => 14 * Math.sin(k * k + frame + 1)),
      radii: Float64Array.from({ length: disks }, (_, k) => 0.5 + Math.cos(k + 1) / 7),
    },
    trials: 10n ** 20n + BigInt(frame),
    sweeps: frame + 0.5,
  };
}
