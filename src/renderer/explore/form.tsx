// The explorer's settings. A change starts the simulation again.
import type { JSX } from "preact";
import {
  DENSITY_MEASURES,
  DENSITY_SYMBOLS,
  type DensityMeasure,
  fromDensity,
} from "../../simulation/geometry/density.js";
import { METHOD_NAMES } from "../../simulation/method-labels.js";
import { densityMeasureOf, densityOf, isDisordered, type SettingsInput } from "../../simulation/settings.js";
import { typeset } from "../../support/numbers.js";
import { parseNumber, Segments, Select, TextField } from "../controls/fields.js";
import { IconButton } from "../controls/icons.js";
import { prefer } from "../preferences.js";
import { ArrangementFields } from "./arrangement.js";
import { change, errorIn } from "./change.js";
import { PRESETS } from "./presets.js";
import { lane, settings, start } from "./state.js";

const SAMPLER_NAMES = { rectangle: "Rectangle", sector: "Sector" };
const PRESET_NAMES = Object.fromEntries(Object.entries(PRESETS).map(([name, { label }]) => [name, label]));
type PresetName = keyof typeof PRESETS;

function PresetField(): JSX.Element {
  const matches = (name: PresetName): boolean =>
    Object.entries(PRESETS[name].settings).every(
      ([key, value]) => settings.value[key as keyof SettingsInput] === value,
    );
  const current = lane.system.value?.file ? undefined : (Object.keys(PRESETS) as PresetName[]).find(matches);
  const choose = (name: string): void => {
    const { colouring, settings: chosen } = PRESETS[name as PresetName];
    prefer({ colouring });
    void start(chosen, { sameDisks: false });
  };
  const options = current ? PRESET_NAMES : { own: "Your own", ...PRESET_NAMES };
  return <Select label="Preset" value={current ?? "own"} options={options} onChange={choose} />;
}

function DensityField(): JSX.Element {
  const measure = densityMeasureOf(settings.value) ?? "density";
  const density = densityOf(settings.value);
  const valueAs = (other: DensityMeasure): number => Number(fromDensity(other, density).toPrecision(10));
  const given = (as: DensityMeasure, value: number): SettingsInput => ({
    ...Object.fromEntries(DENSITY_MEASURES.map((other) => [other, undefined])),
    [as]: value,
  });
  const others = DENSITY_MEASURES.filter((other) => other !== measure);
  return (
    <TextField
      label="Density"
      value={String(settings.value[measure] ?? density)}
      hint={others.map((other) => `${DENSITY_SYMBOLS[other]} = ${typeset(valueAs(other), 5)}`).join(", ")}
      error={errorIn("density")}
      onCommit={(text) => change("density", given(measure, parseNumber(text)))}
    >
      <Segments
        bare
        label="Measure of density"
        value={measure}
        options={DENSITY_SYMBOLS}
        onChange={(as) => prefer({ settings: { ...settings.peek(), ...given(as, valueAs(as)) } })}
      />
    </TextField>
  );
}

function StartFields(): JSX.Element {
  return (
    <>
      <ArrangementFields />
      <DensityField />
    </>
  );
}

function FileNote(): JSX.Element {
  const { file, packingFraction } = lane.system.value ?? {};
  return (
    <>
      <p data-testid="origin">
        Frame {file?.frame} of <code>{file?.file}</code>, at η = {typeset(packingFraction, 5)}
      </p>
      <button type="button" onClick={() => start(settings.peek(), { sameDisks: false })}>
        Start from {isDisordered(settings.value) ? "a disordered state" : "a lattice"} instead
      </button>
    </>
  );
}

export function SettingsForm(): JSX.Element {
  const { step, method, sampler, seed } = settings.value;
  return (
    <>
      <PresetField />
      <h2>System</h2>
      {lane.system.value?.file ? <FileNote /> : <StartFields />}
      <h2>Dynamics</h2>
      <div class="pair uneven">
        <div title="The trial circle's radius, in disk radii">
          <TextField
            label="Step"
            value={String(step)}
            error={errorIn("step")}
            onCommit={(text) => change("step", { step: parseNumber(text) })}
          />
        </div>
        <TextField
          label="Seed"
          value={String(seed ?? "")}
          error={errorIn("seed")}
          onCommit={(text) => change("seed", { seed: text ? parseNumber(text) : undefined })}
        >
          <IconButton icon="dice" label="Draw a new seed" onClick={() => change("seed", { seed: undefined })} />
        </TextField>
      </div>
      <Select label="Method" value={method} options={METHOD_NAMES} onChange={(to) => change("", { method: to })} />
      <Segments
        label="Sampler"
        value={sampler}
        options={SAMPLER_NAMES}
        onChange={(to) => change("", { sampler: to })}
      />
    </>
  );
}
