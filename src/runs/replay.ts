// Goes through a run again, bit for bit, on a simulation of its own. Past the run's present it goes on as that would.
import { sweepsToTrials } from "../engines/clock.js";
import { Simulation } from "../simulation/simulation.js";
import { InputError } from "../support/errors.js";
import { byIndex, type MadeChange } from "./changes.js";
import type { Plan } from "./plan.js";
import type { RunState } from "./run.js";
import { atTimeZero } from "./time-zero.js";

export class Replay {
  readonly simulation: Simulation;
  /** With the changes so far. */
  plan: Plan;
  readonly #toCome: { trials: bigint; made: MadeChange }[];

  /** It will be asked for no time before the sweeps `from`. */
  constructor(run: RunState, from: number) {
    const { trials, start } = run.state;
    const first = sweepsToTrials(from, start.radii.length) < trials ? atTimeZero(run) : run;
    if (!first)
      throw new InputError(
        "An earlier release saved this run without its time 0. Begin at its present time, or reset it.",
        "from",
      );
    this.simulation = Simulation.restore(first.state);
    this.plan = first.plan;
    const toCome = run.plan.changes?.slice(first.plan.changes?.length) ?? [];
    this.#toCome = toCome.map((made, k) => ({ made, trials: run.timeZero?.changedAt[k] as bigint }));
  }

  /** What was changed at this very time is done too. */
  advanceTo(sweeps: number): void {
    const { simulation } = this;
    const goal = (): bigint => sweepsToTrials(sweeps, simulation.n);
    while (this.#toCome.length > 0 && this.#toCome[0].trials <= goal()) {
      const [{ trials, made }] = this.#toCome.splice(0, 1);
      const [{ sweeps: _, site: __, ...change }, changes] = [made, this.plan.changes ?? []];
      simulation.advanceTo(trials);
      simulation.change(byIndex(change, changes));
      this.plan = { ...this.plan, changes: [...changes, made] };
    }
    // A removal puts the clock forward by part of a trial.
    if (goal() > simulation.trials) simulation.advanceTo(goal());
  }
}
