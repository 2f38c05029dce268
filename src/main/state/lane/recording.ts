// A trajectory in the window, where nobody knows beforehand how fast the run will go. Trouble ends it, and not the run.
import type { SaveStatus } from "../../../protocol/runs.js";
import type { Run } from "../../../runs/run.js";
import type { Spacing } from "../../../runs/spacing.js";
import { InputError } from "../../../support/errors.js";
import { fileError } from "../../../support/file-errors.js";
import { fileSize, typeset } from "../../../support/numbers.js";

/** A position and its image flags in three dimensions, and the exact position. */
const BYTES_PER_DISK = 40;
const MOST_PER_SECOND = { bytes: 20e6, frames: 200 };
/** What may come at once, as the first decades of a logarithmic spacing do: whichever is more. */
const BURST = { seconds: 5, frames: 40 };

export class Recording {
  readonly #mostPerSecond: number;
  readonly #burst: number;
  /** The frames that have come in excess of the rate, as of the latest. */
  #excess = { frames: 0, at: 0 };

  constructor(
    private readonly run: Run,
    private notice?: string,
  ) {
    const bySize = MOST_PER_SECOND.bytes / (BYTES_PER_DISK * run.simulation.n);
    this.#mostPerSecond = Math.min(MOST_PER_SECOND.frames, bySize);
    this.#burst = Math.max(BURST.frames, BURST.seconds * this.#mostPerSecond);
  }

  get status(): Pick<SaveStatus, "recording" | "recordingNotice"> {
    return { recording: this.run.plan.frames ?? undefined, recordingNotice: this.notice };
  }

  set(spacing: Spacing | null): void {
    this.notice = undefined;
    this.#excess = { frames: 0, at: 0 };
    this.run.record(spacing);
  }

  /** In the place of the run's own. */
  takeWhatIsDue(): void {
    const { run } = this;
    const framing = run.isFrameDue;
    try {
      run.takeWhatIsDue();
    } catch (error) {
      if (!framing || !(error instanceof InputError)) throw error;
      this.#stop((error.cause ? fileError("write the trajectory", error.cause) : error).message);
      return;
    }
    if (!framing || !this.#isTooFast()) return;
    const most = `${MOST_PER_SECOND.frames} frames or ${fileSize(MOST_PER_SECOND.bytes)}`;
    this.#stop(`It came to more than ${most} a second. Record less often, or lower the speed.`);
  }

  #isTooFast(): boolean {
    const at = performance.now() / 1000;
    const frames = 1 + Math.max(0, this.#excess.frames - this.#mostPerSecond * (at - this.#excess.at));
    this.#excess = { frames, at };
    return frames > this.#burst;
  }

  #stop(cause: string): void {
    this.notice = `The recording stopped at sweep ${typeset(this.run.simulation.sweeps)}. ${cause}`;
    try {
      this.run.record(null);
    } catch (error) {
      // It has stopped all the same. The checkpoint that says so comes with the next save.
      if (!(error instanceof InputError)) throw error;
    }
  }
}
