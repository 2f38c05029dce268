import { withChoices } from "../../src/studies/choices.js";
import { createJob, runTask, studyOf, tasksOf } from "../../src/studies/job.js";

/** The study `relax` as its command would run it, on this thread. */
export function relaxed(given) {
  const job = createJob("relax", withChoices("relax", { method: "metropolis", seed: 1, ...given }));
  const done = tasksOf(job).map((task) => ({ ...task, result: runTask({ job, task }) }));
  return { ...job, ...studyOf(job).conclude(job.settings, done, true) };
}

export const estimateIn = (row, name) => ({ mean: row[name], error: row[`${name}Error`] });
