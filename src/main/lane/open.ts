// From a lane's order to its run.
import { dynamicsSchema, startSchema } from "../../simulation/settings.js";
import { Simulation, type SimulationOptions } from "../../simulation/simulation.js";
import { OBSERVABLES } from "../runs/observables.js";
import { CHECKPOINT_SECONDS } from "../runs/plan.js";
import { Run } from "../runs/run.js";
import type { Order } from "./messages.js";

export function openRun({ settings, file, resume }: Order, onProgress: SimulationOptions["onProgress"]): Run {
  if (resume) {
    const { folder, checkpoint } = resume;
    return Run.resume(folder, { ...checkpoint, plan: { ...checkpoint.plan, sweeps: null } });
  }
  const options = file ? { ...dynamicsSchema.parse(settings), configuration: file.configuration } : settings;
  const origin = file ? { file: file.file, frame: file.frame } : startSchema.parse(settings);
  const plan = { origin, warmup: 0, sweeps: null, columns: [...OBSERVABLES], rows: { perDecade: 10 }, frames: null };
  return new Run(new Simulation({ ...options, onProgress }), { ...plan, checkpointSeconds: CHECKPOINT_SECONDS });
}
