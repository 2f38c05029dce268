import { readFileSync } from "node:fs";

/** It passes over the byte-order mark that an editor may have added. */
export function readJson(path: string): unknown {
  return JSON.parse(new TextDecoder().decode(readFileSync(path)));
}

/** For a file that people may read. */
export function indentedJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
