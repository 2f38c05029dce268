// The one way in to configuration files, and the one way out.
import { extname } from "node:path";
import type { Configuration } from "../simulation/geometry/configuration.js";
import { InputError } from "../support/errors.js";
import { attempting } from "../support/file-errors.js";
import { createCsvWriter } from "./columns/writer.js";
import { checkReadOptions, completeFrame, type Frame, filledIn, type ReadOptions } from "./complete.js";
import type { FrameSource, RawFrame } from "./frame.js";
import { GsdWriter } from "./gsd/writer.js";
import { createLammpsWriter } from "./lammps/writer.js";
import { openSource } from "./recognise.js";
import type { SnapshotWriter } from "./snapshot.js";
import { createXyzWriter } from "./xyz/writer.js";

export type { Frame, ReadOptions };

export interface Trajectory {
  readonly format: string;
  readonly frames: number;
  /** Remarks on the file as a whole. */
  readonly notices: readonly string[];
  /**
   * Frames count from 0, or back from −1, the last. Overlaps that the file's rounding explains are mended, with a
   * notice. Real ones are left as they are.
   */
  read(frame: number): Frame;
  close(): void;
}

/** A fault in the last frame is for whoever reads it: it mustn't bar the way to the others. */
function lastIfSound(source: FrameSource): RawFrame | undefined {
  try {
    return source.read(source.frames - 1);
  } catch (error) {
    if (error instanceof InputError && source.frames > 1) return undefined;
    throw error;
  }
}

/** Opens a file in any format that Hexcage reads. If it lacks sizes or a box, the error's `setting` tells which. */
export function openTrajectory(path: string, options: ReadOptions = {}): Trajectory {
  checkReadOptions(options);
  const { format, source } = attempting(`read ${path}`, () => openSource(path));
  const { frames, notices } = source;
  // Read to learn what the file lacks, and kept because it is the one most often asked for next.
  let last: RawFrame | undefined;
  try {
    if (frames === 0) throw new InputError(`${path} has no frames.`);
    last = attempting(`read ${path}`, () => lastIfSound(source));
    if (last) filledIn(last, options, path);
  } catch (error) {
    source.close();
    throw error;
  }
  let open = true;
  return {
    format,
    frames,
    notices,
    read(frame: number): Frame {
      if (!open) throw new Error(`${path} is closed.`);
      if (!Number.isInteger(frame) || frame < -frames || frame >= frames) {
        const range = frames === 1 ? "only frame 0" : `frames 0 to ${frames - 1}`;
        throw new InputError(`There is no frame ${frame}: ${path} has ${range}.`, "frame");
      }
      const index = frame < 0 ? frames + frame : frame;
      const raw = (index === frames - 1 && last) || attempting(`read ${path}`, () => source.read(index));
      last = undefined;
      return completeFrame(raw, options, path, index);
    },
    close(): void {
      if (open) source.close();
      open = false;
    },
  };
}

/** One frame of a file: the last, unless `frame` says which. */
export function readConfiguration(path: string, options: ReadOptions & { frame?: number } = {}): Configuration {
  const trajectory = openTrajectory(path, options);
  try {
    return trajectory.read(options.frame ?? -1).configuration;
  } finally {
    trajectory.close();
  }
}

export const WRITE_FORMATS = ["gsd", "xyz", "lammps", "csv"] as const;
export type WriteFormat = (typeof WRITE_FORMATS)[number];

const WRITERS: Record<WriteFormat, { extensions: string[]; create(path: string): SnapshotWriter }> = {
  gsd: { extensions: [".gsd"], create: GsdWriter.create },
  xyz: { extensions: [".xyz", ".extxyz"], create: createXyzWriter },
  lammps: { extensions: [".dump", ".lammpstrj", ".atom", ".lammps"], create: createLammpsWriter },
  csv: { extensions: [".csv"], create: createCsvWriter },
};

/** The format that is named, or else the one that the file's extension stands for. */
export function writeFormat(path: string, named?: string): WriteFormat {
  const found = WRITE_FORMATS.find((format) =>
    named === undefined
      ? WRITERS[format].extensions.includes(extname(path).toLowerCase())
      : format === named.toLowerCase(),
  );
  if (found) return found;
  const endings = WRITE_FORMATS.map((format) => WRITERS[format].extensions[0]).join(", ");
  throw new InputError(
    named === undefined
      ? `The name ${path} tells no format. End it in one of ${endings}, or give --format.`
      : `There is no format "${named}". Choose one of ${WRITE_FORMATS.join(", ")}.`,
    "format",
  );
}

/** Starts a file, in place of any that is there. */
export function createWriter(path: string, format?: WriteFormat): SnapshotWriter {
  return WRITERS[writeFormat(path, format)].create(path);
}
