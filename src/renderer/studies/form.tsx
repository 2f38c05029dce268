import type { JSX } from "preact";
import {
  DENSITY_MEASURES,
  DENSITY_SYMBOLS,
  type DensityMeasure,
  fromDensity,
  toDensity,
} from "../../geometry/density.js";
import type { StudyName } from "../../studies/forms.js";
import type { InputError } from "../../support/errors.js";
import { Segments, TextField } from "../controls/fields.js";
import { START_NAMES } from "../controls/names.js";
import { OptionFields } from "../controls/option-fields.js";
import { optionsInUse, parseList, type StudyDraft } from "./draft.js";

interface FormProps {
  study: StudyName;
  draft: StudyDraft;
  refusal?: InputError;
  onChange(draft: StudyDraft): void;
}

export function StudyForm({ study, draft, refusal, onChange }: FormProps): JSX.Element {
  const { measure, texts } = draft;
  const blamed = DENSITY_MEASURES.includes(refusal?.setting as DensityMeasure) ? "density" : refusal?.setting;
  const errorIn = (key: string): string | undefined => (blamed === key ? refusal?.message : undefined);
  const edit = (key: string, text: string): void => onChange({ ...draft, texts: { ...texts, [key]: text } });
  // What an empty field stands for, where that depends on the others.
  const unset: Record<string, string | undefined> = {
    equilibrate: draft.start === "disordered" ? "auto" : "none",
    step: texts.time === "brownian" ? "automatic" : undefined,
    seed: "automatic",
  };
  const options = optionsInUse(study, draft).map((option) => ({ ...option, unset: unset[option.key] ?? option.unset }));
  const convert = (to: DensityMeasure): void => {
    const values = parseList(texts.density).map((value) =>
      Number(fromDensity(to, toDensity(measure, value)).toPrecision(8)),
    );
    onChange({ ...draft, measure: to, texts: { ...texts, density: values.join(", ") } });
  };
  return (
    <>
      <Segments label="Density as" value={measure} options={DENSITY_SYMBOLS} onChange={convert} />
      <TextField
        wraps
        label="Densities"
        value={texts.density}
        error={errorIn("density")}
        onCommit={(text) => edit("density", text)}
      />
      <Segments
        label="Start"
        value={draft.start}
        options={START_NAMES}
        onChange={(start) => onChange({ ...draft, start })}
      />
      <div class="pair">
        <OptionFields
          options={options}
          values={texts}
          errorIn={errorIn}
          onCommit={({ key }, text) => edit(key, text)}
        />
      </div>
    </>
  );
}
