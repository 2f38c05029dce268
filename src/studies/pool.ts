// Runs the missing tasks on this machine's cores.
import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { messageOf } from "../support/errors.js";
import { builtFile } from "../support/installation.js";
import { studyOf } from "./job.js";
import type { TaskResults } from "./task-results.js";

export interface PoolOptions {
  jobs?: number;
  /** Ends the tasks at once. Those that are done stay done. */
  signal: AbortSignal;
}

/** A task that fails is noted as missing, and the others go on. */
export async function runInPool(
  results: TaskResults,
  { jobs = availableParallelism(), signal }: PoolOptions,
): Promise<void> {
  const { job } = results;
  const queue = results.missing().reverse();
  const threads = Math.min(studyOf(job).timed ? 1 : jobs, queue.length);
  if (threads === 0) return;
  const filename = pathToFileURL(builtFile("main/task.thread.js")).href;
  const pool = new Piscina({ filename, minThreads: threads, maxThreads: threads });
  // A thread that dies between tasks is replaced; one that dies in a task fails that task.
  pool.on("error", () => {});
  const stop = (): Promise<void> => pool.destroy();
  signal.addEventListener("abort", stop);

  const work = async (): Promise<void> => {
    for (let task = queue.pop(); task && !signal.aborted; task = queue.pop()) {
      try {
        results.record(task, await pool.run({ job, task }));
      } catch (error) {
        if (!signal.aborted) results.fail(task, messageOf(error));
      }
    }
  };
  await Promise.all(Array.from({ length: threads }, work));
  signal.removeEventListener("abort", stop);
  if (!signal.aborted) await stop();
}
