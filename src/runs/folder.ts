// A run's folder, and the two checkpoints in it.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { refuseUnwritable, writeAtomically } from "../support/atomic-file.js";
import { InputError, messageOf } from "../support/errors.js";
import { fileError, isSystemError } from "../support/file-errors.js";
import { type Checkpoint, decodeCheckpoint, encodeCheckpoint } from "./checkpoint.js";
import { FolderLock, holdersOf, isLock } from "./lock.js";

export const FILES = {
  settings: "settings.json",
  rows: "observables.csv",
  trajectory: "trajectory.gsd",
  /** How the name of a trajectory that was set aside begins. */
  earlier: "trajectory.gsd.earlier-",
  checkpoint: "checkpoint.bin",
  previous: "checkpoint.previous.bin",
  setAside: "checkpoint.bin.set-aside",
  title: "name.txt",
  /** Empty. It stands for a dead process's lock, from when that is cleared away until the run goes on. */
  cutOff: "cut-off",
  draft: "writing.tmp",
} as const;

/** Long enough for a virus scanner, and short of the silence after which a lock lapses. */
const CHECKPOINT_PATIENCE_SECONDS = 30;

export function holdsRun(folder: string): boolean {
  return [FILES.checkpoint, FILES.previous].some((name) => existsSync(join(folder, name)));
}

/** Does `work`, and says what a refusal by the file system means for the run. */
export function writingTo<T>(folder: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const comfort = "Its last checkpoint is intact, and the run can be resumed from there.";
    const refusal = fileError(`write to ${folder}`, error, holdsRun(folder) ? comfort : undefined);
    throw Object.assign(refusal, { cause: error });
  }
}

function refuseUsed(folder: string): void {
  if (holdsRun(folder))
    throw new InputError(`${folder} already holds a run. Go on with \`hexcage resume\`, or choose another folder.`);
  if (readdirSync(folder).some((name) => !isLock(name) && name !== FILES.draft))
    throw new InputError(`${folder} is not empty. Choose another folder.`);
}

/** Throws what `claimNew` would, and makes no folder. */
export function refuseForNewRun(folder: string): void {
  if (existsSync(folder)) writingTo(folder, () => refuseUsed(folder));
  refuseUnwritable(folder);
}

/** Locks a folder for a new run. Nothing that is there gets overwritten. */
export function claimNew(folder: string): FolderLock {
  return writingTo(folder, () => {
    mkdirSync(folder, { recursive: true });
    // Before, to leave a crashed run's lock alone; and after, since another process may have been quicker.
    refuseUsed(folder);
    const lock = new FolderLock(folder);
    try {
      refuseUsed(folder);
    } catch (error) {
      lock.release();
      throw error;
    }
    return lock;
  });
}

export function claimExisting(folder: string): FolderLock {
  if (!holdsRun(folder)) throw new InputError(`${folder} holds no run: there is no ${FILES.checkpoint}.`);
  return writingTo(folder, () => {
    if (stateOf(folder) === "crashed") writeFileSync(join(folder, FILES.cutOff), "");
    return new FolderLock(folder);
  });
}

/** A run counts as `crashed` until it has gone on, whatever attempts have failed in between. */
export function stateOf(folder: string): "busy" | "crashed" | "saved" {
  const holders = holdersOf(folder);
  if (holders.some(({ alive }) => alive)) return "busy";
  return holders.length > 0 || existsSync(join(folder, FILES.cutOff)) ? "crashed" : "saved";
}

/** For the holder of the folder's lock. */
export function forgetCrash(folder: string): void {
  rmSync(join(folder, FILES.cutOff), { force: true });
}

export function saveCheckpoint(folder: string, checkpoint: Checkpoint): void {
  const keepAs = checkpoint.isPrevious ? FILES.setAside : FILES.previous;
  const options = { draftName: FILES.draft, keepAs, patienceSeconds: CHECKPOINT_PATIENCE_SECONDS };
  writeAtomically(join(folder, FILES.checkpoint), encodeCheckpoint(checkpoint), options);
  forgetCrash(folder);
}

/** Replaces a file that can be made again from the checkpoint, and so is not worth waiting for. */
export function replaceDerived(path: string, text: string): void {
  writeAtomically(path, text, { draftName: FILES.draft, patienceSeconds: 0 });
}

function readCheckpoint(path: string): Checkpoint {
  try {
    return decodeCheckpoint(readFileSync(path));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path} ${error.message}`) : fileError(`read ${path}`, error);
  }
}

function readOrOfferPrevious(path: string): Checkpoint {
  try {
    return readCheckpoint(path);
  } catch (error) {
    const kept = `${messageOf(error)} The checkpoint before it is kept`;
    throw new InputError(`${kept}: resume with --previous.`, "previous", `${kept}, and can be resumed instead.`);
  }
}

/** With `previous`, the checkpoint before the latest. Reading changes nothing in the folder. */
export function loadCheckpoint(folder: string, previous = false): Checkpoint {
  const [latest, before] = [join(folder, FILES.checkpoint), join(folder, FILES.previous)];
  // A kill between the two renames leaves only the previous one.
  if (!existsSync(latest)) return readCheckpoint(before);
  if (previous) return { ...readCheckpoint(before), isPrevious: true };
  return existsSync(before) ? readOrOfferPrevious(latest) : readCheckpoint(latest);
}
