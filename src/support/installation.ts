import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** The path of something that the build made, whether this code runs bundled or from source. */
export function builtFile(name: string): string {
  return require.resolve(`#out/${name}`);
}

export const VERSION = (require("#package.json") as { version: string }).version;
