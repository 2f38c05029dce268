// A study's folder: its settings, and a file for each task that is done. Every file is written atomically.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { z } from "zod";
import { FolderLock, isLock } from "../runs/lock.js";
import { isDraft, refuseUnwritable, writeAtomically } from "../support/atomic-file.js";
import { InputError } from "../support/errors.js";
import { attempting, fileError } from "../support/file-errors.js";
import { VERSION } from "../support/installation.js";
import { indentedJson, readJson } from "../support/json.js";
import { validated } from "../support/validation.js";
import { STUDY_NAMES, type StudyName } from "./forms.js";
import { createJob, type Job, seedOf } from "./job.js";
import { REPORT } from "./report.js";
import type { Task } from "./study.js";

const SETTINGS = "study.json";
const TASKS = "tasks";
const storedSchema = z.object({
  format: z.literal(1, { error: "It has a format that this release doesn't know." }),
  study: z.enum(STUDY_NAMES),
  settings: z.looseObject({ seed: z.number() }),
});

export function firstDifference(stored: Job, wanted: Job): { key: string; old: unknown; now: unknown } | undefined {
  const [old, now]: Record<string, unknown>[] = [stored, wanted].map(({ study, settings }) => ({ study, ...settings }));
  const key = Object.keys({ ...old, ...now }).find((name) => String(old[name]) !== String(now[name]));
  return key === undefined ? undefined : { key, old: old[key], now: now[key] };
}

function refuseDifferences(path: string, stored: Job, wanted: Job): void {
  const difference = firstDifference(stored, wanted);
  if (!difference) return;
  const { key, old, now } = difference;
  throw new InputError(
    `${path} holds other settings: its ${key} is ${old ?? "not set"}, and this command's is ${now ?? "not set"}. Choose another folder.`,
  );
}

export const holdsStudy = (folder: string): boolean => existsSync(join(folder, SETTINGS));

/** Which study a folder holds and since when, without the cost of checking its settings. */
export function studyIn(folder: string): { madeAt: number; stored?: z.output<typeof storedSchema> } {
  const file = join(folder, SETTINGS);
  const madeAt = statSync(file).mtimeMs;
  try {
    return { madeAt, stored: storedSchema.parse(readJson(file)) };
  } catch {
    return { madeAt };
  }
}

/** A kill during the first write leaves its draft and its lock. */
function refuseUsed(folder: string): void {
  const names = readdirSync(folder);
  if (!holdsStudy(folder) && names.some((name) => !isDraft(name) && !isLock(name) && !name.startsWith(SETTINGS)))
    throw new InputError(`${folder} is not empty, and holds no study. Choose another folder.`);
}

/** Writes the settings, unless another command is quicker. */
function begin(folder: string, job: Job): void {
  mkdirSync(folder, { recursive: true });
  // Before, to leave a crashed run's lock alone; and after, since a run may have come in between.
  refuseUsed(folder);
  FolderLock.during(folder, () => {
    refuseUsed(folder);
    if (!holdsStudy(folder))
      writeAtomically(join(folder, SETTINGS), indentedJson({ format: 1, version: VERSION, ...job }));
  });
}

export class StudyFolder {
  private constructor(
    readonly path: string,
    readonly job: Job,
    /** The settings' file as it was found, which tells this study from another that has taken its place. */
    private readonly settingsText: string,
  ) {}

  static open(folder: string): StudyFolder {
    const file = resolve(folder, SETTINGS);
    try {
      const { study, settings } = validated(storedSchema, readJson(file));
      return new StudyFolder(resolve(folder), createJob(study, settings), readFileSync(file, "utf8"));
    } catch (error) {
      throw fileError(`read ${file}`, error);
    }
  }

  /** The folder of this very study, or a new one. A command without a seed takes the folder's. */
  static claim(folder: string, study: StudyName, given: { seed?: number }): StudyFolder {
    if (!holdsStudy(folder)) attempting(`write to ${resolve(folder)}`, () => begin(folder, createJob(study, given)));
    const stored = StudyFolder.open(folder);
    refuseDifferences(folder, stored.job, createJob(study, { ...given, seed: given.seed ?? stored.job.settings.seed }));
    // A finished study can be looked at wherever it lies.
    if (!existsSync(join(folder, REPORT))) for (const name of ["", TASKS]) refuseUnwritable(join(folder, name));
    return stored;
  }

  /** Whether the folder has been moved or deleted. */
  get isLost(): boolean {
    const file = join(this.path, SETTINGS);
    return !holdsStudy(this.path) || attempting(`read ${file}`, () => readFileSync(file, "utf8")) !== this.settingsText;
  }

  /** A new folder in the place of a lost one would hold only a part of the study. */
  refuseIfLost(): void {
    if (!this.isLost) return;
    throw new InputError(
      `The study has stopped, since ${this.path} was moved or deleted. If it was moved, go on with \`hexcage resume\` and its new name.`,
    );
  }

  /** `name` may lead into a subfolder, which is made if need be. */
  write(name: string, text: string): void {
    const path = join(this.path, name);
    this.refuseIfLost();
    attempting(`write ${path}`, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeAtomically(path, text);
    });
  }

  saveResult(task: Task, result: unknown): void {
    this.write(join(TASKS, `${task.id}.json`), JSON.stringify({ checksum: this.#checksum(task, result), result }));
  }

  /** The results that the folder has for these tasks, by id. One that is damaged, or another study's, is left out. */
  *results(tasks: readonly Task[]): Generator<[string, unknown]> {
    const folder = join(this.path, TASKS);
    const present = new Set(existsSync(folder) ? attempting(`read ${folder}`, () => readdirSync(folder)) : []);
    for (const task of tasks.filter(({ id }) => present.has(`${id}.json`))) {
      try {
        const { checksum, result } = JSON.parse(readFileSync(join(folder, `${task.id}.json`), "utf8"));
        if (checksum === this.#checksum(task, result)) yield [task.id, result];
      } catch {
        // The task runs again.
      }
    }
  }

  #checksum(task: Task, result: unknown): string {
    return createHash("sha256")
      .update(JSON.stringify([seedOf(this.job, task), result]))
      .digest("hex");
  }
}
