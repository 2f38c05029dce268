import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { RunEntry } from "../../protocol/runs.js";
import { typeset } from "../../support/numbers.js";
import { server } from "../connection.js";
import { IconButton } from "../controls/icons.js";
import { report } from "../notices.js";
import { resume } from "./resume.js";

/** Offers the latest run, if Hexcage ended without closing it. */
export function CrashOffer(): JSX.Element | null {
  const [run, setRun] = useState<RunEntry>();
  useEffect(() => {
    server.call("runs", null).then(({ runs }) => setRun(runs[0]), report);
  }, []);
  if (run?.state !== "crashed") return null;
  const dismiss = (): void => setRun(undefined);
  return (
    <div class="banner" role="alert">
      The last run was cut off{run.facts && `: ${run.facts.n} disks, saved at sweep ${typeset(run.facts.reached)}`}.
      <button type="button" class="primary" onClick={() => resume(run.name).then(dismiss, report)}>
        Resume it
      </button>
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}
