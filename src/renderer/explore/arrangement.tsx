// The fields that say which disks there are, and how they stand at time 0. Each starts the simulation again.
import type { JSX } from "preact";
import { toDensity } from "../../geometry/density.js";
import {
  densityAs,
  densityOf,
  dynamicsOf,
  MIXTURE_DEFAULTS,
  MIXTURES,
  MIXTURES_WITH,
  type SettingsInput,
  type StartKind,
  startKindOf,
} from "../../simulation/settings.js";
import { parseLattice } from "../../simulation/starts/lattice.js";
import { parseNumber, Segments, Select, TextField } from "../controls/fields.js";
import { choiceNames, START_NAMES } from "../controls/names.js";
import { latticeFor, parseCount } from "./lattice-field.js";
import { errorIn, restartWith, settings } from "./state.js";

const DEFAULTS = { ...MIXTURE_DEFAULTS, vacancies: 0, grains: 1 };
const NO_SIZES = { sizeRatio: undefined, fraction: undefined, polydispersity: undefined };
const NO_START = {
  ...NO_SIZES,
  lattice: undefined,
  box: undefined,
  vacancies: undefined,
  disks: undefined,
  grains: undefined,
  mixture: undefined,
  equilibrate: undefined,
};
/** A lattice's density may be past jamming, so the other starts take over no more than these packing fractions. */
const SAFE_PACKING = { grains: 0.77, disordered: 0.8 };

function arrange(kind: StartKind): void {
  const current = settings.peek();
  const { columns, rows } = parseLattice(current.lattice);
  const disks = current.disks ?? columns * rows;
  const cleared = { ...NO_START, swaps: dynamicsOf(current).swaps };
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

function NumberField({ label, name }: { label: string; name: keyof typeof DEFAULTS }): JSX.Element {
  const parse = ["disks", "vacancies", "grains"].includes(name) ? parseCount : parseNumber;
  return (
    <TextField
      label={label}
      value={String(settings.value[name] ?? DEFAULTS[name])}
      error={errorIn(name)}
      onCommit={(text) => restartWith(name, { [name]: parse(text) })}
    />
  );
}

function LatticeFields(): JSX.Element {
  const { columns, rows } = parseLattice(settings.value.lattice);
  return (
    <>
      <TextField
        label="Disks"
        value={String(columns * rows)}
        hint={`A lattice of ${columns}x${rows}`}
        error={errorIn("disks")}
        onCommit={(text) => restartWith("disks", { lattice: latticeFor(text) })}
      />
      <NumberField label="Vacancies" name="vacancies" />
    </>
  );
}

function GrainFields(): JSX.Element {
  return (
    <>
      <NumberField label="Disks" name="disks" />
      <NumberField label="Grains" name="grains" />
    </>
  );
}

function MixtureFields(): JSX.Element {
  const { mixture } = settings.value;
  return (
    <>
      <NumberField label="Disks" name="disks" />
      <Select
        label="Mixture"
        value={mixture}
        options={choiceNames(MIXTURES)}
        onChange={(to) => restartWith("disks", { ...NO_SIZES, mixture: to })}
      />
      {MIXTURES_WITH.sizeRatio.includes(mixture) && <NumberField label="Size ratio" name="sizeRatio" />}
      {MIXTURES_WITH.fraction.includes(mixture) && <NumberField label="Large fraction" name="fraction" />}
      {MIXTURES_WITH.polydispersity.includes(mixture) && <NumberField label="Polydispersity" name="polydispersity" />}
    </>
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

const FIELDS = { lattice: LatticeFields, grains: GrainFields, disordered: MixtureFields };

export function ArrangementFields(): JSX.Element {
  const kind = startKindOf(settings.value);
  const Fields = FIELDS[kind];
  return (
    <>
      <Segments bare label="Start" value={kind} options={START_NAMES} onChange={arrange} />
      <div class="pair">
        <Fields />
      </div>
      {kind === "disordered" && <EquilibrateFirst />}
    </>
  );
}
