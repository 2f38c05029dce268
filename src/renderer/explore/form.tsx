// The explorer's settings: those that make a start, and those that can change while it runs.
import type { JSX } from "preact";
import { DEFAULT_SWAPS } from "../../engines/chains/options.js";
import { SAMPLERS } from "../../geometry/move-options.js";
import { METHOD_NAMES, UNPHYSICAL_TIME } from "../../simulation/method-labels.js";
import { startKindOf } from "../../simulation/settings.js";
import { parseNumber, Segments, Select, TextField } from "../controls/fields.js";
import { IconButton } from "../controls/icons.js";
import { choiceNames } from "../controls/names.js";
import { ArrangementFields } from "./arrangement.js";
import { DensityControls } from "./density.js";
import { EquilibrateControls } from "./equilibrate.js";
import { isUnchanged, PRESETS, type PresetName, presetLike } from "./presets.js";
import { change, errorIn, isMixture, lane, remembered, restartWith, settings, start, startPreset } from "./state.js";

const PRESET_NAMES = Object.fromEntries(Object.entries(PRESETS).map(([name, { label }]) => [name, label]));
const STARTS = { lattice: "a lattice", grains: "grains", disordered: "a disordered state" };

function PresetField(): JSX.Element {
  const like = lane.system.value?.file ? undefined : presetLike(settings.value);
  const current = like && isUnchanged(PRESETS[like], settings.value) ? like : undefined;
  const options = current ? PRESET_NAMES : { own: "Your own", ...PRESET_NAMES };
  const choose = (name: string): void => startPreset(PRESETS[name as PresetName]);
  return <Select label="Preset" value={current ?? "own"} options={options} onChange={choose} />;
}

function FileNote(): JSX.Element {
  const file = lane.system.value?.file;
  return (
    <>
      <p data-testid="origin">
        Frame {file?.frame} of <code>{file?.file}</code>
      </p>
      <button type="button" onClick={() => start(remembered.peek(), { sameDisks: false })}>
        Start from {STARTS[startKindOf(remembered.value)]} instead
      </button>
    </>
  );
}

interface ChangeFieldProps {
  name: "step" | "swaps";
  label: string;
  help: string;
  value?: number;
}

function ChangeField({ name, label, help, value }: ChangeFieldProps): JSX.Element {
  return (
    <div title={help}>
      <TextField
        label={label}
        value={String(value)}
        error={errorIn(name)}
        onCommit={(text) => change(name, { [name]: parseNumber(text) })}
      />
    </div>
  );
}

function MethodFields(): JSX.Element {
  const { step, method, sampler, swaps = DEFAULT_SWAPS } = settings.value;
  const chains = method === "chains";
  return (
    <>
      <div class="pair">
        <Select label="Method" value={method} options={METHOD_NAMES} onChange={(to) => change("", { method: to })} />
        {!chains && (
          <ChangeField name="step" label="Step" help="The trial circle's radius, in disk radii" value={step} />
        )}
        {chains && isMixture.value && (
          <ChangeField
            name="swaps"
            label="Swaps"
            help="Tries to swap two radii, for each disk and sweep"
            value={swaps}
          />
        )}
      </div>
      {chains ? (
        <p class="note">{UNPHYSICAL_TIME}</p>
      ) : (
        <Segments
          label="Sampler"
          value={sampler}
          options={choiceNames(SAMPLERS)}
          onChange={(to) => change("", { sampler: to })}
        />
      )}
    </>
  );
}

export function SettingsForm(): JSX.Element {
  const { seed } = settings.value;
  return (
    <>
      <PresetField />
      <h2>Change as it runs</h2>
      <DensityControls />
      <MethodFields />
      <EquilibrateControls />
      <h2>Start again with</h2>
      {lane.system.value?.file ? <FileNote /> : <ArrangementFields />}
      <TextField
        label="Seed"
        value={String(seed ?? "")}
        error={errorIn("seed")}
        onCommit={(text) => restartWith("seed", { seed: text ? parseNumber(text) : undefined })}
      >
        <IconButton icon="dice" label="Draw a new seed" onClick={() => restartWith("seed", { seed: undefined })} />
      </TextField>
    </>
  );
}
