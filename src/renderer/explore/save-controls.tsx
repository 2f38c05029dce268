import type { JSX } from "preact";
import { server } from "../connection.js";
import { ExportMenu } from "../files/export.js";
import { report } from "../notices.js";
import { lane } from "./state.js";

/** Saves the run, or exports the disks as they stand. */
export function SaveControls(): JSX.Element {
  const { name, error } = lane.keeping.value;
  return (
    <>
      <p class={error ? "note error" : "note"} data-testid="keeping">
        {error ?? (name && `Kept under Runs as ${name}`)}
      </p>
      <div class="pair">
        <button type="button" onClick={() => server.call("saveRun", null).catch(report)}>
          Save run
        </button>
        <ExportMenu label="Export…" />
      </div>
    </>
  );
}
