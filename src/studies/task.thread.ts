// What each thread of the pool does.
import { parentPort } from "node:worker_threads";
import { EQUILIBRATING } from "../simulation/equilibrate.js";
import { runTask } from "./job.js";

/** It tells the pool how far an equilibration has got. */
export default function (order: Parameters<typeof runTask>[0]): unknown {
  return runTask(order, (stage, share) => {
    if (stage === EQUILIBRATING) parentPort?.postMessage({ id: order.task.id, share });
  });
}
