// One study of the window, in its folder.
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import type { StudyView } from "../../protocol/studies.js";
import { titleIn } from "../../runs/title.js";
import type { StudyFolder } from "../../studies/folder.js";
import { runInPool } from "../../studies/pool.js";
import { REPORT, writeReport } from "../../studies/report.js";
import { TaskResults } from "../../studies/task-results.js";
import { messageOf } from "../../support/errors.js";
import { attempting } from "../../support/file-errors.js";
import { shellWord } from "../../support/shell-word.js";

/** How often a study that rests looks for what a terminal has added to its folder. */
const COLLECT_MILLISECONDS = 1000;

export class KeptStudy {
  readonly #id = randomUUID();
  readonly #results: TaskResults;
  readonly #controller = new AbortController();
  #state: StudyView["state"] = "unfinished";
  #folderError?: string;
  #ended?: Promise<void>;
  #collectedAt = performance.now();

  constructor(readonly folder: StudyFolder) {
    this.#results = attempting(`read ${folder.path}`, () => new TaskResults(folder.job, folder));
    this.#finishIfComplete();
  }

  get state(): StudyView["state"] {
    return this.#state;
  }

  get name(): string {
    return basename(this.folder.path);
  }

  /** Whether its folder has gone while it rested. One that runs finds that out by itself, and says so. */
  get isOutdated(): boolean {
    return this.#state !== "running" && this.folder.isLost;
  }

  /** Runs what is missing. */
  run(): Promise<void> {
    const { signal } = this.#controller;
    this.#state = "running";
    this.#ended = runInPool(this.#results, { signal, stopIfUnsaved: true }).then(
      () => {
        this.#state = signal.aborted ? "cancelled" : "failed";
        this.#finishIfComplete();
      },
      (error) => this.#fail(error),
    );
    return this.#ended;
  }

  async cancel(): Promise<void> {
    this.#controller.abort();
    await this.#ended;
  }

  /** Null if there is nothing newer than the edition that the viewer has. */
  view(have?: string): StudyView | null {
    this.#collect();
    const [results, state] = [this.#results, this.#state];
    const { done, tasks, job } = results;
    const activity = state === "running" ? results.activity : "";
    const title = titleIn(this.folder.path);
    const edition = `${this.#id} ${state} ${done}${activity} ${title}`;
    if (edition === have) return null;
    return {
      edition,
      name: this.name,
      title,
      state,
      ...job,
      done,
      total: tasks.length,
      activity,
      findings: results.findings(),
      message: state === "running" ? undefined : (this.#folderError ?? results.plainShortfall()),
      folder: this.folder.path,
      command: `hexcage resume ${shellWord(this.folder.path)}`,
    };
  }

  #collect(): void {
    if (this.#state === "running" || this.#state === "done") return;
    if (performance.now() - this.#collectedAt < COLLECT_MILLISECONDS) return;
    try {
      this.#results.collect();
    } catch {
      // Running it says what is wrong with the folder.
    }
    this.#finishIfComplete();
    this.#collectedAt = performance.now();
  }

  #finishIfComplete(): void {
    if (this.#results.done < this.#results.tasks.length) return;
    try {
      this.folder.refuseIfLost();
      if (!existsSync(join(this.folder.path, REPORT))) writeReport(this.folder, this.#results.findings());
      this.#state = "done";
      this.#folderError = undefined;
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#state = "failed";
    this.#folderError = messageOf(error);
  }
}
