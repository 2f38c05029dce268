// Tests that need an outside program skip without it, and say why. Under `.ci/run` a missing one is a failure.
import { describe, test } from "vitest";

export { findProgram } from "./programs.js";

/** A suite that runs only if `found` is truthy. `what` names the program and how to get it. */
export function describeWith(what: string, found: unknown, title: string, suite: () => void): void {
  if (found) describe(title, suite);
  else if (process.env.REQUIRE_PROGRAMS) {
    test(title, () => {
      throw new Error(`This test needs ${what}`);
    });
  } else test(title, ({ skip }) => skip(`needs ${what}`));
}
