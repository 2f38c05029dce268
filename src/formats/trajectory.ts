// The one way in to configuration files.

import type { Configuration } from "../geometry/configuration.js";
import { InputError } from "../support/errors.js";
import { attempting } from "../support/file-errors.js";
import { range } from "../support/lists.js";
import { validated } from "../support/validation.js";
import { completeFrame, type Frame, filledIn } from "./complete.js";
import { type FittedField, fieldOf, fillsBox, recordedField } from "./field.js";
import type { FrameSource, RawFrame } from "./frame.js";
import { type Placement, placementOf } from "./placement.js";
import { type ReadOptions, readOptionsSchema } from "./read-options.js";
import { openSource } from "./recognise.js";
import { openSeries, seriesAt } from "./series.js";
import type { FrameClock } from "./snapshot.js";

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

export interface TimedTrajectory extends Trajectory {
  read(frame: number, mend?: boolean): Frame;
  /** A frame's time, without reading its disks. */
  clock(frame: number): FrameClock;
}

/** For paths. Mending the radii of a file's rounding takes a search for overlaps in each frame, and changes no displacement. */
export function unmended(trajectory: TimedTrajectory): Trajectory {
  return { ...trajectory, read: (frame) => trajectory.read(frame, false) };
}

const NOT_PERIODIC =
  "The file's box isn't periodic in both x and y. Hexcage treats it as periodic: with --open nothing wraps.";
const FITTED =
  "The field of view is taken to be what the disks fill, at the density of their whole Voronoi cells. If it has empty parts, give its size with --box.";
const TOO_FEW =
  "Too few disks have a whole Voronoi cell to tell the field of view, and so the density. Give its size with --box.";
/** A field of view is fitted to so many frames, spread over the file, or to fewer that have so many disks. */
const [FRAMES_FOR_A_FIELD, DISKS_FOR_A_FIELD] = [32, 30_000];

/** A fault in one frame is for whoever reads it: it mustn't bar the way to the others. A missing setting does. */
function ifSound<T>(source: FrameSource, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const isOwn = error instanceof InputError && (error.setting ?? "frame") === "frame";
    if (isOwn && source.frames > 1) return undefined;
    throw error;
  }
}

/** One for all frames. None if the file's own box is the field. */
function fittedField(
  source: FrameSource,
  options: ReadOptions,
  path: string,
  known: Frame,
  hasBox: boolean,
): FittedField | undefined {
  const disks = known.configuration.radii.length;
  const count = Math.min(source.frames, FRAMES_FOR_A_FIELD, 1 + Math.ceil(DISKS_FOR_A_FIELD / disks));
  const others = range(count - 1).flatMap((k) => {
    const index = Math.floor((k * (source.frames - 1)) / (count - 1));
    return ifSound(source, () => filledIn(source.read(index), options, path)) ?? [];
  });
  const frames = [known, ...others].map(({ configuration }) => configuration);
  const field = fieldOf(frames);
  return hasBox &&
    fillsBox(
      field,
      frames.map(({ box }) => box),
      disks,
    )
    ? undefined
    : field;
}

/** Learns from the last frame what the file lacks. That frame is kept, since it is the one most often asked for next. */
function survey(
  source: FrameSource,
  options: ReadOptions,
  path: string,
): { last?: RawFrame; placement?: Placement; field?: FittedField; notices: string[] } {
  if (source.frames === 0) throw new InputError(`${path} has no frames.`);
  const last = ifSound(source, () => source.read(source.frames - 1));
  let raw = last;
  // A film may begin and end with frames that have no disks.
  for (let k = 0; !raw && k < FRAMES_FOR_A_FIELD; k++)
    raw = ifSound(source, () => source.read(Math.floor((k * source.frames) / FRAMES_FOR_A_FIELD)));
  const frame = raw && ifSound(source, () => filledIn(raw, options, path));
  if (!(raw && frame)) return { notices: [] };
  const { open, area } = frame.configuration;
  const isUnsized = open && !options.box && !recordedField(raw);
  const field = isUnsized ? fittedField(source, options, path, frame, Boolean(raw.box)) : undefined;
  const filled = field ? field.area : area;
  if (filled !== undefined) return { last, field, notices: [filled ? FITTED : TOO_FEW] };
  const notices = raw.periodic && !open ? [NOT_PERIODIC] : [];
  if (frame.origin && frame.wrapped !== undefined) return { last, notices };
  // Paths may have led anywhere by the end, and only their start shows where the box lies.
  const first = source.frames > 1 ? ifSound(source, () => filledIn(source.read(0), options, path)) : undefined;
  const both = placementOf([frame, ...(first ? [first] : [])].map(({ configuration }) => configuration));
  const { corner } = first && !both.wrapped ? placementOf([first.configuration]) : both;
  const ours = frame.sweeps !== undefined && !frame.wrapped;
  return { last, notices, placement: ours ? { corner: [0, 0], wrapped: false } : { corner, wrapped: both.wrapped } };
}

/**
 * Opens a file in any format that Hexcage reads, or the numbered files of a folder or of a name with a *. If it lacks
 * sizes or a box, the error's `setting` tells which.
 */
export function openTrajectory(path: string, options: ReadOptions = {}): TimedTrajectory {
  validated(readOptionsSchema, options);
  const reading = <T>(work: () => T): T => attempting(`read ${path}`, work);
  const source = reading(() => {
    const series = seriesAt(path);
    return series ? openSeries(series, options) : openSource(path, options);
  });
  const { format, frames } = source;
  let known: ReturnType<typeof survey>;
  try {
    known = reading(() => survey(source, options, path));
  } catch (error) {
    source.close();
    throw error;
  }
  let open = true;
  const indexOf = (frame: number): number => {
    if (!open) throw new InputError(`${path} is closed.`);
    if (Number.isInteger(frame) && frame >= -frames && frame < frames) return frame < 0 ? frames + frame : frame;
    const present = frames === 1 ? "only frame 0" : `frames 0 to ${frames - 1}`;
    throw new InputError(`There is no frame ${frame}: ${path} has ${present}.`, "frame");
  };
  return {
    format,
    frames,
    notices: [...source.notices, ...known.notices],
    read(frame: number, mend = true): Frame {
      const index = indexOf(frame);
      const raw = (index === frames - 1 && known.last) || reading(() => source.read(index));
      known.last = undefined;
      return completeFrame(raw, options, path, index, { ...known, mend });
    },
    clock: (frame) => reading(() => source.clock(indexOf(frame))),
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
