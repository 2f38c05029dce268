import cliProgress from "cli-progress";

const { Format, SingleBar } = cliProgress;

/** Work that ends sooner than this shows no bar. */
const QUIET_MILLISECONDS = 400;

/** A bar with the time left, on standard error. In a log it is a line every ten seconds. */
export class Progress {
  readonly #bar = new SingleBar({
    format: "{bar} {percentage}%  {left}{note}",
    barsize: 30,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    clearOnComplete: process.stderr.isTTY,
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: 10_000,
  });
  /** Where the current stretch of work was first seen. */
  #first?: { share: number; at: number };
  #shown = false;

  show(share: number, note: string): void {
    const now = performance.now();
    if (!this.#first || share < this.#first.share) this.#first = { share, at: now };
    const elapsed = now - this.#first.at;
    if (!this.#shown && elapsed < QUIET_MILLISECONDS) return;
    const seconds = Math.ceil(((elapsed / 1000) * (1 - share)) / (share - this.#first.share));
    const payload = {
      note,
      left: Number.isFinite(seconds) ? `${Format.TimeFormat(seconds, { autopaddingChar: "" }, 1)} left  ` : "",
    };
    if (this.#shown) this.#bar.update(share, payload);
    else this.#bar.start(1, share, payload);
    this.#shown = true;
  }

  end(): void {
    if (this.#shown) this.#bar.stop();
    this.#shown = false;
    this.#first = undefined;
  }
}
