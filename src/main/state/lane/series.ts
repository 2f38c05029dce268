// The live charts' samples. Each is taken at a Monte Carlo time that was fixed beforehand, never after so many events.

import type { ObservableName } from "../../../analysis/observables/index.js";
import { earlier, sweepsToTrials } from "../../../engines/clock.js";
import { engineOf } from "../../../engines/index.js";
import { columnsFor, extrasIn, type Sample } from "../../../runs/columns.js";
import { type Moment, momentOf } from "../../../runs/observer.js";
import type { Run } from "../../../runs/run.js";
import { nextTime } from "../../../runs/spacing.js";
import { SlowModes } from "../../../simulation/slow-modes.js";

/**
 * Each time is this many times the one before. The lower end bounds the memory, at 463 samples a decade however long
 * the run; the upper end keeps the curves smooth where the first decades rush by, as far as their cost allows.
 */
const GROWTH = { least: 1.005, most: 1.4, mostWhenLarge: 4 };
export const LARGE_SYSTEM = 100_000;
const FIRST_SWEEPS = { usual: 0.01, whenLarge: 1 };
/** Between those ends, the run goes on for this many times as long as a sample takes. */
const REST = 50;
const PRESSURE_WINDOWS = 4000;

/** A resumed run's charts begin with some of its rows. */
function thinnedRows(run: Run): Sample[] {
  const samples: Sample[] = [];
  for (const sample of run.samples()) {
    if (sample.sweeps > GROWTH.least * (samples.at(-1)?.sweeps ?? 0)) samples.push(sample);
  }
  return samples;
}

export class Series {
  /** When the next sample is due, in trials. */
  due: bigint;
  /** What the samples have beyond the usual observables. */
  readonly extras: Set<ObservableName>;
  readonly #flies: boolean;
  /** The times grow from the latest change, so that what follows it is seen as finely as the start. */
  readonly #origin: bigint;
  #previous: Moment & { at: number; sample?: Sample };
  /** Of the latest sample that was measured, in milliseconds. */
  #cost = 0;
  readonly #slowModes = new SlowModes();

  constructor(
    private readonly run: Run,
    readonly samples = thinnedRows(run),
  ) {
    const { trials, n } = run.simulation;
    this.extras = new Set(extrasIn(Object.keys(samples.at(-1) ?? {})));
    this.#flies = engineOf(run.simulation.dynamics.method).clock.flies;
    this.#origin = earlier(trials, sweepsToTrials(run.plan.changes?.at(-1)?.sweeps ?? 0, n));
    this.#previous = { ...momentOf(run.simulation), at: performance.now() };
    this.due = this.#dueAfter(n * FIRST_SWEEPS[this.#large ? "whenLarge" : "usual"]);
  }

  take(): void {
    const { trials, accepted, sweeps } = this.run.simulation;
    const previous = this.#previous;
    const began = performance.now();
    const moved = accepted > previous.tally.accepted || this.#flies;
    const sample =
      moved || !previous.sample
        ? (this.#sharedRow() ?? this.#measure())
        : { ...previous.sample, sweeps, acceptance: null };
    this.samples.push(sample);

    const affordable = moved
      ? (Number(trials - previous.trials) * REST * this.#cost) / (began - previous.at)
      : Infinity;
    const [least, most] = [GROWTH.least, this.#large ? GROWTH.mostWhenLarge : GROWTH.most].map(
      (growth) => (growth - 1) * Number(trials - this.#origin),
    );
    this.due = this.#dueAfter(Math.min(most, Math.max(least, affordable)));
    this.#previous = { ...momentOf(this.run.simulation), at: performance.now(), sample };
  }

  get #large(): boolean {
    return this.run.simulation.n > LARGE_SYSTEM;
  }

  #measure(): Sample {
    const began = performance.now();
    const { simulation, observer } = this.run;
    const [columns, seen] = [columnsFor(simulation.dynamics, [...this.extras]), observer.observe(PRESSURE_WINDOWS)];
    const sample: Sample = seen.sample(columns, this.#previous);
    // They vouch for the averages that are shown with the extras.
    if (this.extras.size > 0) sample.slow = seen.slowModes(this.#slowModes);
    this.#cost = performance.now() - began;
    return sample;
  }

  /** A sample of a large system stops it for several sweeps, so the run's own rows serve as samples too. */
  #sharedRow(): Sample | undefined {
    if (!this.#large || this.extras.size > 0 || this.#cost === 0) return undefined;
    return [...this.run.samples()].find(({ sweeps }) => sweeps === this.run.simulation.sweeps);
  }

  #dueAfter(wait: number): bigint {
    const { simulation, plan } = this.run;
    // Flights are sampled at whole sweeps. The pressure of a few collisions would be mere noise.
    const unit = BigInt(this.#flies ? simulation.n : 1);
    const due = ((simulation.trials + BigInt(Math.ceil(wait)) + unit - 1n) / unit) * unit;
    return this.#large && plan.rows ? earlier(due, nextTime(plan.rows, simulation.trials, simulation.n)) : due;
  }
}
