// One simulation: its settings at the left, its picture in the middle, its charts at the right.
import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Select } from "../controls/fields.js";
import { COLOURING_NAMES, type Colouring } from "../picture/colourings.js";
import { Stage } from "../picture/stage.js";
import { prefer, preferences } from "../preferences.js";
import { StatusOverlay } from "../status-overlay.js";
import { LiveCharts } from "./charts.js";
import { SettingsForm } from "./form.js";
import { EventNote } from "./inspector/event.js";
import { Inspector } from "./inspector/index.js";
import { PRESETS } from "./presets.js";
import { Readouts, takeReadings } from "./readouts.js";
import { SaveControls } from "./save-controls.js";
import { lane, reset, select, selected, startIfIdle } from "./state.js";
import { Transport } from "./transport.js";

function chosenColouring(): Colouring {
  const name = preferences.value?.colouring ?? "";
  return Object.hasOwn(COLOURING_NAMES, name) ? (name as Colouring) : PRESETS.paper.colouring;
}

function Picture(): JSX.Element {
  return (
    <Stage
      lane={lane}
      colouring={chosenColouring()}
      selected={selected.value}
      onSelect={select}
      marks={lane.event.value}
      onReadings={takeReadings}
    >
      <EventNote lane={lane} />
      <StatusOverlay lane={lane} onRestart={reset} />
    </Stage>
  );
}

function Inspection(): JSX.Element | null {
  const disk = selected.value;
  return disk === undefined ? null : <Inspector lane={lane} disk={disk} onClose={() => select(undefined)} />;
}

export function Explore(): JSX.Element {
  useEffect(() => lane.follow(), []);
  useSignalEffect(startIfIdle);
  return (
    <main class="explore">
      <section class="sidebar" aria-label="Settings">
        <SettingsForm />
        <h2>Picture</h2>
        <Select
          label="Colour by"
          value={chosenColouring()}
          options={COLOURING_NAMES}
          onChange={(colouring) => prefer({ colouring })}
        />
        <p class="note">Click a disk to inspect its cage.</p>
        <span class="spacer" />
        <SaveControls />
      </section>
      <div class="column">
        <Picture />
        <div class="card transport">
          <Transport />
          <Readouts />
        </div>
      </div>
      <div class="column">
        <Inspection />
        <LiveCharts />
      </div>
    </main>
  );
}
