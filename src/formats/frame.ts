// What a reader hands over: a frame as the file has it, before anything is filled in or mended.
import type { Box } from "../geometry/box.js";
import { radiusRange } from "../geometry/configuration.js";
import { InputError } from "../support/errors.js";
import type { FrameClock, Snapshot } from "./snapshot.js";

/** Its `origin` and `wrapped` are there only if the file tells them. */
export interface RawFrame extends Omit<Snapshot, "configuration"> {
  /** x, y pairs, in the order of the disks' ids. Unwrapped where the file tells how. */
  positions: Float64Array;
  /** Each disk's z, unless all are 0. */
  heights?: Float64Array;
  box?: Box;
  radii?: Float64Array;
  /** The most by which the file's number format can have changed one coordinate or side of the box, and one radius. */
  rounding: { position: number; radius: number };
  /** What to tell whoever relies on the radii: why there are none, or that the file gives two that differ. */
  doubtAboutRadii?: string;
  notices?: string[];
  /** What else the file says of the frame, which no conversion hands on. */
  omitted?: string[];
}

/** It holds no frame in memory. */
export interface FrameReader {
  readonly format: string;
  readonly frames: number;
  /** Remarks on the file as a whole, such as a last frame that was cut short. */
  readonly notices: readonly string[];
  read(frame: number): RawFrame;
  /** Without reading the disks. */
  clock(frame: number): FrameClock;
}

export interface FrameSource extends FrameReader {
  close(): void;
}

/** A frame has no disks. Whoever goes through all frames passes it over. */
export class EmptyFrame extends InputError {}

export function cutShortNotice(frame: number): string {
  return `The file is cut short in frame ${frame}. The frames before it are whole.`;
}

/** A binary format's rounding goes by this. */
export function largestSize(values: Float64Array): number {
  const { smallest, largest } = radiusRange(values);
  return Math.max(0, largest, -smallest);
}

export const isId = (value: number): boolean => Math.abs(value) < 2 ** 64;

/** Whether these numbers tell all disks apart. */
export function areIds(values: Float64Array): boolean {
  return values.every(isId) && new Set(values).size === values.length;
}
