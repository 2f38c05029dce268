// The window's runs folder. A page names a run only by its folder's name, and reaches nothing outside.
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { RunEntry } from "../../protocol/runs.js";
import { claimExisting, FILES, holdsRun } from "../../runs/folder.js";
import { holdersOf } from "../../runs/lock.js";
import { titleIn } from "../../runs/title.js";
import { usageOf } from "../../runs/usage.js";
import { InputError } from "../../support/errors.js";
import { attempting } from "../../support/file-errors.js";
import { freshPath } from "../../support/fresh-path.js";
import { readJson } from "../../support/json.js";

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

export class SavedRuns {
  constructor(readonly folder: string) {}

  /** The latest first. */
  list(): RunEntry[] {
    const entries = this.#names().map((name): RunEntry => {
      const folder = join(this.folder, name);
      const holders = holdersOf(folder);
      const state = holders.some(({ alive }) => alive) ? "busy" : holders.length > 0 ? "crashed" : "saved";
      const saved = statSync(join(folder, FILES.checkpoint), { throwIfNoEntry: false }) ?? statSync(folder);
      return {
        name,
        title: titleIn(folder),
        state,
        savedAt: saved.mtimeMs,
        facts: factsIn(folder),
        ...usageOf(folder),
      };
    });
    return entries.sort((a, b) => b.savedAt - a.savedAt);
  }

  pathOf(name: string): string {
    if (!this.#names().includes(name)) throw new InputError(`There is no run "${name}" in ${this.folder}.`);
    return join(this.folder, name);
  }

  /** A place for a new run, named by the local time. */
  freshPath(): string {
    return freshPath(this.folder);
  }

  delete(name: string): void {
    const path = this.pathOf(name);
    const lock = claimExisting(path);
    try {
      attempting(`delete ${path}`, () => rmSync(path, { recursive: true }));
    } finally {
      lock.release();
    }
  }

  #names(): string[] {
    const entries = existsSync(this.folder) ? readdirSync(this.folder, { withFileTypes: true }) : [];
    return entries
      .filter((entry) => entry.isDirectory() && holdsRun(join(this.folder, entry.name)))
      .map(({ name }) => name);
  }
}
