// Tests that need an outside program skip without it, and say why. In CI a missing program is a failure.
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, test } from "vitest";

/** The first of these programs that is on the PATH, or in the folders where Debian keeps daemons. */
export function findProgram(...names: string[]): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/sbin"];
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** A suite that runs only if `found` is truthy. `what` names the program and how to get it. */
export function describeWith(what: string, found: unknown, title: string, suite: () => void): void {
  if (found) describe(title, suite);
  else if (process.env.CI === "true") {
    test(title, () => {
      throw new Error(`CI needs ${what}`);
    });
  } else test(title, ({ skip }) => skip(`needs ${what}`));
}
