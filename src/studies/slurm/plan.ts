// What a job array is to do. Each has a folder under the study's `slurm/`, with its plan, its script and its logs.
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { fileError } from "../../support/file-errors.js";
import { readJson } from "../../support/json.js";
import type { StudyFolder } from "../folder.js";

const ARRAYS = "slurm";
const PLAN = "plan.json";
const planSchema = z.object({
  /** The job's name in the queue, and its folder's. */
  name: z.string().regex(/^[\w-]+$/),
  /** The ids of each element's tasks. */
  elements: z.array(z.array(z.string())),
  jobId: z.string().optional(),
  cluster: z.string().optional(),
  /** The id of whoever submitted it, since a colleague may come to collect. */
  user: z.int().optional(),
});
export type SlurmPlan = z.infer<typeof planSchema>;

export function createPlan(folder: StudyFolder, elements: string[][]): SlurmPlan {
  // The names sort by age.
  const stamp = `${Date.now().toString(36)}${randomBytes(2).toString("hex")}`;
  return { name: `hexcage-${folder.job.study}-${stamp}`, elements, user: process.getuid?.() };
}

export function pathOf(folder: StudyFolder, { name }: Pick<SlurmPlan, "name">, file = ""): string {
  return join(folder.path, ARRAYS, name, file);
}

export function writeBeside(folder: StudyFolder, plan: SlurmPlan, file: string, text: string): void {
  folder.write(join(ARRAYS, plan.name, file), text);
}

export function savePlan(folder: StudyFolder, plan: SlurmPlan): void {
  writeBeside(folder, plan, PLAN, JSON.stringify(plan));
}

export function readPlan(folder: StudyFolder, name: string): SlurmPlan {
  const file = pathOf(folder, { name }, PLAN);
  try {
    return planSchema.parse(readJson(file));
  } catch (error) {
    const cause = error instanceof z.ZodError ? "it is no plan of a job array" : error;
    throw fileError(`read ${file}`, cause, "Delete it once that job has left the queue.");
  }
}

/** Oldest first. */
export function plansIn(folder: StudyFolder): SlurmPlan[] {
  const arrays = join(folder.path, ARRAYS);
  return (existsSync(arrays) ? readdirSync(arrays) : [])
    .filter((name) => existsSync(pathOf(folder, { name }, PLAN)))
    .sort()
    .map((name) => readPlan(folder, name));
}
