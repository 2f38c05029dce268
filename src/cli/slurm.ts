// A study's flags for a cluster, and what the command says while its tasks are there.

import { createHash } from "node:crypto";
import { z } from "zod";
import type { StudyName } from "../studies/forms.js";
import { createJob, studyOf } from "../studies/job.js";
import type { JobArrays } from "../studies/slurm/arrays.js";
import { type ArrayOptions, checkOption, DEFAULT_ELEMENTS } from "../studies/slurm/submit.js";
import { InputError, messageOf } from "../support/errors.js";
import { freeText, type Given, option, toggle } from "../support/option.js";
import { whole } from "../support/validation.js";

export const SLURM = {
  slurm: toggle("submit the missing tasks as a job array; --jobs is then the most that run at once"),
  wait: option(z.boolean(), { help: "leave once they are submitted; the same command collects them" }).default(true),
  partition: freeText("name", "for sbatch"),
  account: freeText("name", "for sbatch"),
  timeLimit: freeText("time", "sbatch's --time, for each element of the array"),
  sbatch: option(z.array(z.string()), {
    help: "any other, such as --sbatch=--mem=2G; may be repeated",
    value: "option",
    repeats: true,
  }).optional(),
  elements: option(whole("The number of elements", 1, 1e6), {
    help: "the most elements in the array",
    unset: DEFAULT_ELEMENTS,
  }).optional(),
};

/** How to submit, or nothing without --slurm. */
export function arrayOptionsOf(flags: Given<typeof SLURM>, jobs?: number): ArrayOptions | undefined {
  const { slurm, wait = true, partition, account, timeLimit, elements, sbatch = [] } = flags;
  sbatch.forEach(checkOption);
  const named = Object.entries({ partition, account, time: timeLimit }).filter(([, value]) => value !== undefined);
  const options = [...named.map(([name, value]) => `--${name}=${value}`), ...sbatch];
  if (slurm) return { elements, jobs, options };
  if (options.length > 0 || elements || !wait) throw new InputError("The flags for a cluster need --slurm. Add it.");
  return undefined;
}

/** Named after the settings, so that the same command finds it again. */
export function defaultFolder(study: StudyName, given: { seed?: number }): string {
  const settings = { ...createJob(study, given).settings, seed: given.seed };
  return `hexcage-${study}-${createHash("sha256").update(JSON.stringify(settings)).digest("hex").slice(0, 8)}`;
}

/** Finds out what became of earlier submissions. A run on this machine can do without the answer. */
export async function catchUp(arrays: JobArrays, needed: boolean): Promise<void> {
  try {
    await arrays.refresh();
    arrays.explain();
  } catch (error) {
    if (needed) throw new InputError(`Can't tell what is queued already, so nothing is submitted. ${messageOf(error)}`);
    console.error("Slurm doesn't say whether this folder's jobs have ended, so what is missing runs here.");
  }
}

export async function submitMissing(arrays: JobArrays, options: ArrayOptions): Promise<void> {
  const tasks = arrays.unassigned();
  const active = arrays.active();
  if (active) console.error(`Slurm already has job ${active.jobIds.join(", ")} for this folder.`);
  // A second array would compete with the first for the time that it measures.
  if (tasks.length === 0 || (active && studyOf(arrays.results.job).timed)) return;
  const { jobId, cluster, elements } = await arrays.submit(tasks, options);
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const job = cluster ? `${jobId} on ${cluster}` : jobId;
  console.error(`Submitted job ${job}: ${counted(tasks.length, "task")} in ${counted(elements.length, "element")}.`);
}

/** What to tell someone who leaves while Slurm has work to do, or nothing if it has none. */
export function pendingJobsNotice(arrays: JobArrays): string | undefined {
  const { done, tasks } = arrays.results;
  const active = arrays.active();
  if (!active) return undefined;
  return `${done} of ${tasks.length} tasks are done, and job ${active.jobIds.join(", ")} is still queued or running. The same command collects the results, and waits for them with --slurm. To cancel: ${active.cancel}`;
}
