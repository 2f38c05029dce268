// Keeps the measures of a lane's structure current. One picture is measured at a time, so nothing queues.
import type { SystemInfo } from "../../protocol/lane.js";
import type { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import { WorkerStopped, workerHandle } from "../worker.js";
import type { Measures, StructureApi } from "./structure.worker.js";

const PERIOD_MILLISECONDS = 1000;
const POLL_MILLISECONDS = 200;

/** Hands on each new measure of this system until the function that it returns is called. */
export function watchStructure(lane: LaneMirror, system: SystemInfo, take: (measures: Measures) => void): () => void {
  const start = (): Worker => new Worker(new URL("./structure.worker.ts", import.meta.url), { type: "module" });
  const worker = workerHandle<StructureApi>(start, { take });
  let [due, watching] = [0, true];
  let measured: number | undefined;

  const measure = async (): Promise<void> => {
    const began = performance.now();
    if (began < due || lane.phase.peek().state !== "ready" || lane.status.peek()?.accepted === measured) return;
    due = Infinity;
    // It fails only while the run is being replaced, or the connection is down. Both show elsewhere.
    const still = await lane.still({ areas: true }).catch(() => undefined);
    const { positions, areas, accepted, sweeps = 0 } = still?.picture ?? {};
    if (!watching || still?.system !== system || !positions || !areas) {
      due = 0;
      return;
    }
    measured = accepted;
    const { box, radii, settings } = system;
    await worker.call("measure", { box, radii, step: settings.step, sweeps, positions, areas });
    // Resting as long as the work took leaves the simulation its share of the processor.
    due = began + Math.max(PERIOD_MILLISECONDS, 2 * (performance.now() - began));
  };
  const complain = (error: Error): void => {
    if (error instanceof WorkerStopped) return;
    report(new Error(`The structure could not be measured (${error.message}). Reset to try again.`));
  };
  const timer = setInterval(() => measure().catch(complain), POLL_MILLISECONDS);

  return () => {
    watching = false;
    clearInterval(timer);
    worker.stop();
  };
}
