import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { EXPORT_NAMES, type ExportFormat, type FrameRequest } from "../../protocol/files.js";
import { server } from "../connection.js";
import { Popup } from "../controls/popup.js";
import { downloadFrom } from "../download.js";
import { shownRun } from "../explore/state.js";
import { notice, report } from "../notices.js";
import { withControls } from "./questions.js";

interface ExportProps {
  label: string;
  /** Without it, the explorer's disks are exported. */
  frame?: FrameRequest;
  whole?: boolean;
  perDisk?: boolean;
}

export function ExportMenu({ label, frame, whole, perDisk }: ExportProps): JSX.Element {
  const [busy, setBusy] = useState(false);
  const save = async (format: ExportFormat): Promise<void> => {
    setBusy(true);
    try {
      const { id, name, notices } = await server.call("export", { format, frame, run: shownRun(), whole, perDisk });
      downloadFrom(`export/${id}`, name);
      if (notices.length > 0) notice.value = { text: `${name}: ${withControls(notices.join(" "))}` };
    } catch (error) {
      report(error);
    }
    setBusy(false);
  };
  return (
    <Popup class="menu">
      <summary>{busy ? "Writing…" : label}</summary>
      <div class="card">
        {Object.entries(EXPORT_NAMES).map(([format, name]) => (
          <button key={format} type="button" disabled={busy} onClick={() => save(format as ExportFormat)}>
            {name}
          </button>
        ))}
      </div>
    </Popup>
  );
}
