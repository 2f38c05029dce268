// From a lane's setup to its run.
import { changedRun } from "../../../runs/changed-run.js";
import { columnsFor } from "../../../runs/observables.js";
import { CHECKPOINT_SECONDS, planSchema } from "../../../runs/plan.js";
import { Run } from "../../../runs/run.js";
import type { OnProgress } from "../../../simulation/progress.js";
import { dynamicsSchema, startSchema } from "../../../simulation/settings.js";
import { Simulation } from "../../../simulation/simulation.js";
import type { LaneSetup } from "./messages.js";
import { LARGE_SYSTEM } from "./series.js";

export function openRun(setup: LaneSetup, onProgress: OnProgress): Run {
  if ("change" in setup) return Run.restore(changedRun(setup.from.run, setup.change, onProgress));
  if ("checkpoint" in setup) {
    const { claim, checkpoint } = setup;
    return Run.resume(claim, { ...checkpoint, plan: { ...checkpoint.plan, sweeps: null } });
  }
  const { settings, file } = setup;
  const options = file
    ? { ...dynamicsSchema.parse(settings), equilibrate: settings.equilibrate, configuration: file.configuration }
    : settings;
  const origin = file ? { file: file.file, frame: file.frame } : startSchema.parse(settings);
  const simulation = new Simulation({ ...options, onProgress });
  const rows = { perDecade: simulation.n > LARGE_SYSTEM ? 2 : 10 };
  const plan = { origin, warmup: 0, sweeps: null, columns: columnsFor(settings.method), rows, frames: null };
  return new Run(simulation, planSchema.parse({ ...plan, checkpointSeconds: CHECKPOINT_SECONDS }), file?.provenance);
}
