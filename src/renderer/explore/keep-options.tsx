// The run's name and its trajectory, in a popup of the sidebar.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Spacing, spacingSchema } from "../../runs/spacing.js";
import { messageOf } from "../../support/errors.js";
import { typedNumber } from "../../support/typed-numbers.js";
import { server } from "../connection.js";
import { Segments, TextField } from "../controls/fields.js";
import { Popup } from "../controls/popup.js";
import { awaitedRun, lane } from "./state.js";

const KINDS = { perDecade: "Logarithmic", sweeps: "Even" };
const LABELS = { perDecade: "Frames to a decade", sweeps: "Sweeps between frames" };
type Kind = keyof typeof KINDS;

const [even, logarithmic] = spacingSchema.options;
const SCHEMAS = { ...even.shape, ...logarithmic.shape };

/** What the next recording takes. It outlasts a visit to another tab. */
const wanted = signal<Record<Kind, string> & { kind: Kind }>({ kind: "perDecade", perDecade: "10", sweeps: "1000" });

/** A refusal's message, and the function that makes a call which may be refused. */
function useRefusal(): [string | undefined, (call?: Promise<unknown>) => Promise<void>] {
  const [refusal, setRefusal] = useState<string>();
  const attempt = async (call?: Promise<unknown>): Promise<void> => {
    setRefusal(await call?.then(() => lane.nextView()).then(() => undefined, messageOf));
  };
  return [refusal, attempt];
}

function Name(): JSX.Element {
  const [refusal, attempt] = useRefusal();
  return (
    <TextField
      label="Name"
      value={lane.keeping.value.title ?? ""}
      error={refusal}
      onCommit={async (title) => attempt(server.call("nameRun", { run: await awaitedRun(), title }))}
    />
  );
}

function Trajectory(): JSX.Element {
  const { recording } = lane.keeping.value;
  const [refusal, attempt] = useRefusal();
  const kind = recording ? ("sweeps" in recording ? "sweeps" : "perDecade") : wanted.value.kind;
  const text = recording ? String(Object.values(recording)[0]) : wanted.value[kind];
  const edit = (change: Partial<typeof wanted.value>): void => {
    wanted.value = { ...wanted.peek(), ...change };
    void attempt();
  };
  const read = (typed: string): number => typedNumber(typed, SCHEMAS[kind]);
  const toggle = async (): Promise<void> => {
    if (recording) edit({ kind, [kind]: text });
    const frames = recording ? null : ({ [kind]: read(wanted.peek()[kind]) } as Spacing);
    await server.call("recordRun", { run: await awaitedRun(), frames });
  };
  return (
    <>
      <fieldset class="spacing" disabled={Boolean(recording)}>
        <Segments label="Trajectory" value={kind} options={KINDS} onChange={(next) => edit({ kind: next })} />
        <TextField
          key={kind}
          label={LABELS[kind]}
          value={text}
          read={read}
          onCommit={(next) => edit({ [kind]: next })}
        />
      </fieldset>
      <p class="note error" role={refusal ? "alert" : undefined}>
        {refusal}
      </p>
      <button type="button" class="primary" onClick={() => attempt(toggle())}>
        {recording ? "Stop recording" : "Start recording"}
      </button>
    </>
  );
}

export function KeepOptions(): JSX.Element {
  return (
    <Popup class="menu keep-options" staysOpen>
      <summary title="Name the run, or record its trajectory">Options…</summary>
      <div class="card">
        <Name />
        <Trajectory />
      </div>
    </Popup>
  );
}
