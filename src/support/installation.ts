// Where Hexcage itself lies.
import { createRequire } from "node:module";
import { dirname } from "node:path";

const require = createRequire(import.meta.url);

/** The path of something that the build made, whether this code runs bundled or from source. */
export function builtFile(name: string): string {
  return require.resolve(`#out/${name}`);
}

export const PACKAGE_FOLDER = dirname(require.resolve("#package.json"));
export const VERSION = (require("#package.json") as { version: string }).version;
