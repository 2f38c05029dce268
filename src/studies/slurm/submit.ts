// Hands tasks to the cluster as one job array.
import { InputError } from "../../support/errors.js";
import { COMMAND_SCRIPT } from "../../support/installation.js";
import { splitEvenly } from "../../support/lists.js";
import type { StudyFolder } from "../folder.js";
import { studyOf } from "../job.js";
import type { Task } from "../study.js";
import { arrayLimit, sbatch } from "./client.js";
import { createPlan, pathOf, type SlurmPlan, savePlan, writeBeside } from "./plan.js";

export interface ArrayOptions {
  /** The most elements in the array. */
  elements?: number;
  /** The most that run at once. */
  jobs?: number;
  /** For sbatch, an argument each. */
  options: string[];
}

/** Each element costs the scheduler seconds, however small its tasks are. */
export const DEFAULT_ELEMENTS = 100;

/**
 * Paths come as arguments, so no text of the user's is ever read as code. An installed app's binary is Node only with
 * the variable, which `--export=NONE` would drop.
 */
const SCRIPT = `#!/bin/sh
export ELECTRON_RUN_AS_NODE=1
logs=$1
shift
exec "$@" "$SLURM_ARRAY_TASK_ID" >>"$logs/$SLURM_ARRAY_TASK_ID.log" 2>&1
`;

const RESERVED = /^(-[aJWQ]|--(array|job-name|wait|wrap|quiet|test-only)(=|$))/;

export function checkOption(option: string): void {
  if (!/^--?[A-Za-z]/.test(option))
    throw new InputError(`"${option}" is no option of sbatch. Give each as one word, such as --sbatch=--mem=2G.`);
  if (RESERVED.test(option))
    throw new InputError(`Hexcage lays out, names and follows the array itself, so it can't pass ${option} to sbatch.`);
}

/**
 * Slurm's own remarks, such as on a time limit, join the element's log. To sbatch `%%` is a percent sign, and a
 * backslash turns off all patterns, so under a path with one the log has only what the script sends there.
 */
function outputPattern(logs: string): string {
  return logs.includes("\\") ? "/dev/null" : `${logs.replaceAll("%", "%%")}/%a.log`;
}

/** The clusters that sbatch is told to choose from, or none if it submits to this one, or to any. */
function clustersIn(options: string[]): string[] {
  const named = options.flatMap((option) => /^(?:--clusters?=|-M)(.+)/.exec(option)?.[1] ?? []).at(-1);
  const list = named ?? process.env.SBATCH_CLUSTERS;
  return list && list !== "all" ? list.split(",") : [];
}

export async function submit(folder: StudyFolder, tasks: Task[], settings: ArrayOptions): Promise<SlurmPlan> {
  const { jobs, options, elements = Math.max(DEFAULT_ELEMENTS, jobs ?? 0) } = settings;
  const ids = tasks.map(({ id }) => id);
  const clusters = clustersIn(options);
  const limits = await Promise.all(clusters.length > 0 ? clusters.map((name) => arrayLimit(name)) : [arrayLimit()]);
  // Neighbours stay together: dealing them in turn could give one element all the slow density.
  const plan = createPlan(folder, splitEvenly(ids, Math.min(elements, ...limits)));
  if (clusters.length === 1) plan.cluster = clusters[0];
  // Saved first, so that the job is found by its name even if this process never hears sbatch's answer.
  savePlan(folder, plan);
  writeBeside(folder, plan, "job.sh", SCRIPT);

  const atOnce = studyOf(folder.job).timed ? 1 : jobs;
  const logs = pathOf(folder, plan);
  const job = await sbatch([
    `--job-name=${plan.name}`,
    `--array=0-${plan.elements.length - 1}${atOnce ? `%${atOnce}` : ""}`,
    `--output=${outputPattern(logs)}`,
    "--open-mode=append",
    ...options,
    pathOf(folder, plan, "job.sh"),
    ...[logs, process.execPath, COMMAND_SCRIPT, "task", folder.path, plan.name],
  ]);
  savePlan(folder, Object.assign(plan, job));
  return plan;
}
