// The runs that the window has kept.

import type { ComponentChildren, JSX } from "preact";
import type { RunEntry } from "../../protocol/runs.js";
import { counted, fileSize, typeset } from "../../support/numbers.js";
import { choiceName } from "../controls/names.js";
import { openTrajectoryOf } from "../files/opening.js";
import { Bin } from "../kept/bin.js";
import { change, useList } from "../kept/lists.js";
import { DeleteButton, KeptTable, Moment } from "../kept/table.js";
import { ResumeButton } from "./resume.js";

const STATES = { open: "In the explorer", busy: "In use", crashed: "Cut off", saved: "Saved" };

const COLUMNS: Record<string, (run: RunEntry) => ComponentChildren> = {
  Disks: ({ facts }) => facts && counted(facts.n),
  η: ({ facts }) => typeset(facts?.packingFraction, 5),
  Method: ({ facts }) => facts && choiceName(facts.method),
  Seed: ({ facts }) => facts?.seed,
  Sweeps: ({ facts }) => typeset(facts?.reached),
  Frames: ({ name, frames }) =>
    frames && (
      <button type="button" title="Open the trajectory under Files" onClick={() => openTrajectoryOf(name)}>
        View {counted(frames)}
      </button>
    ),
  Size: ({ bytes }) => bytes && fileSize(bytes),
  "Last saved": ({ savedAt }) => <Moment at={savedAt} />,
  State: ({ state }) => <span class={state === "crashed" ? "warning" : "wraps"}>{STATES[state]}</span>,
  Actions: (run) => (
    <div class="row">
      <ResumeButton run={run} label="Resume" />
      <DeleteButton
        disabled={run.state === "busy" || run.state === "open"}
        onClick={() => change("deleteRun", { name: run.name })}
      />
    </div>
  ),
};

export function Runs(): JSX.Element {
  const list = useList("runs");
  return (
    <main>
      <div class="column">
        <section class="card kept" aria-label="Runs">
          <h2>
            Runs in <code data-testid="runs-folder">{list?.folder}</code>
          </h2>
          <p class="note">
            The explorer's run is kept here when you save, name or record it, every minute, and when Hexcage closes.
            Each folder has the observables as CSV, and <code>hexcage resume</code> takes it further in a terminal.
          </p>
          <KeptTable entries={list?.runs} empty="There is none yet." renaming="nameRun" columns={COLUMNS} />
        </section>
        <Bin />
      </div>
    </main>
  );
}
