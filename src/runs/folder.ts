// A run's folder, and the two checkpoints in it.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../support/errors.js";
import { type Checkpoint, decodeCheckpoint, encodeCheckpoint } from "./checkpoint.js";
import { isLock, lock } from "./lock.js";

export const FILES = {
  settings: "settings.json",
  rows: "observables.csv",
  trajectory: "trajectory.gsd",
  checkpoint: "checkpoint.bin",
  previous: "checkpoint.previous.bin",
  /** One name will do, since the lock admits one writer; and a kill leaves no litter that piles up. */
  unfinished: "writing.tmp",
} as const;

/** Turns what the file system throws into a message. */
export function onDisk<T>(folder: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const cause = code === "ENOSPC" || code === "EDQUOT" ? "the disk is full" : messageOf(error);
    const comfort = holdsRun(folder) ? " Its last checkpoint is intact, and the run can be resumed from there." : "";
    throw new InputError(`Can't write to ${folder}: ${cause}.${comfort}`);
  }
}

export function holdsRun(folder: string): boolean {
  return [FILES.checkpoint, FILES.previous].some((name) => existsSync(join(folder, name)));
}

/** Locks a folder for a new run, and returns the function that releases it. Nothing that is there gets overwritten. */
export function claimNew(folder: string): () => void {
  return onDisk(folder, () => {
    mkdirSync(folder, { recursive: true });
    const refuseUsed = (): void => {
      if (holdsRun(folder))
        throw new InputError(`${folder} already holds a run. Go on with \`hexcage resume\`, or choose another folder.`);
      if (readdirSync(folder).some((name) => !isLock(name) && name !== FILES.unfinished))
        throw new InputError(`${folder} is not empty. Choose another folder.`);
    };
    // Before, to leave a crashed run's lock alone; and after, since another process may have been quicker.
    refuseUsed();
    const release = lock(folder);
    try {
      refuseUsed();
    } catch (error) {
      release();
      throw error;
    }
    return release;
  });
}

export function claimExisting(folder: string): () => void {
  if (!holdsRun(folder)) throw new InputError(`${folder} holds no run: there is no ${FILES.checkpoint}.`);
  return onDisk(folder, () => lock(folder));
}

/** After a kill or a power cut the file is whole, either old or new. With `keepAs` the old one stays under that name. */
export function replaceFile(folder: string, name: string, pieces: (string | Uint8Array)[], keepAs?: string): void {
  const [unfinished, path] = [join(folder, FILES.unfinished), join(folder, name)];
  try {
    const file = openSync(unfinished, "w");
    try {
      for (const piece of pieces) writeFileSync(file, piece);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    if (keepAs && existsSync(path)) renameSync(path, join(folder, keepAs));
    renameSync(unfinished, path);
  } finally {
    rmSync(unfinished, { force: true });
  }
}

export function saveCheckpoint(folder: string, checkpoint: Checkpoint): void {
  replaceFile(folder, FILES.checkpoint, encodeCheckpoint(checkpoint), FILES.previous);
}

function readCheckpoint(path: string, remedy = ""): Checkpoint {
  try {
    return decodeCheckpoint(readFileSync(path));
  } catch (error) {
    const cause = error instanceof InputError ? error.message : `can't be read: ${messageOf(error)}.`;
    throw new InputError(`${path} ${cause}${remedy}`, remedy ? "previous" : undefined);
  }
}

/** With `previous`, the latest checkpoint is set aside in favour of the one before. */
export function loadCheckpoint(folder: string, previous = false): Checkpoint {
  const [latest, before] = [join(folder, FILES.checkpoint), join(folder, FILES.previous)];
  // A kill between the two renames leaves only the previous one.
  if (!existsSync(latest)) return readCheckpoint(before);
  if (!previous) {
    return readCheckpoint(
      latest,
      existsSync(before) ? " The checkpoint before it is kept: resume with --previous." : "",
    );
  }
  const checkpoint = readCheckpoint(before);
  onDisk(folder, () => renameSync(latest, `${latest}.set-aside`));
  return checkpoint;
}
