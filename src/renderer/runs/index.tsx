// The runs that the window has kept.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RunEntry, RunList } from "../../protocol/runs.js";
import { InputError } from "../../support/errors.js";
import { counted, fileSize, typeset } from "../../support/numbers.js";
import { server } from "../connection.js";
import { useEscape } from "../controls/keys.js";
import { choiceName } from "../controls/names.js";
import { openTrajectoryOf } from "../files/opening.js";
import { usePolling } from "../hooks.js";
import { report } from "../notices.js";
import { NameCell } from "./name-cell.js";
import { resume } from "./resume.js";
import "../style/files.css";

const POLL_MILLISECONDS = 2000;
const STATES = { open: "In the explorer", busy: "In use", crashed: "Cut off", saved: "Saved" };
const COLUMNS = ["Run", "Disks", "η", "Method", "Seed", "Sweeps", "Frames", "Size", "Last saved", "State", "Actions"];

function Row({ run, onChange }: { run: RunEntry; onChange(): void }): JSX.Element {
  const { name, state, savedAt, facts, frames, bytes } = run;
  const [sure, setSure] = useState(false);
  const [damaged, setDamaged] = useState(false);
  const refused = (error: unknown): void => {
    setDamaged(error instanceof InputError && error.setting === "previous");
    report(error);
  };
  useEscape(sure, () => setSure(false));
  const remove = (): void => {
    if (sure) server.call("deleteRun", { name }).then(onChange, report);
    setSure(!sure);
  };
  const cells = [
    facts?.n,
    typeset(facts?.packingFraction, 5),
    facts && choiceName(facts.method),
    facts?.seed,
    typeset(facts?.reached),
    frames ? (
      <button key="frames" type="button" title="Open the trajectory under Files" onClick={() => openTrajectoryOf(name)}>
        View {counted(frames)}
      </button>
    ) : (
      frames
    ),
    bytes === undefined ? undefined : fileSize(bytes),
  ];
  return (
    <tr>
      <NameCell run={run} onChange={onChange} />
      {cells.map((cell, k) => (
        <td key={COLUMNS[k + 1]}>{cell ?? "–"}</td>
      ))}
      <td>{new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}</td>
      <td class={state === "crashed" ? "warning" : undefined}>{STATES[state]}</td>
      <td>
        <div class="row">
          <button type="button" disabled={state === "busy"} onClick={() => resume(name, damaged).catch(refused)}>
            {damaged ? "Resume the previous checkpoint" : "Resume"}
          </button>
          <button
            type="button"
            class={sure ? "error" : undefined}
            disabled={state === "busy" || state === "open"}
            onClick={remove}
            onBlur={() => setSure(false)}
          >
            {sure ? "Delete for good?" : "Delete"}
          </button>
        </div>
      </td>
    </tr>
  );
}

export function Runs(): JSX.Element {
  const [list, setList] = useState<RunList>();
  const refresh = (): void => void server.call("runs", null).then(setList, report);
  usePolling(refresh, POLL_MILLISECONDS);
  return (
    <main>
      <div class="column">
        <section class="card runs" aria-label="Runs">
          <h2>
            Runs in <code data-testid="runs-folder">{list?.folder}</code>
          </h2>
          <p class="note">
            The explorer's run is kept here when you save, name or record it, every minute, and when Hexcage closes.
            Each folder has the observables as CSV, and <code>hexcage resume</code> takes it further in a terminal.
          </p>
          {list?.runs.length === 0 ? (
            <p>There is none yet.</p>
          ) : (
            <table>
              <thead>
                <tr>
                  {COLUMNS.map((title) => (
                    <th key={title}>{title}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {list?.runs.map((run) => (
                  <Row key={run.name} run={run} onChange={refresh} />
                ))}
              </tbody>
            </table>
          )}
        </section>
      </div>
    </main>
  );
}
