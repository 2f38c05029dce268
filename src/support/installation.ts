// Where Hexcage itself lies, and where its window keeps things.
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

/** The path of something that the build made, whether this code runs bundled or from source. */
export function builtFile(name: string): string {
  return require.resolve(`#out/${name}`);
}

export const PACKAGE_FOLDER = dirname(require.resolve("#package.json"));
export const COMMAND_SCRIPT = join(PACKAGE_FOLDER, "bin/hexcage.js");
export const VERSION = (require("#package.json") as { version: string }).version;

export const homeFolder = (): string => process.env.HEXCAGE_HOME || join(homedir(), "Hexcage");
