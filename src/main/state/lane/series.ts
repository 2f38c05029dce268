// The live charts' samples. Each is taken at a Monte Carlo time that was fixed beforehand, never after so many events.
import { OBSERVABLES, type Sample, sampleOf, USUAL_OBSERVABLES } from "../../../runs/observables.js";
import type { Mark } from "../../../runs/observer.js";
import type { Run } from "../../../runs/run.js";
import { earlier, sweepsToTrials } from "../../../simulation/clock.js";

/**
 * Each time is this many times the one before. The lower end bounds the memory, at 463 samples a decade however long
 * the run; the upper end keeps the curves smooth where the first decades rush by, as far as their cost allows.
 */
const GROWTH = { least: 1.005, most: 1.4, mostWhenLarge: 2.5 };
export const LARGE_SYSTEM = 100_000;
const FIRST_SWEEPS = 0.01;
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
  withPressure: boolean;
  /** The times grow from the latest change, so that what follows it is seen as finely as the start. */
  readonly #origin: bigint;
  #previous: Mark & { at: number; sample?: Sample };

  constructor(
    private readonly run: Run,
    readonly samples = thinnedRows(run),
  ) {
    const { trials, accepted, n } = run.simulation;
    this.withPressure = samples.at(-1)?.pressure !== undefined;
    this.#origin = earlier(trials, sweepsToTrials(run.plan.changes?.at(-1)?.sweeps ?? 0, n));
    this.#previous = { trials, accepted, at: performance.now() };
    this.due = trials + BigInt(Math.ceil(FIRST_SWEEPS * n));
  }

  take(): void {
    const { trials, accepted, sweeps, n } = this.run.simulation;
    const previous = this.#previous;
    const began = performance.now();
    const moved = accepted > previous.accepted;
    const columns = this.withPressure ? OBSERVABLES : USUAL_OBSERVABLES;
    const sample =
      moved || !previous.sample
        ? sampleOf(columns, this.run.observer.observe(columns, previous, PRESSURE_WINDOWS))
        : { ...previous.sample, sweeps, acceptance: null };
    this.samples.push(sample);

    const ended = performance.now();
    const affordable = moved
      ? (Number(trials - previous.trials) * REST * (ended - began)) / (began - previous.at)
      : Infinity;
    const [least, most] = [GROWTH.least, n > LARGE_SYSTEM ? GROWTH.mostWhenLarge : GROWTH.most].map(
      (growth) => (growth - 1) * Number(trials - this.#origin),
    );
    this.due = trials + BigInt(Math.ceil(Math.min(most, Math.max(least, affordable))));
    this.#previous = { trials, accepted, at: ended, sample };
  }
}
