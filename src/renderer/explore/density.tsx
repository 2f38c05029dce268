// The density of the disks that are there: a field for an exact value, and a slider.
import type { JSX } from "preact";
import { DENSITY_MEASURES, DENSITY_SYMBOLS, type DensityMeasure, densityShownAs } from "../../geometry/density.js";
import { DEFAULT_DENSITY, densityMeasureOf, type SettingsInput } from "../../simulation/settings.js";
import { typeset } from "../../support/numbers.js";
import { typedNumber } from "../../support/typed-numbers.js";
import { between } from "../../support/validation.js";
import { DensitySlider } from "../controls/density-slider.js";
import { Segments, TextField } from "../controls/fields.js";
import { prefer, preferences } from "../shared.js";
import { change, errorIn, lane, settings } from "./state.js";

const FOR_CRYSTALS = { decades: { min: 0.1, max: 3.5, step: 0.02 }, ends: ["gas", "near close packing"] } as const;
/** They jam long before that. */
const FOR_OTHERS = { decades: { min: 0.1, max: 1.4, step: 0.01 }, ends: ["gas", "jammed"] } as const;

/** So 1,125 has one reading. */
const NO_THOUSANDS = between("The density", 0, 2);

/** A file's disks can be denser than a start may be, so nothing is refused here. */
export function densityIn(given: SettingsInput, wanted: DensityMeasure): number {
  const measure = densityMeasureOf(given) ?? "density";
  return densityShownAs(wanted, measure, given[measure] ?? DEFAULT_DENSITY);
}

export function DensityControls(): JSX.Element {
  const given = settings.value;
  const measure = preferences.value?.measure ?? densityMeasureOf(given) ?? "density";
  const others = DENSITY_MEASURES.filter((other) => other !== measure);
  const slide = (epsilon: number): Promise<unknown> => {
    const decimals = 2 + Math.ceil(-Math.log10(epsilon));
    return change("density", { [measure]: Number(densityIn({ epsilon }, measure).toFixed(decimals)) });
  };
  const real = lane.system.value?.packingFraction ?? Infinity;
  const vacant = real < densityIn(given, "packingFraction") * (1 - 1e-8);
  const hint = others.map((other) => `${DENSITY_SYMBOLS[other]} = ${typeset(densityIn(given, other), 5)}`).join(", ");
  return (
    <>
      <TextField
        label="Density"
        value={String(densityIn(given, measure))}
        hint={vacant ? `${hint}. Vacancies lower it to η = ${typeset(real, 5)}.` : hint}
        error={errorIn("density")}
        onCommit={(text) => change("density", { [measure]: typedNumber(text, NO_THOUSANDS) })}
      >
        <Segments
          bare
          label="Measure of density"
          value={measure}
          options={DENSITY_SYMBOLS}
          onChange={(as) => prefer({ measure: as })}
        />
      </TextField>
      <DensitySlider
        bare
        epsilon={densityIn(given, "epsilon")}
        {...(given.lattice ? FOR_CRYSTALS : FOR_OTHERS)}
        onChange={slide}
      />
    </>
  );
}
