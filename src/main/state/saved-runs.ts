// The window's runs folder. A page names a run only by its folder's name, and reaches nothing outside.
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { RunEntry } from "../../protocol/runs.js";
import { claimExisting, FILES, holdsRun } from "../../runs/folder.js";
import { holdersOf } from "../../runs/lock.js";
import { InputError } from "../../support/errors.js";
import { attempting } from "../../support/file-errors.js";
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
      return { name, state, savedAt: saved.mtimeMs, facts: factsIn(folder) };
    });
    return entries.sort((a, b) => b.savedAt - a.savedAt);
  }

  pathOf(name: string): string {
    if (!this.#names().includes(name)) throw new InputError(`There is no run "${name}" in ${this.folder}.`);
    return join(this.folder, name);
  }

  /** A place for a new run, named by the local time. */
  freshPath(): string {
    const stamp = new Date().toLocaleString("sv").replace(" ", "_").replaceAll(":", "-");
    for (let k = 1; ; k++) {
      const path = join(this.folder, k > 1 ? `${stamp}_${k}` : stamp);
      if (!existsSync(path)) return path;
    }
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
