// The studies of the window, by their folders' names. One runs at a time.
import type { StudyList, StudyView } from "../../protocol/studies.js";
import { withChoices } from "../../studies/choices.js";
import { StudyFolder } from "../../studies/folder.js";
import { STUDY_FORMS, type StudyName } from "../../studies/forms.js";
import { createJob, studyOf } from "../../studies/job.js";
import { InputError } from "../../support/errors.js";
import { KeptStudy } from "./kept-study.js";
import type { SavedStudies } from "./saved-studies.js";

export class StudyRunner {
  /** Those that a page has asked for. */
  readonly #opened = new Map<string, KeptStudy>();

  /** `quiet` is told while a study is timing itself, so that nothing else of ours competes. */
  constructor(
    readonly saved: SavedStudies,
    private readonly quiet: (wanted: boolean) => void,
  ) {}

  get running(): KeptStudy | undefined {
    return [...this.#opened.values()].find(({ state }) => state === "running");
  }

  list(): StudyList {
    const studies = this.saved.list().map((entry) => {
      const state = entry.state === "unfinished" && this.#opened.get(entry.name)?.state;
      return state === "running" || state === "failed" ? { ...entry, state } : entry;
    });
    return { folder: this.saved.folder, studies };
  }

  /** Always in a new folder, whose name it returns. */
  start(study: StudyName, settings: Record<string, unknown>): string {
    this.#refuseSecond();
    return this.#run(this.saved.create(createJob(study, withChoices(study, settings))));
  }

  /** Runs what is missing. */
  continue(name: string): void {
    if (name === this.running?.name) return;
    this.#refuseSecond();
    const { path, job } = StudyFolder.open(this.saved.pathOf(name));
    this.#run(StudyFolder.claim(path, job.study, job.settings));
  }

  async cancel(name: string): Promise<void> {
    await this.#opened.get(name)?.cancel();
  }

  delete(name: string): void {
    if (name === this.running?.name) throw new InputError(`The study ${name} is running. Cancel it first.`);
    this.saved.delete(name);
    this.#opened.delete(name);
  }

  /** Null if there is nothing newer than the edition that the viewer has. */
  view(name: string, have?: string): StudyView | null {
    let kept = this.#opened.get(name);
    if (!kept || kept.isOutdated) {
      this.#opened.delete(name);
      kept = new KeptStudy(StudyFolder.open(this.saved.pathOf(name)));
      this.#opened.set(name, kept);
    }
    return kept.view(have);
  }

  #refuseSecond(): void {
    const study = this.running?.folder.job.study;
    if (study)
      throw new InputError(`The study "${STUDY_FORMS[study].title}" is still running. Wait for it, or cancel it.`);
  }

  #run(folder: StudyFolder): string {
    const kept = new KeptStudy(folder);
    this.#opened.set(kept.name, kept);
    this.quiet(Boolean(studyOf(folder.job).timed));
    void kept.run().then(() => this.quiet(false));
    return kept.name;
  }
}
