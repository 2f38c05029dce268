// Takes a run to its end, or to a signal.
import { constants } from "node:os";
import { setImmediate as breathe } from "node:timers/promises";
import type { Run } from "../runs/run.js";
import { summarize } from "../runs/summary.js";
import { short } from "../support/numbers.js";
import { Progress } from "./progress.js";
import { interruption } from "./signals.js";
import { printSummary } from "./summary.js";

const SLICE_MILLISECONDS = 100;

export async function drive(run: Run, json: boolean | undefined): Promise<void> {
  const { simulation, end, folder, plan } = run;
  const signal = folder === undefined ? undefined : interruption();
  const milliseconds = Math.min(SLICE_MILLISECONDS, Math.max(1, 1000 * plan.checkpointSeconds));
  const progress = new Progress();
  try {
    let savedAt = performance.now();
    for (run.takeWhatIsDue(); simulation.trials < end && !signal?.aborted; await breathe()) {
      simulation.advanceTo(run.due, { milliseconds });
      run.takeWhatIsDue();
      if (performance.now() - savedAt >= 1000 * plan.checkpointSeconds) {
        run.save();
        savedAt = performance.now();
      }
      progress.show(Number(simulation.trials) / Number(end), `sweep ${short(simulation.sweeps)}`);
    }
    run.save();
  } finally {
    progress.end();
    run.close();
  }
  if (simulation.trials === end) return printSummary(summarize(run), json);
  console.error(
    `Stopped by ${signal?.reason} at sweep ${short(simulation.sweeps)}, and saved. Go on with: hexcage resume ${folder}`,
  );
  process.exitCode = 128 + constants.signals[signal?.reason as NodeJS.Signals];
}
