// Tests that need an outside program skip without it, and say why. In CI a missing program is a failure.
import { describe, test } from "vitest";

export { findProgram } from "./programs.js";

/** A suite that runs only if `found` is truthy. `what` names the program and how to get it. */
export function describeWith(what: string, found: unknown, title: string, suite: () => void): void {
  if (found) describe(title, suite);
  else if (process.env.CI === "true") {
    test(title, () => {
      throw new Error(`CI needs ${what}`);
    });
  } else test(title, ({ skip }) => skip(`needs ${what}`));
}
