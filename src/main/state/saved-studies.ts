// The window's studies folder.
import { readdirSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { StudyFolder, studyIn } from "../../studies/folder.js";
import type { StudyName } from "../../studies/forms.js";
import type { Job } from "../../studies/job.js";
import { freshPath } from "../../support/fresh-path.js";

export class SavedStudies {
  constructor(private readonly folder: string) {}

  /** The path of the latest study of each kind, the latest of all last. */
  latest(): Map<StudyName, string> {
    const found = this.#paths().flatMap((path) => {
      const held = studyIn(path);
      return held ? { ...held, path } : [];
    });
    const latest = new Map<StudyName, string>();
    for (const { study, path } of found.sort((a, b) => a.madeAt - b.madeAt)) {
      latest.delete(study);
      latest.set(study, path);
    }
    return latest;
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

  #paths(): string[] {
    try {
      return readdirSync(this.folder).map((name) => join(this.folder, name));
    } catch {
      return [];
    }
  }
}
