import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { COLOURS, METHOD_NAMES } from "../../protocol/figure.js";
import { typeset } from "../../protocol/numbers.js";
import { messageOf } from "../../simulation/errors.js";
import type { SettingsInput } from "../../simulation/settings.js";
import { Plot } from "../charts/plot.js";
import { parseNumber, Segments, TextField } from "../controls/fields.js";
import { IconButton } from "../controls/icons.js";
import { LaneMirror } from "../lane.js";
import { Stage } from "../picture/stage.js";
import { useThrottled } from "../throttle.js";

const lane = new LaneMirror("explore");
const PAPER: SettingsInput = { density: 0.9, method: "rfmc" };

export function Explore(): JSX.Element {
  const [error, setError] = useState<string>();
  const settings = lane.system.value?.settings ?? PAPER;
  const status = useThrottled(lane.status, 100);
  const samples = useThrottled(lane.samples);
  const playing = status?.playing ?? true;
  const start = (change: SettingsInput): void => {
    lane.start({ ...settings, ...change }, { playing, speed: null }).then(
      () => setError(undefined),
      (cause) => setError(messageOf(cause)),
    );
  };
  useEffect(() => lane.follow(), []);
  useSignalEffect(() => {
    if (lane.phase.value.state === "idle") start({});
  });

  const points = samples.map(({ sweeps, phi6 }) => ({ x: sweeps, y: phi6 }));
  return (
    <main class="explore">
      <div class="sidebar">
        <TextField
          label="Density"
          value={String(settings.density)}
          error={error}
          onCommit={(text) => start({ density: parseNumber(text) })}
        />
        <Segments
          label="Method"
          value={settings.method}
          options={METHOD_NAMES}
          onChange={(method) => start({ method })}
        />
      </div>
      <div class="column">
        <Stage lane={lane} />
        <div class="card row">
          <IconButton
            primary
            spelled
            icon={playing ? "pause" : "play"}
            label={playing ? "Pause" : "Play"}
            onClick={() => lane.setPace({ playing: !playing, speed: null })}
          />
          <IconButton spelled icon="reset" label="Reset" onClick={() => start({})} />
          <span data-testid="sweeps">{typeset(status?.sweeps)}</span> sweeps of
          <span data-testid="disks">{lane.system.value?.n}</span> disks
        </div>
      </div>
      <div class="column">
        <Plot
          figure={{
            name: "phi6",
            title: "Bond order φ6",
            x: { label: "time (sweeps)", log: true },
            y: { label: "φ6" },
            curves: [{ label: "φ6", points, colour: COLOURS.rfmc }],
          }}
        />
      </div>
    </main>
  );
}
