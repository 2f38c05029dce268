// The fields that say which disks there are, and how they stand at time 0.
import type { JSX } from "preact";
import { toDensity } from "../../simulation/geometry/density.js";
import { densityOf, isDisordered, MIXTURE_DEFAULTS, type SettingsInput } from "../../simulation/settings.js";
import { parseLattice } from "../../simulation/starts/lattice.js";
import { parseNumber, Segments, Select, TextField } from "../controls/fields.js";
import { change, errorIn } from "./change.js";
import { latticeFor, parseCount } from "./lattice-field.js";
import { settings } from "./state.js";

const START_NAMES = { lattice: "Lattice", disordered: "Disordered" };
const MIXTURE_NAMES = { equal: "Equal", binary: "Binary", continuous: "Continuous" };
const NO_SIZES = { sizeRatio: undefined, fraction: undefined, polydispersity: undefined };
/** A lattice's density may be past jamming, so a disordered start takes over no more than this packing fraction. */
const SAFE_PACKING = 0.8;

function arrange(as: keyof typeof START_NAMES): void {
  const current = settings.peek();
  if (as === "lattice") {
    const lattice = latticeFor(String(current.disks ?? MIXTURE_DEFAULTS.disks));
    change("disks", { ...NO_SIZES, disks: undefined, mixture: undefined, box: undefined, lattice });
    return;
  }
  const { columns, rows } = parseLattice(current.lattice);
  const thinned: SettingsInput =
    densityOf(current) > toDensity("packingFraction", SAFE_PACKING)
      ? { density: undefined, epsilon: undefined, packingFraction: SAFE_PACKING }
      : {};
  change("disks", { ...thinned, lattice: undefined, box: undefined, disks: columns * rows, mixture: "binary" });
}

function LatticeField(): JSX.Element {
  const { columns, rows } = parseLattice(settings.value.lattice);
  return (
    <TextField
      label="Disks"
      value={String(columns * rows)}
      hint={`A lattice of ${columns}x${rows}`}
      error={errorIn("disks")}
      onCommit={(text) => change("disks", { lattice: latticeFor(text) })}
    />
  );
}

function NumberField({ label, name }: { label: string; name: keyof typeof MIXTURE_DEFAULTS }): JSX.Element {
  const parse = name === "disks" ? parseCount : parseNumber;
  return (
    <TextField
      label={label}
      value={String(settings.value[name] ?? MIXTURE_DEFAULTS[name])}
      error={errorIn(name)}
      onCommit={(text) => change(name, { [name]: parse(text) })}
    />
  );
}

function MixtureFields(): JSX.Element {
  const { mixture } = settings.value;
  return (
    <div class="pair">
      <NumberField label="Disks" name="disks" />
      <Select
        label="Mixture"
        value={mixture}
        options={MIXTURE_NAMES}
        onChange={(to) => change("", { ...NO_SIZES, mixture: to })}
      />
      {mixture === "binary" && <NumberField label="Size ratio" name="sizeRatio" />}
      {mixture === "binary" && <NumberField label="Large fraction" name="fraction" />}
      {mixture === "continuous" && <NumberField label="Polydispersity" name="polydispersity" />}
    </div>
  );
}

export function ArrangementFields(): JSX.Element {
  const disordered = isDisordered(settings.value);
  return (
    <>
      <Segments
        bare
        label="Start"
        value={disordered ? "disordered" : "lattice"}
        options={START_NAMES}
        onChange={arrange}
      />
      {disordered ? <MixtureFields /> : <LatticeField />}
    </>
  );
}
