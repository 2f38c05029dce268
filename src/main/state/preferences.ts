import { mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { type Preferences, preferencesSchema } from "../../protocol/preferences.js";
import { checkStart } from "../../simulation/starts/index.js";
import { InputError, messageOf } from "../../support/errors.js";
import { validated } from "../../support/validation.js";

const FILE = "preferences.json";

/** A file that can't be understood is set aside, so that the next save doesn't destroy it. */
export function loadPreferences(home: string): { preferences: Preferences; warning?: string } {
  const path = join(home, FILE);
  try {
    const preferences = validated(preferencesSchema, JSON.parse(new TextDecoder().decode(readFileSync(path))));
    if (preferences.settings) checkStart(preferences.settings);
    return { preferences };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return { preferences: {} };
    if (!code) renameSync(path, `${path}.damaged`);
    const fate = code ? "" : ` It is kept as ${FILE}.damaged.`;
    return { preferences: {}, warning: `${path} can't be read (${messageOf(error)}), so the defaults apply.${fate}` };
  }
}

export function savePreferences(home: string, preferences: Preferences): void {
  try {
    mkdirSync(home, { recursive: true });
    writeFileAtomic.sync(join(home, FILE), `${JSON.stringify(preferences, null, 2)}\n`, { fsync: false });
  } catch (error) {
    throw new InputError(`The settings can't be saved (${messageOf(error)}). Set HEXCAGE_HOME to a writable folder.`);
  }
}
