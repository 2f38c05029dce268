// Another program's file: look through its frames, simulate on from one, or export.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { EXPORT_NAMES, type FrameView } from "../../protocol/files.js";
import { server } from "../connection.js";
import { Select, TextField } from "../controls/fields.js";
import { IconButton } from "../controls/icons.js";
import { settings, takeOver } from "../explore/state.js";
import { report } from "../notices.js";
import { COLOURING_NAMES, type Colouring } from "../picture/colourings.js";
import { Stage } from "../picture/stage.js";
import { ExportMenu } from "./export.js";
import { fileFootage } from "./footage.js";
import { arriving, followCamera, open, problem, request, show, source, view } from "./state.js";
import "../style/files.css";

// The other two come from a running kernel.
const { area: _area, displacement: _displacement, ...COLOURINGS } = COLOURING_NAMES;
const FORMAT_NAMES: Partial<Record<string, string>> = { ...EXPORT_NAMES, xyz: "XYZ" };
const colouring = signal<Colouring>("phase");
const QUESTIONS = {
  radius: { label: "Radius", placeholder: "the file's own", hint: "Of every disk, in the file's units" },
  box: { label: "Box", placeholder: "the file's own", hint: "Its sides, such as 25.4x25.4" },
};

function Chooser(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => {
    const file = input.current?.files?.[0];
    if (file) void open(file);
    if (input.current) input.current.value = "";
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        Open a file…
      </button>
      <input ref={input} type="file" hidden onChange={choose} />
    </>
  );
}

function Actions({ frame: { index, frames } }: { frame: FrameView }): JSX.Element {
  const frame = { ...request.value, index };
  const simulate = (): Promise<void> =>
    takeOver((pace) => server.call("startFromFrame", { frame, settings: settings.peek(), pace })).catch(report);
  const colourBy = (choice: Colouring): void => {
    colouring.value = choice;
  };
  return (
    <>
      <Select label="Colour by" value={colouring.value} options={COLOURINGS} onChange={colourBy} />
      <span class="spacer" />
      <IconButton primary spelled icon="play" label="Simulate from this frame" onClick={simulate} />
      <ExportMenu label="Export this frame…" frame={frame} />
      {frames > 1 && <ExportMenu label="Export all frames…" frame={frame} whole />}
    </>
  );
}

function Frame({ frame: { name, format, frames, index, facts, notices } }: { frame: FrameView }): JSX.Element {
  const wanted = request.value.index;
  return (
    <>
      <Stage lane={source} footage={frames > 1 ? fileFootage : undefined} colouring={colouring.value} />
      <div class="card transport">
        <div class="row">
          <h2>{name}</h2>
          <span class="note">{FORMAT_NAMES[format] ?? "Columns"}</span>
          <input
            type="range"
            aria-label="Frame"
            max={frames - 1}
            value={wanted < 0 ? index : wanted}
            disabled={frames < 2}
            onInput={({ currentTarget }) => show({ index: currentTarget.valueAsNumber })}
          />
          <span data-testid="frame">
            Frame {index} of 0–{frames - 1}
          </span>
        </div>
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
            {notice}
          </p>
        ))}
      </div>
    </>
  );
}

export function Files(): JSX.Element {
  useEffect(() => {
    if (!arriving.peek()) void show();
    return followCamera();
  }, []);
  const [frame, error] = [view.value, problem.value];
  const asked = Object.hasOwn(QUESTIONS, error?.setting ?? "");
  return (
    <main class="files">
      <section class="sidebar" aria-label="File">
        <Chooser />
        {Object.entries(QUESTIONS).map(([key, words]) => (
          <TextField
            key={key}
            {...words}
            value={request.value[key as keyof typeof QUESTIONS]}
            error={error?.setting === key ? error.message : undefined}
            onCommit={(text) => show({ [key]: text })}
          />
        ))}
        {frame && <Actions frame={frame} />}
      </section>
      <div class="column">
        {error && !asked && (
          <p class="card error" role="alert">
            {error.message}
          </p>
        )}
        {frame ? (
          <Frame frame={frame} />
        ) : (
          <div class="card invitation">
            <h2>
              {arriving.value ? `Reading ${arriving.value}…` : asked ? "One thing is missing" : "Drop a file here"}
            </h2>
            <p>{asked ? "Fill in the marked field." : "GSD, XYZ, a LAMMPS dump, or columns of x and y."}</p>
          </div>
        )}
      </div>
    </main>
  );
}
