import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { RunEntry, RunList } from "../../protocol/runs.js";
import { typeset } from "../../support/numbers.js";
import { server } from "../connection.js";
import { IconButton } from "../controls/icons.js";
import { usePolling } from "../hooks.js";
import { report } from "../notices.js";
import { resume } from "./resume.js";

const POLL_MILLISECONDS = 1000;

/** Offers the latest run, if Hexcage ended without closing it. */
export function CrashOffer(): JSX.Element | null {
  const [run, setRun] = useState<RunEntry>();
  useEffect(() => {
    server.call("runs", null).then(({ runs }) => setRun(runs[0]?.state === "crashed" ? runs[0] : undefined), report);
  }, []);
  // It may be resumed or deleted elsewhere.
  const check = ({ runs }: RunList): void => {
    if (!runs.some(({ name, state }) => name === run?.name && state === "crashed")) setRun(undefined);
  };
  usePolling(() => run && server.call("runs", null).then(check, report), POLL_MILLISECONDS, run);
  if (!run) return null;
  const dismiss = (): void => setRun(undefined);
  return (
    <div class="banner" role="alert">
      The last run{run.title && ` (${run.title})`} was cut off
      {run.facts && `: ${run.facts.n} disks, saved at sweep ${typeset(run.facts.reached)}`}.
      <button type="button" class="primary" onClick={() => resume(run.name).then(dismiss, report)}>
        Resume it
      </button>
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}
