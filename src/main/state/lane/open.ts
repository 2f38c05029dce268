// From a lane's setup to its run.
import { inUnitsOf } from "../../../geometry/configuration.js";
import { changedRun, settingsOf } from "../../../runs/changed-run.js";
import type { Checkpoint } from "../../../runs/checkpoint.js";
import { columnsFor } from "../../../runs/columns.js";
import { EquilibratingRun, saveOnce } from "../../../runs/equilibrating-run.js";
import { claimExisting, claimNew, holdsRun } from "../../../runs/folder.js";
import { CHECKPOINT_SECONDS, type Plan, planSchema } from "../../../runs/plan.js";
import type { Provenance } from "../../../runs/provenance.js";
import { newRun, Run, type RunState } from "../../../runs/run.js";
import { atTimeZero } from "../../../runs/time-zero.js";
import { type Prepared, toTheEnd } from "../../../simulation/equilibrate.js";
import { prepare, withDynamics } from "../../../simulation/options.js";
import {
  type Dynamics,
  defaultEquilibration,
  dynamicsSchema,
  type Settings,
  startSchema,
} from "../../../simulation/settings.js";
import { InputError } from "../../../support/errors.js";
import type { OnProgress } from "../../../support/progress.js";
import type { Beginning, FromFile, LaneSetup } from "./messages.js";
import { LARGE_SYSTEM } from "./series.js";

type Outset = Pick<Plan, "origin" | "equilibrate" | "equilibrationSwaps" | "changes">;

/** A run with the window's own rows, and with neither frames nor an end. */
function begun(prepared: Prepared, outset: Outset, provenance?: Provenance): Checkpoint {
  const { dynamics, start } = prepared.state;
  const { origin, equilibrate } = outset;
  const plan = planSchema.parse({
    ...outset,
    warmup: 0,
    sweeps: null,
    columns: columnsFor(
      { method: dynamics.method, equilibrate },
      "grains" in origin && origin.grains ? ["grainSize"] : [],
    ),
    rows: { perDecade: start.radii.length > LARGE_SYSTEM ? 2 : 10 },
    frames: null,
    checkpointSeconds: CHECKPOINT_SECONDS,
  });
  return newRun(prepared, plan, provenance);
}

function started(settings: Settings, file: FromFile | undefined, onProgress: OnProgress): Checkpoint {
  const { equilibrate = file ? undefined : defaultEquilibration(settings), swaps } = settings;
  const options = file ? { ...dynamicsSchema.parse(settings), configuration: file.configuration } : settings;
  const origin = file ? { file: file.file, frame: file.frame } : startSchema.parse(settings);
  const outset = { origin, equilibrate, equilibrationSwaps: equilibrate ? swaps : undefined };
  return begun(prepare({ ...options, equilibrate, onProgress }), outset, file?.provenance);
}

function startedAgain({ state, plan, provenance }: RunState, dynamics?: Dynamics): Checkpoint {
  return begun({ state: dynamics ? withDynamics(state, dynamics) : state }, plan, provenance);
}

function checkpointOf(setup: LaneSetup, onProgress: OnProgress): Checkpoint {
  if ("change" in setup) return { ...changedRun(setup.from.run, setup.change, onProgress), trajectory: null };
  if ("checkpoint" in setup) return { ...setup.checkpoint, plan: { ...setup.checkpoint.plan, sweeps: null } };
  if ("again" in setup) return startedAgain(setup.again, setup.dynamics);
  return started({ ...setup.settings, ...setup.dynamics }, setup.file, onProgress);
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

/** A run that was saved without its time 0 is started anew: from its settings, or from its file's disks if it still has them. */
export function beginningOf(run: RunState): Beginning | undefined {
  const again = atTimeZero(run);
  if (again) return { again };
  const { plan, state, provenance } = run;
  if (!("file" in plan.origin)) return { settings: settingsOf({ ...plan, changes: [] }, state) };
  if (plan.changes?.length) return undefined;
  const configuration = provenance ? inUnitsOf(state.start, 1 / state.lengthUnit) : state.start;
  return { settings: state.dynamics, file: { ...plan.origin, configuration, provenance } };
}
