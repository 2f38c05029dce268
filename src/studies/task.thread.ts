// What each thread of the pool does.
import { EQUILIBRATING } from "../simulation/equilibrate.js";
import { serveParent } from "../support/thread.js";
import { runTask } from "./job.js";

export type TaskApi = { run: typeof run };
export type TaskListeners = { equilibrating(id: string, share: number): void };

const pool = serveParent<TaskListeners>({ run });

function run(order: Parameters<typeof runTask>[0]): unknown {
  return runTask(order, (stage, share) => {
    if (stage === EQUILIBRATING) pool.notify("equilibrating", order.task.id, share);
  });
}
