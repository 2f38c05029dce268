// The studies of the window: the latest of each kind, of which one runs at a time.
import { randomUUID } from "node:crypto";
import type { Shared } from "../../protocol/api.js";
import type { StudyView } from "../../protocol/studies.js";
import { STUDY_FORMS, type StudyName } from "../../studies/forms.js";
import { createJob, studyOf } from "../../studies/job.js";
import { runInPool } from "../../studies/pool.js";
import { TaskResults } from "../../studies/task-results.js";
import { InputError } from "../../support/errors.js";

interface Entry {
  id: string;
  results: TaskResults;
  state: StudyView["state"];
  cancel(): Promise<void>;
}

export class StudyRunner {
  readonly #entries = new Map<StudyName, Entry>();

  /** `quiet` is told while a study is timing itself, so that nothing else of ours competes. */
  constructor(private readonly quiet: (wanted: boolean) => void) {}

  get running(): StudyName | undefined {
    return [...this.#entries].find(([, { state }]) => state === "running")?.[0];
  }

  get latest(): Shared["study"] {
    const name = [...this.#entries.keys()].at(-1);
    return name && { name, running: name === this.running };
  }

  /** The same settings again, with the same seed or none, go on where an unfinished study stopped. */
  start(study: StudyName, settings: Record<string, unknown>): void {
    if (this.running)
      throw new InputError(
        `The study "${STUDY_FORMS[this.running].title}" is still running. Wait for it, or cancel it.`,
      );
    const last = this.#entries.get(study);
    const unfinished = last?.state === "done" ? undefined : last?.results;
    const job = createJob(study, { ...settings, seed: settings.seed ?? unfinished?.job.settings.seed });
    const results =
      unfinished && JSON.stringify(unfinished.job) === JSON.stringify(job) ? unfinished : new TaskResults(job);

    const controller = new AbortController();
    this.quiet(Boolean(studyOf(job).timed));
    const ended = runInPool(results, { signal: controller.signal }).then(() => {
      entry.state = !results.shortfall() ? "done" : controller.signal.aborted ? "cancelled" : "failed";
      this.quiet(false);
    });
    const cancel = (): Promise<void> => {
      controller.abort();
      return ended;
    };
    const entry: Entry = { id: randomUUID(), results, state: "running", cancel };
    this.#entries.delete(study);
    this.#entries.set(study, entry);
  }

  async cancel(): Promise<void> {
    await Promise.all([...this.#entries.values()].map((entry) => entry.cancel()));
  }

  /** Null if there is nothing, or nothing newer than the edition that the viewer has. */
  view(study: StudyName, have?: string): StudyView | null {
    const entry = this.#entries.get(study);
    if (!entry) return null;
    const { id, results, state } = entry;
    const { done, tasks, job } = results;
    const edition = `${id} ${state} ${done}`;
    if (edition === have) return null;
    const message = state === "running" ? undefined : results.plainShortfall();
    return { edition, state, settings: job.settings, done, total: tasks.length, findings: results.findings(), message };
  }
}
