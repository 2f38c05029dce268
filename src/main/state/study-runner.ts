// The studies of the window: the latest of each kind, of which one runs at a time.
import type { Shared } from "../../protocol/api.js";
import type { StudyView } from "../../protocol/studies.js";
import { withChoices } from "../../studies/choices.js";
import { firstDifference, StudyFolder } from "../../studies/folder.js";
import { STUDY_FORMS, type StudyName } from "../../studies/forms.js";
import { createJob, studyOf } from "../../studies/job.js";
import { InputError } from "../../support/errors.js";
import { KeptStudy } from "./kept-study.js";
import type { SavedStudies } from "./saved-studies.js";

export class StudyRunner {
  /** The latest last. One from before this start of the app is only a path until it is asked for. */
  readonly #studies: Map<StudyName, KeptStudy | string>;

  /** `quiet` is told while a study is timing itself, so that nothing else of ours competes. */
  constructor(
    private readonly saved: SavedStudies,
    private readonly quiet: (wanted: boolean) => void,
  ) {
    this.#studies = new Map(saved.latest());
  }

  get running(): StudyName | undefined {
    return this.#opened.find(({ state }) => state === "running")?.folder.job.study;
  }

  get latest(): Shared["study"] {
    const name = [...this.#studies.keys()].at(-1);
    return name && { name, running: name === this.running };
  }

  /** The same settings again, with the same seed or none, go on where an unfinished study stopped. */
  start(study: StudyName, settings: Record<string, unknown>): void {
    if (this.running)
      throw new InputError(
        `The study "${STUDY_FORMS[this.running].title}" is still running. Wait for it, or cancel it.`,
      );
    const last = this.#open(study);
    const unfinished = last?.state === "done" ? undefined : last?.folder;
    const seeded = { ...settings, seed: settings.seed ?? unfinished?.job.settings.seed };
    const job = createJob(study, withChoices(study, seeded, unfinished?.job));
    const goesOn = unfinished && !firstDifference(unfinished.job, job);
    const kept = new KeptStudy(
      goesOn ? StudyFolder.claim(unfinished.path, study, job.settings) : this.saved.create(job),
    );

    this.quiet(Boolean(studyOf(job).timed));
    void kept.run().then(() => this.quiet(false));
    this.#studies.delete(study);
    this.#studies.set(study, kept);
  }

  async cancel(): Promise<void> {
    await Promise.all(this.#opened.map((kept) => kept.cancel()));
  }

  /** Null if there is nothing, or nothing newer than the edition that the viewer has. */
  view(study: StudyName, have?: string): StudyView | null {
    return this.#open(study)?.view(have) ?? null;
  }

  get #opened(): KeptStudy[] {
    return [...this.#studies.values()].filter((kept) => typeof kept !== "string");
  }

  /** A folder that can't be opened is complained of once, and then left alone. */
  #open(study: StudyName): KeptStudy | undefined {
    const known = this.#studies.get(study);
    if (typeof known !== "string") return known;
    try {
      const kept = new KeptStudy(StudyFolder.open(known));
      this.#studies.set(study, kept);
      return kept;
    } catch (error) {
      this.#studies.delete(study);
      throw error;
    }
  }
}
