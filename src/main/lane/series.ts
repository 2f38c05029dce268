// The live charts' samples. Each is taken at a Monte Carlo time that was fixed beforehand, never after so many events.
import { msd } from "../../analysis/dynamics.js";
import { phi6 } from "../../analysis/order.js";
import type { Sample } from "../../protocol/lane.js";
import type { Simulation } from "../../simulation/simulation.js";
import type { Run } from "../runs/run.js";

/**
 * Each time is this many times the one before. The lower end bounds the memory, at 463 samples a decade however long
 * the run; the upper end keeps the curves smooth where the first decades rush by.
 */
const GROWTH = { least: 1.005, most: 1.4 };
const FIRST_SWEEPS = 0.01;
/** Between those ends, the run goes on for this many times as long as a sample takes. */
const REST = 30;

export class Series {
  readonly samples: Sample[] = [];
  /** When the next sample is due, in trials. */
  due: bigint;
  private readonly simulation: Simulation;
  #fresh = true;
  #previous: { trials: bigint; accepted: number; at: number };

  /** A resumed run's charts begin with some of its rows. */
  constructor(run: Run) {
    this.simulation = run.simulation;
    const [times, phi6, msd, acceptance] = (["sweeps", "phi6", "msd", "acceptance"] as const).map((name) =>
      run.column(name),
    );
    const defined = (value: number): number | null => (Number.isNaN(value) ? null : value);
    times.forEach((sweeps, k) => {
      if (sweeps <= GROWTH.least * (this.samples.at(-1)?.sweeps ?? 0)) return;
      this.samples.push({ sweeps, phi6: defined(phi6[k]), msd: msd[k], acceptance: defined(acceptance[k]) });
    });
    const { trials, accepted, n } = run.simulation;
    this.#previous = { trials, accepted, at: performance.now() };
    this.due = trials + BigInt(Math.ceil(FIRST_SWEEPS * n));
  }

  take(): void {
    const { simulation } = this;
    const { trials, accepted, sweeps } = simulation;
    const began = performance.now();
    const span = Number(trials - this.#previous.trials);
    const moves = accepted - this.#previous.accepted;
    const before = this.samples.at(-1);
    const state =
      moves === 0 && before && !this.#fresh
        ? before
        : { phi6: phi6(simulation.configuration()), msd: msd(simulation.displacements()) };
    this.samples.push({ sweeps, phi6: state.phi6, msd: state.msd, acceptance: moves > 0 ? moves / span : null });

    this.#fresh = false;
    const ended = performance.now();
    const affordable = moves > 0 ? (span * REST * (ended - began)) / (began - this.#previous.at) : Infinity;
    const now = Number(trials);
    this.due =
      trials + BigInt(Math.ceil(Math.min(now * (GROWTH.most - 1), Math.max(now * (GROWTH.least - 1), affordable))));
    this.#previous = { trials, accepted, at: ended };
  }
}
