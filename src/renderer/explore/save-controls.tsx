import type { JSX } from "preact";
import { counted, fileSize } from "../../support/numbers.js";
import { server } from "../connection.js";
import { ExportMenu } from "../files/export.js";
import { KeepOptions } from "./keep-options.js";
import { awaitedRun, lane } from "./state.js";
import "../style/keeping.css";

function Keeping(): JSX.Element {
  const { name, title, error, bytes, frames, earlier, recording, recordingNotice } = lane.keeping.value;
  const kept = name ? `Kept under Runs as ${title ?? name}` : title && `Not yet saved: ${title}`;
  return (
    <div class="status" hidden={!recordingNotice && !error && !kept}>
      <p class="note warning" role={recordingNotice ? "alert" : undefined}>
        {recordingNotice}
      </p>
      <p class="note error" role={error ? "alert" : undefined}>
        {error}
      </p>
      <p class="note" data-testid="keeping" title={kept}>
        {!error && kept}
      </p>
      {bytes !== undefined && (
        <p class="note" data-testid="usage">
          {recording && <strong>Recording: </strong>}
          {frames !== undefined && `${counted(frames)} ${frames === 1 ? "frame" : "frames"}, `}
          {fileSize(bytes)} on disk
        </p>
      )}
      <p class="note">{earlier && `Its earlier frames are in ${earlier}`}</p>
    </div>
  );
}

/** Saves, names or records the run, or exports the disks as they stand. */
export function SaveControls(): JSX.Element {
  return (
    <div class="save-controls">
      <Keeping />
      <div class="row">
        <button type="button" onClick={async () => server.call("saveRun", { run: await awaitedRun() })}>
          Save run
        </button>
        <KeepOptions />
        <ExportMenu label="Export…" />
      </div>
    </div>
  );
}
