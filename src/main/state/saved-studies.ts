// The window's studies folder.
import { existsSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import type { StudyEntry } from "../../protocol/studies.js";
import { titleIn } from "../../runs/title.js";
import { holdsStudy, StudyFolder, studyIn } from "../../studies/folder.js";
import type { Job } from "../../studies/job.js";
import { REPORT } from "../../studies/report.js";
import { freshPath } from "../../support/fresh-path.js";
import type { Bin } from "./bin.js";
import { Shelf } from "./shelf.js";

export class SavedStudies extends Shelf {
  constructor(
    folder: string,
    private readonly bin: Bin,
  ) {
    super(folder, "study", holdsStudy);
  }

  /** The latest first. */
  list(): StudyEntry[] {
    const entries = this.names().map((name): StudyEntry => {
      const path = join(this.folder, name);
      const state = existsSync(join(path, REPORT)) ? "done" : "unfinished";
      return { name, title: titleIn(path), state, ...studyIn(path) };
    });
    return entries.sort((a, b) => b.madeAt - a.madeAt);
  }

  create({ study, settings }: Job): StudyFolder {
    const path = freshPath(this.folder, `${study}_`);
    try {
      return StudyFolder.claim(path, study, settings);
    } catch (error) {
      try {
        rmdirSync(path);
      } catch {
        // Not even the empty folder was made.
      }
      throw error;
    }
  }

  delete(name: string): void {
    this.bin.add("studies", this.pathOf(name));
  }
}
