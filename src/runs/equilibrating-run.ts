// A run before its clock starts, or while it stands still for an equilibration. It is checkpointed as at any other time.
import { type Equilibrating, Equilibrator } from "../simulation/equilibrate.js";
import type { Checkpoint } from "./checkpoint.js";
import type { Claim } from "./lock.js";
import { Recorder } from "./recorder.js";

export function saveOnce(claim: Claim, checkpoint: Checkpoint): void {
  new Recorder(claim, checkpoint, Array.from(checkpoint.rows)).close();
}

export class EquilibratingRun {
  readonly #equilibrator: Equilibrator;
  #savedAt = performance.now();

  constructor(
    private checkpoint: Checkpoint,
    equilibrating: Equilibrating,
    private readonly keep: (checkpoint: Checkpoint) => void,
  ) {
    this.#equilibrator = new Equilibrator(checkpoint.state, equilibrating);
  }

  get share(): number {
    return this.#equilibrator.share;
  }

  /** Returns the checkpoint to run from, once the equilibration is done. */
  advance(milliseconds: number): Checkpoint | undefined {
    const state = this.#equilibrator.advance(milliseconds);
    if (state) return { ...this.checkpoint, state, equilibrating: undefined };
    if (performance.now() - this.#savedAt >= 1000 * this.checkpoint.plan.checkpointSeconds) this.save();
    return undefined;
  }

  save(): void {
    this.keep({ ...this.checkpoint, equilibrating: this.#equilibrator.save() });
    this.checkpoint = { ...this.checkpoint, isPrevious: false };
    this.#savedAt = performance.now();
  }
}
