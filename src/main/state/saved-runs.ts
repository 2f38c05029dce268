// The window's runs folder.
import { rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { z } from "zod";
import type { RunEntry } from "../../protocol/runs.js";
import { claimExisting, FILES, forgetCrash, holdsRun, stateOf } from "../../runs/folder.js";
import type { FolderLock } from "../../runs/lock.js";
import { titleIn } from "../../runs/title.js";
import { usageOf } from "../../runs/usage.js";
import { freshPath } from "../../support/fresh-path.js";
import { readJson } from "../../support/json.js";
import type { Bin } from "./bin.js";
import { Shelf } from "./shelf.js";

const factsSchema = z.object({
  n: z.number(),
  packingFraction: z.number(),
  method: z.string(),
  seed: z.number(),
  reached: z.number(),
});

function factsIn(folder: string): RunEntry["facts"] {
  try {
    return factsSchema.parse(readJson(join(folder, FILES.settings)));
  } catch {
    return undefined;
  }
}

export class SavedRuns extends Shelf {
  constructor(
    folder: string,
    private readonly bin: Bin,
  ) {
    super(folder, "run", holdsRun);
  }

  /** The latest first. */
  list(): RunEntry[] {
    const entries = this.names().map((name): RunEntry => {
      const folder = join(this.folder, name);
      const saved = statSync(join(folder, FILES.checkpoint), { throwIfNoEntry: false }) ?? statSync(folder);
      return {
        name,
        title: titleIn(folder),
        state: stateOf(folder),
        savedAt: saved.mtimeMs,
        facts: factsIn(folder),
        ...usageOf(folder),
      };
    });
    return entries.sort((a, b) => b.savedAt - a.savedAt);
  }

  /** A place for a new run, named by the local time. */
  freshPath(): string {
    return freshPath(this.folder);
  }

  /** The lock travels with the folder, so no other process can come in between. */
  delete(name: string): void {
    this.#holding(name, ({ folder, file }) => rmSync(join(this.bin.add("runs", folder), basename(file))));
  }

  /** From now on it counts as saved, at its last checkpoint. */
  dismissCrash(name: string): void {
    this.#holding(name, ({ folder }) => forgetCrash(folder));
  }

  #holding(name: string, work: (lock: FolderLock) => void): void {
    const lock = claimExisting(this.pathOf(name));
    try {
      work(lock);
    } finally {
      lock.release();
    }
  }
}
