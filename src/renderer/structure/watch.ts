// Keeps the measures of a lane's structure current. One picture is measured at a time, so nothing queues.
import type { SystemInfo } from "../../protocol/lane.js";
import type { LaneMirror } from "../lane.js";
import { report } from "../notices.js";
import type { Measures, Request } from "./structure.worker.js";

const PERIOD_MILLISECONDS = 1000;
const POLL_MILLISECONDS = 200;

/** Hands on each new measure of this system until the function that it returns is called. */
export function watchStructure(lane: LaneMirror, system: SystemInfo, take: (measures: Measures) => void): () => void {
  const worker = new Worker(new URL("./structure.worker.ts", import.meta.url), { type: "module" });
  let [began, due] = [0, 0];
  let measured: number | undefined;

  worker.onmessage = ({ data }: MessageEvent<Measures>) => {
    take(data);
    // Resting as long as the work took leaves the simulation its share of the processor.
    if (data.scattering) due = began + Math.max(PERIOD_MILLISECONDS, 2 * (performance.now() - began));
  };
  worker.onerror = (event) => {
    event.preventDefault();
    report(new Error(`The structure could not be measured (${event.message ?? "no worker"}). Reset to try again.`));
  };

  const measure = async (): Promise<void> => {
    if (performance.now() < due || lane.phase.peek().state !== "ready" || lane.status.peek()?.accepted === measured)
      return;
    [began, due] = [performance.now(), Infinity];
    // It fails only while the run is being replaced, or the connection is down. Both show elsewhere.
    const still = await lane.still({ areas: true }).catch(() => undefined);
    const { positions, areas, accepted, sweeps = 0 } = still?.picture ?? {};
    if (still?.system !== system || !positions || !areas) {
      due = 0;
      return;
    }
    measured = accepted;
    worker.postMessage({
      box: system.box,
      radii: system.radii,
      step: system.settings.step,
      sweeps,
      positions,
      areas,
    } satisfies Request);
  };
  const timer = setInterval(measure, POLL_MILLISECONDS);

  return () => {
    clearInterval(timer);
    worker.terminate();
  };
}
