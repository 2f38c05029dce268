import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { type Preferences, preferencesSchema } from "../../protocol/preferences.js";
import type { Settings } from "../../simulation/settings.js";
import { checkStart } from "../../simulation/starts/index.js";
import { writeAtomically } from "../../support/atomic-file.js";
import { attempting, fileError } from "../../support/file-errors.js";
import { indentedJson, readJson } from "../../support/json.js";
import { validated } from "../../support/validation.js";

const FILE = "preferences.json";

/** A file that can't be understood is set aside, so that the next save doesn't destroy it. */
function loadPreferences(home: string): { preferences: Preferences; warning?: string } {
  const path = join(home, FILE);
  try {
    const preferences = validated(preferencesSchema, readJson(path));
    if (preferences.settings) checkStart(preferences.settings);
    return { preferences };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return { preferences: {} };
    if (!code) renameSync(path, `${path}.damaged`);
    const advice = `The defaults apply${code ? "" : `, and the file is kept as ${FILE}.damaged`}.`;
    return { preferences: {}, warning: fileError(`read ${path}`, error, advice).message };
  }
}

function savePreferences(home: string, preferences: Preferences): void {
  const path = join(home, FILE);
  const write = (): void => {
    mkdirSync(home, { recursive: true });
    // The server's thread mustn't wait long.
    writeAtomically(path, indentedJson(preferences), { patienceSeconds: 1 });
  };
  attempting(`save the settings in ${path}`, write, "Set HEXCAGE_HOME to a writable folder.");
}

/** Disks can be compressed to a density at which they could not be started. */
function canStart(settings: Settings): boolean {
  try {
    checkStart(settings);
    return true;
  } catch {
    return false;
  }
}

/** The one copy that all pages share. */
export class PreferenceStore {
  #current?: Preferences;

  constructor(private readonly home: string) {}

  get current(): Preferences {
    return this.#current ?? this.load().preferences;
  }

  load(): ReturnType<typeof loadPreferences> {
    const loaded = loadPreferences(this.home);
    this.#current = loaded.preferences;
    return loaded;
  }

  update({ settings, ...change }: z.output<typeof preferencesSchema>): void {
    this.#current = { ...this.current, ...change, ...(settings && canStart(settings) && { settings }) };
    savePreferences(this.home, this.#current);
  }
}
