// Another program's file: look through its frames, simulate on from one, or export.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { EXPORT_NAMES, type FrameRequest, type FrameView } from "../../protocol/files.js";
import type { Units } from "../../runs/provenance.js";
import { server } from "../connection.js";
import { Segments, Select } from "../controls/fields.js";
import { IconButton } from "../controls/icons.js";
import { settings, takeOver } from "../explore/state.js";
import { FileCharts } from "../file-charts/index.js";
import { setter } from "../hooks.js";
import { report } from "../notices.js";
import { type Colouring, colouringNames } from "../picture/colourings.js";
import { Stage } from "../picture/stage.js";
import { tabSignal } from "../tab-signal.js";
import { ExportMenu } from "./export.js";
import { fileFootage } from "./footage.js";
import { Invitation } from "./invitation.js";
import { close, open } from "./opening.js";
import { Player } from "./player.js";
import { isAsked, Questions, withControls } from "./questions.js";
import { followCamera, problem, request, show, source, view } from "./state.js";
import "../style/files.css";

const COLOURINGS = colouringNames(true);
const FORMAT_NAMES: Partial<Record<string, string>> = {
  ...EXPORT_NAMES,
  xyz: "XYZ",
  "lammps-data": "LAMMPS data",
  pos: "injavis",
  npy: "NumPy",
};
const colouring = tabSignal<Colouring>("colouring", "phase");
const UNIT_NAMES = { radii: "Mean radii", file: "The file's" };
const units = tabSignal<Units>("units", "radii");
const perDisk = tabSignal("perDisk", false);

function Chooser(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => {
    const files = [...(input.current?.files ?? [])];
    if (files.length > 0) void open(files);
    if (input.current) input.current.value = "";
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        Open a file…
      </button>
      <input ref={input} type="file" multiple hidden onChange={choose} />
    </>
  );
}

/** They take the frame on the screen, and the answers in the fields, which may be newer. */
function Actions({ frame, view: { frames, system } }: { frame: FrameRequest; view: FrameView }): JSX.Element {
  const simulate = (): Promise<void> =>
    takeOver((pace) =>
      server.call("startFromFrame", { frame, settings: settings.peek(), pace, units: units.peek() }),
    ).catch(report);
  return (
    <>
      <Select label="Colour by" value={colouring.value} options={COLOURINGS} onChange={setter(colouring)} />
      <span class="spacer" />
      {system.open ? (
        <p class="note">A simulation needs a periodic box.</p>
      ) : (
        <>
          <Segments label="Units of a run's frames" value={units.value} options={UNIT_NAMES} onChange={setter(units)} />
          <IconButton primary spelled icon="play" label="Simulate from this frame" onClick={simulate} />
        </>
      )}
      <ExportMenu label="Export this frame…" frame={frame} perDisk={perDisk.value} />
      {frames > 1 && <ExportMenu label="Export all frames…" frame={frame} perDisk={perDisk.value} whole />}
      <label class="note row">
        <input
          type="checkbox"
          checked={perDisk.value}
          onChange={({ currentTarget }) => setter(perDisk)(currentTarget.checked)}
        />
        With free areas, ψ6 and neighbours
      </label>
    </>
  );
}

function Frame({ frame }: { frame: FrameView }): JSX.Element {
  const { name, format, frames, facts, notices } = frame;
  return (
    <>
      <Stage lane={source} footage={frames > 1 ? fileFootage : undefined} colouring={colouring.value} />
      <div class="card transport">
        <div class="row">
          <h2>{name}</h2>
          <span class="note">{FORMAT_NAMES[format] ?? "Columns"}</span>
          <span class="spacer" />
          <IconButton icon="close" label="Close the file" onClick={() => close()} />
        </div>
        {frames > 1 && <Player frame={frame} />}
        <dl class="readouts" data-testid="facts">
          {facts.map(([label, value]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        {notices.map((notice) => (
          <p key={notice} class="note warning">
            {withControls(notice)}
          </p>
        ))}
      </div>
    </>
  );
}

export function Files(): JSX.Element {
  useEffect(() => {
    void show();
    return followCamera();
  }, []);
  const [asked, frame, error] = [request.value, view.value, problem.value];
  return (
    <main class="files">
      <section class="sidebar" aria-label="File">
        <Chooser />
        {asked && <Questions key={asked.file} />}
        {asked && frame && <Actions frame={{ ...asked, index: frame.index }} view={frame} />}
      </section>
      <div class="column">
        {error && !isAsked(error.setting) && (
          <p class="card error" role="alert">
            {withControls(error.message)}
          </p>
        )}
        {frame ? <Frame frame={frame} /> : <Invitation />}
      </div>
      {frame && <FileCharts />}
    </main>
  );
}
