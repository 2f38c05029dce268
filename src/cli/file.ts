// What the commands that read a configuration file share.
import type { Command } from "commander";
import type { Frame } from "../formats/complete.js";
import { typedOptions } from "../formats/read-options.js";
import { openTrajectory, type TimedTrajectory, type Trajectory } from "../formats/trajectory.js";
import { FrameNotices, framesAt } from "../formats/walk.js";
import { InputError } from "../support/errors.js";
import { validated, whole } from "../support/validation.js";
import { number, numbers } from "./options.js";

export interface FileFlags {
  frame?: number;
  radius?: number[];
  columns?: string;
  box?: string;
  open?: boolean;
}

/** For the commands that take many frames. */
export interface RangeFlags extends FileFlags {
  from?: number;
  every?: number;
}

export const FILE_ARGUMENT =
  "GSD, XYZ, LAMMPS, .pos, .npy, columns or CSV; a gzip of one; or a folder of numbered files";

export const FROM_OPTION = ["--from <index>", "take the frames from this one on", number] as const;
export const EVERY_OPTION = ["--every <count>", "take every so many frames", number] as const;

export function frameOption(command: Command, frames = "the last"): Command {
  return command.option("--frame <index>", `the file's frame, from 0, or back from -1 (default: ${frames})`, number);
}

/** Without --box and --open: a run is periodic, and can also start from a lattice. */
export function diskOptions(command: Command): Command {
  return command
    .option("--radius <R[,R2,…]>", "of every disk, or of each type, in the file's units (default: the file's)", numbers)
    .option("--columns <names>", "what each column holds, such as id,x,y,radius (default: as the file says)");
}

export function fileOptions(command: Command): Command {
  return diskOptions(command)
    .option("--box <LXxLY>", "the sides of the box, in the file's units (default: the file's)")
    .option("--open", "the disks lie in a field of view: nothing wraps, and its edge counts as no defect");
}

export function tell(notices: readonly string[]): void {
  for (const notice of notices) console.error(notice);
}

/** Does `work` with the file open. Its notices go to standard error. */
export async function withFile<T>(
  path: string,
  flags: FileFlags,
  work: (trajectory: TimedTrajectory) => T | Promise<T>,
): Promise<T> {
  const trajectory = openTrajectory(path, typedOptions(flags));
  try {
    tell(trajectory.notices);
    return await work(trajectory);
  } finally {
    trajectory.close();
  }
}

/** The frame that the flags choose, or else the last that has disks. */
export function readFrame(
  path: string,
  flags: FileFlags,
): Promise<Frame & { index: number; format: string; frames: number }> {
  return withFile(path, flags, (trajectory) => {
    const [{ format, frames }, notices] = [trajectory, new FrameNotices()];
    const [frame] = framesAt(trajectory, chosenFrames(trajectory, { frame: flags.frame }, "all").reverse(), notices);
    tell(notices.texts);
    return { ...frame, format, frames };
  });
}

/** `usual` holds where no flag chooses. */
export function chosenFrames(
  trajectory: Trajectory,
  { frame, from, every }: RangeFlags,
  usual: "last" | "all",
): number[] {
  if (frame !== undefined && (from ?? every) !== undefined)
    throw new InputError("Give --frame for one frame, or --from and --every for many, not both.");
  const { frames } = trajectory;
  const stride = validated(whole("--every", 1), every ?? 1);
  const given = frame ?? from ?? (every === undefined && usual === "last" ? -1 : 0);
  // The file words the refusal.
  if (!(Number.isInteger(given) && given >= -frames && given < frames)) trajectory.read(given);
  const first = given < 0 ? frames + given : given;
  const length = frame === undefined ? Math.ceil((frames - first) / stride) : 1;
  return Array.from({ length }, (_, k) => first + k * stride);
}
