// From a lane's setup to its run.
import { changedRun } from "../../../runs/changed-run.js";
import type { Checkpoint } from "../../../runs/checkpoint.js";
import { columnsFor } from "../../../runs/columns.js";
import { EquilibratingRun, saveOnce } from "../../../runs/equilibrating-run.js";
import { claimExisting, claimNew, holdsRun } from "../../../runs/folder.js";
import { CHECKPOINT_SECONDS, planSchema } from "../../../runs/plan.js";
import { newRun, Run } from "../../../runs/run.js";
import { toTheEnd } from "../../../simulation/equilibrate.js";
import { prepare } from "../../../simulation/options.js";
import { defaultEquilibration, dynamicsSchema, type Settings, startSchema } from "../../../simulation/settings.js";
import { InputError } from "../../../support/errors.js";
import type { OnProgress } from "../../../support/progress.js";
import type { FromFile, LaneSetup } from "./messages.js";
import { LARGE_SYSTEM } from "./series.js";

function started(settings: Settings, file: FromFile | undefined, onProgress: OnProgress): Checkpoint {
  const { equilibrate = file ? undefined : defaultEquilibration(settings), swaps, method } = settings;
  const options = file ? { ...dynamicsSchema.parse(settings), configuration: file.configuration } : settings;
  const prepared = prepare({ ...options, equilibrate, onProgress });
  const plan = planSchema.parse({
    origin: file ? { file: file.file, frame: file.frame } : startSchema.parse(settings),
    equilibrate,
    equilibrationSwaps: equilibrate ? swaps : undefined,
    warmup: 0,
    sweeps: null,
    columns: columnsFor({ method, equilibrate }),
    rows: { perDecade: prepared.state.start.radii.length > LARGE_SYSTEM ? 2 : 10 },
    frames: null,
    checkpointSeconds: CHECKPOINT_SECONDS,
  });
  return newRun(prepared, plan, file?.provenance);
}

function checkpointOf(setup: LaneSetup, onProgress: OnProgress): Checkpoint {
  if ("change" in setup) return { ...changedRun(setup.from.run, setup.change, onProgress), trajectory: null };
  if ("checkpoint" in setup) return { ...setup.checkpoint, plan: { ...setup.checkpoint.plan, sweeps: null } };
  return started(setup.settings, setup.file, onProgress);
}

/** The thread may be ended at any time, so it holds the spare folder only while it writes. */
function keep(setup: LaneSetup, checkpoint: Checkpoint): void {
  if ("claim" in setup) saveOnce(setup.claim, checkpoint);
  else if (setup.spare !== undefined) {
    const lock = (holdsRun(setup.spare) ? claimExisting : claimNew)(setup.spare);
    try {
      saveOnce(lock, checkpoint);
    } finally {
      lock.release();
    }
  }
}

export function openRun(setup: LaneSetup, onProgress: OnProgress): Run {
  const given = checkpointOf(setup, onProgress);
  const tryToKeep = (checkpoint: Checkpoint): void => {
    try {
      keep(setup, checkpoint);
    } catch (error) {
      // The work goes on in memory, and the run's own first save says what is wrong.
      if (!(error instanceof InputError)) throw error;
    }
  };
  const { equilibrating } = given;
  const ready = equilibrating ? toTheEnd(new EquilibratingRun(given, equilibrating, tryToKeep), onProgress) : given;
  return "claim" in setup ? Run.resume(setup.claim, ready) : Run.restore(ready);
}
