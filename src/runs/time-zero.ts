// A run is its time 0 and its later changes. What was done at time 0, such as an equilibration, is part of the first.
import { engineOf } from "../engines/index.js";
import { startingFrom } from "../simulation/state.js";
import { newRun, type RunState } from "./run.js";

type TimeZero = NonNullable<RunState["timeZero"]>;

function keptOf(run: RunState): NonNullable<TimeZero["kept"]> {
  const { dynamics, start, emptySites, equilibration } = run.state;
  return run.timeZero?.kept ?? { state: { dynamics, start, emptySites, equilibration }, provenance: run.provenance };
}

/** What the run keeps of its time 0, once it is changed at its present, later time. */
export function timeZeroAfterChange(run: RunState): TimeZero | undefined {
  const { timeZero } = run;
  return timeZero && { ...timeZero, kept: keptOf(run), changedAt: [...timeZero.changedAt, run.state.trials] };
}

/** The run as it was before its clock started, unless it was saved without that. */
export function atTimeZero(run: RunState): RunState | undefined {
  const { timeZero } = run;
  if (!timeZero) return undefined;
  const { state, provenance } = keptOf(run);
  const engine = { name: engineOf(state.dynamics.method).name };
  const unmoved = { ...state, lengthUnit: run.state.lengthUnit, generators: timeZero.generators, engine };
  const changes = run.plan.changes?.filter(({ sweeps }) => sweeps === 0);
  const prepared = { state: startingFrom({ ...unmoved, trials: 0n, accepted: 0 }, state.start) };
  return newRun(prepared, { ...run.plan, changes }, provenance);
}
