// The fields that say which disks there are, and how they stand at time 0. Each starts the simulation again.

import type { JSX } from "preact";
import { toDensity } from "../../geometry/density.js";
import {
  ARRANGEMENT,
  densityAs,
  densityOf,
  dynamicsOf,
  type SettingsInput,
  type StartKind,
  startKindOf,
  startSchema,
} from "../../simulation/settings.js";
import { parseLattice } from "../../simulation/starts/lattice.js";
import { countsWith, type DeclaredOption } from "../../support/option.js";
import { typedNumber } from "../../support/typed-numbers.js";
import { Segments, TextField } from "../controls/fields.js";
import { START_NAMES } from "../controls/names.js";
import { OptionFields, typedValue } from "../controls/option-fields.js";
import { errorIn, restartWith, settings } from "./state.js";

/** A lattice's density may be past jamming, so the other starts take over no more than these packing fractions. */
const SAFE_PACKING = { grains: 0.77, disordered: 0.8 };

/** The nearly square lattice of about so many disks. Text that is no count goes on as it is, to be judged as a lattice. */
function latticeFor(text: string): string {
  const n = typedNumber(text, startSchema.shape.disks.unwrap());
  if (!(n >= 1 && n < 1e12)) return text;
  const columns = Math.max(1, Math.round(Math.sqrt((n * Math.sqrt(3)) / 2)));
  return `${columns}x${2 * Math.max(1, Math.round(n / columns / 2))}`;
}

/** Takes back the options that depend on a setting, for when that changes. */
function withoutDependents(setting: string): SettingsInput {
  return Object.fromEntries(ARRANGEMENT.filter(({ only }) => only?.[setting]).map(({ key }) => [key, undefined]));
}

function arrange(kind: StartKind): void {
  const current = settings.peek();
  const { columns, rows } = parseLattice(current.lattice);
  const disks = current.disks ?? columns * rows;
  const cleared = { ...withoutDependents("start"), equilibrate: undefined, swaps: dynamicsOf(current).swaps };
  if (kind === "lattice") {
    void restartWith("disks", { ...cleared, lattice: latticeFor(String(disks)) });
    return;
  }
  const tooDense = densityOf(current) > toDensity("packingFraction", SAFE_PACKING[kind]);
  const own: SettingsInput = kind === "grains" ? { grains: Math.ceil(Math.sqrt(disks) / 4) } : { mixture: "binary" };
  void restartWith("disks", {
    ...cleared,
    ...(tooDense && densityAs("packingFraction", SAFE_PACKING[kind])),
    disks,
    ...own,
  });
}

function set(option: DeclaredOption, text: string): Promise<void> {
  return restartWith(option.key, { ...withoutDependents(option.key), [option.key]: typedValue(text, option) });
}

/** It takes a number of disks, or a lattice. */
function LatticeField(): JSX.Element {
  const { columns, rows } = parseLattice(settings.value.lattice);
  return (
    <TextField
      label="Disks"
      value={String(columns * rows)}
      hint={`A lattice of ${columns}x${rows}`}
      error={errorIn("disks")}
      onCommit={(text) => restartWith("disks", { lattice: latticeFor(text) })}
    />
  );
}

function EquilibrateFirst(): JSX.Element {
  return (
    <label class="note row" title="By event chains and swaps. Without it the start ages as it runs">
      <input
        type="checkbox"
        checked={settings.value.equilibrate !== 0}
        onChange={({ currentTarget }) => restartWith("disks", { equilibrate: currentTarget.checked ? "auto" : 0 })}
      />
      Equilibrate before time 0
    </label>
  );
}

export function ArrangementFields(): JSX.Element {
  const kind = startKindOf(settings.value);
  const options = ARRANGEMENT.filter((option) => countsWith({ ...settings.value, start: kind }, option));
  return (
    <>
      <Segments bare label="Start" value={kind} options={START_NAMES} onChange={arrange} />
      <div class="pair">
        <OptionFields
          options={options}
          values={settings.value}
          errorIn={errorIn}
          onCommit={set}
          own={{ lattice: <LatticeField /> }}
        />
      </div>
      {kind === "disordered" && <EquilibrateFirst />}
    </>
  );
}
