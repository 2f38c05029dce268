// Takes a run to its end, or to a signal.
import { constants } from "node:os";
import { setImmediate as breathe, setTimeout as sleep } from "node:timers/promises";
import { DELAY_NOTE, type Run } from "../runs/run.js";
import { summarize } from "../runs/summary.js";
import { short } from "../support/numbers.js";
import { interruption } from "../support/stop-requests.js";
import { EXIT_CODES } from "./exit-codes.js";
import { Progress } from "./progress.js";
import { printSummary } from "./summary.js";

const SLICE_MILLISECONDS = 100;
/** How long a finished run waits for a file that another program holds. */
const LAST_WAIT_MILLISECONDS = 10_000;

/** Returns the function that retries the run's delayed writes, and says when a delay begins and when it ends. */
function delayWatcher(run: Run, progress: Progress): () => void {
  let told: string | undefined;
  return () => {
    run.catchUp();
    if (run.delay === told) return;
    told = run.delay;
    progress.end();
    console.error(told ? `${told} ${DELAY_NOTE}` : `${run.folder} is up to date again.`);
  };
}

export async function drive(run: Run, json: boolean | undefined): Promise<void> {
  const { simulation, end, folder, plan } = run;
  const signal = folder === undefined ? undefined : interruption();
  const milliseconds = Math.min(SLICE_MILLISECONDS, Math.max(1, 1000 * plan.checkpointSeconds));
  const progress = new Progress();
  const watchDelay = delayWatcher(run, progress);
  try {
    let savedAt = performance.now();
    for (run.takeWhatIsDue(); simulation.trials < end && !signal?.aborted; await breathe()) {
      simulation.advanceTo(run.due, { milliseconds });
      run.takeWhatIsDue();
      if (performance.now() - savedAt >= 1000 * plan.checkpointSeconds) {
        run.save();
        savedAt = performance.now();
      }
      watchDelay();
      progress.show(Number(simulation.trials) / Number(end), `sweep ${short(simulation.sweeps)}`);
    }
    run.save();
    const deadline = performance.now() + LAST_WAIT_MILLISECONDS;
    for (watchDelay(); run.delay && !signal?.aborted && performance.now() < deadline; watchDelay())
      await sleep(SLICE_MILLISECONDS);
    if (run.delay) {
      console.error(`hexcage: ${run.delay} The checkpoint has every row. To write the file: hexcage resume ${folder}`);
      process.exitCode = EXIT_CODES.incomplete;
    }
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
