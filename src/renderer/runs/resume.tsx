import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RunEntry } from "../../protocol/runs.js";
import { InputError } from "../../support/errors.js";
import { takeOver } from "../explore/state.js";
import { change } from "../kept/lists.js";

/** Once the latest checkpoint has proved damaged, it offers the one before. */
export function ResumeButton({
  run,
  label,
  primary,
}: {
  run: RunEntry;
  label: string;
  primary?: boolean;
}): JSX.Element {
  const [previous, setPrevious] = useState(false);
  const resume = (): Promise<void> =>
    takeOver((pace) => change("resumeRun", { name: run.name, pace, previous })).catch((error) => {
      setPrevious(error instanceof InputError && error.setting === "previous");
      throw error;
    });
  return (
    <button type="button" class={primary ? "primary" : undefined} disabled={run.state === "busy"} onClick={resume}>
      {previous ? "Resume the previous checkpoint" : label}
    </button>
  );
}
