// From a run and a change to the run that goes on from it.

import { trialsToSweeps } from "../engines/clock.js";
import { packingFraction } from "../geometry/configuration.js";
import { changedState } from "../simulation/change.js";
import {
  defaultEquilibration,
  densityMeasureOf,
  densityOf,
  dynamicsOf,
  refuseIdleSwaps,
  type Settings,
  type SettingsInput,
  settingsSchema,
} from "../simulation/settings.js";
import type { SimulationState } from "../simulation/state.js";
import { InputError } from "../support/errors.js";
import { range } from "../support/lists.js";
import type { OnProgress } from "../support/progress.js";
import { type Change, indexOf, type MadeChange, removedBy, settingsAfter } from "./changes.js";
import { CHAIN_OBSERVABLES } from "./observables.js";
import type { Plan } from "./plan.js";
import { withoutDisk } from "./provenance.js";
import type { RunState } from "./run.js";

/** The share of the sites that have one of these `n` disks. */
function occupancy({ origin, changes }: Plan, n: number): number {
  return n / (n + removedBy(changes).length + (("vacancies" in origin && origin.vacancies) || 0));
}

/** The settings that a run has come to. Of a start from a file, they have only the density. */
export function settingsOf(plan: Plan, { dynamics, start }: Pick<SimulationState, "dynamics" | "start">): Settings {
  const filled = packingFraction(start) / occupancy(plan, start.radii.length);
  const origin = "file" in plan.origin ? { packingFraction: Number(filled.toPrecision(12)) } : plan.origin;
  const changed = (plan.changes ?? []).reduce(settingsAfter, origin as SettingsInput);
  // A start that had no equilibration must not get the default one when it is made again.
  const equilibrate = plan.equilibrate ?? (defaultEquilibration(changed) && 0);
  return settingsSchema.parse({ ...changed, equilibrate, swaps: plan.equilibrationSwaps, ...dynamics });
}

function siteOf({ positions, start: { box } }: SimulationState, disk: number): MadeChange["site"] {
  const up = positions[2 * disk + 1] / box.ly;
  return [(positions[2 * disk] - up * box.tilt) / box.lx, up];
}

/** The rows so far, with the columns that chains add. Their own time was physical. */
function withChainColumns({ plan: { columns }, rows }: RunState): Pick<Plan, "columns"> & Pick<RunState, "rows"> {
  if (columns.includes("physicalTime")) return { columns, rows };
  const width = columns.length;
  const wider = range(rows.length / width).flatMap((k) => [
    ...rows.subarray(k * width, (k + 1) * width),
    1,
    Number.NaN,
  ]);
  return { columns: [...columns, ...CHAIN_OBSERVABLES], rows: Float64Array.from(wider) };
}

/** It keeps the rows so far, and none of the frames. It has no end, and belongs in a folder of its own. */
export function changedRun(before: RunState, change: Change, onProgress?: OnProgress): RunState {
  const { changes = [] } = before.plan;
  const remove = change.remove === undefined ? undefined : indexOf(change.remove, removedBy(changes));
  if (remove === undefined && change.remove !== undefined) throw new InputError("That disk is removed already.");
  const disks = before.state.start.radii.length;
  const n = remove === undefined ? disks : disks - 1;
  const made: MadeChange = { sweeps: trialsToSweeps(before.state.trials, disks), ...change };
  if (remove !== undefined) made.site = siteOf(before.state, remove);
  const plan = { ...before.plan, warmup: 0, sweeps: null, changes: [...changes, made] };

  const { equilibrate, swaps } = change;
  const dynamics = dynamicsOf(settingsAfter(before.state.dynamics, change));
  refuseIdleSwaps({ ...change, method: dynamics.method });
  const density = densityMeasureOf(change) && densityOf(change) * occupancy(plan, n);
  const { state, equilibrating } = changedState(
    before.state,
    { dynamics, density, remove, equilibrate, swaps },
    onProgress,
  );
  const lastRow = before.lastRow && { trials: state.trials, accepted: state.accepted };
  const { columns, rows } = dynamics.method === "chains" ? withChainColumns(before) : { ...plan, rows: before.rows };
  const provenance =
    before.provenance && remove !== undefined ? withoutDisk(before.provenance, remove) : before.provenance;
  return {
    plan: { ...plan, columns },
    state,
    equilibrating,
    ...(provenance && { provenance }),
    warmAccepted: 0,
    rows,
    lastRow,
    lastFrame: null,
  };
}
