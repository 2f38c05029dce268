import type { JSX } from "preact";
import { DEFAULT_SWAPS } from "../../engines/chains/options.js";
import {
  DENSITY_MEASURES,
  DENSITY_SYMBOLS,
  type DensityMeasure,
  fromDensity,
  toDensity,
} from "../../geometry/density.js";
import { DEFAULT_STEP } from "../../geometry/move-options.js";
import { type Field, fieldOf, type StudyName } from "../../studies/forms.js";
import type { InputError } from "../../support/errors.js";
import { Segments, Select, TextField } from "../controls/fields.js";
import { choiceName, START_NAMES } from "../controls/names.js";
import { type Draft, draftOf, fieldsInUse, parseList } from "./draft.js";

interface FormProps {
  study: StudyName;
  draft: Draft;
  refusal?: InputError;
  onChange(draft: Draft): void;
}

/** What an empty field stands for. */
function unsetText(key: string, { start, texts }: Draft): string {
  if (key === "equilibrate") return start === "disordered" ? "auto" : "none";
  if (key === "step" && texts.time !== "brownian") return String(DEFAULT_STEP);
  return key === "swaps" ? String(DEFAULT_SWAPS) : "automatic";
}

/** The choices of a field that isn't typed. */
function optionsOf(kind: Field["kind"], optional: boolean): Record<string, string> | undefined {
  if (kind === "switch") return { "": "No", true: "Yes" };
  if (typeof kind === "string") return undefined;
  const named = Object.fromEntries(kind.map((choice) => [choice, choiceName(choice)]));
  return optional ? { "": "RFMC and Metropolis", ...named } : named;
}

export function StudyForm({ study, draft, refusal, onChange }: FormProps): JSX.Element {
  const { measure, texts } = draft;
  const blamed = DENSITY_MEASURES.includes(refusal?.setting as DensityMeasure) ? "density" : refusal?.setting;
  const field = (key: string): { value: string; error?: string; onCommit(text: string): void } => ({
    value: texts[key],
    error: blamed === key ? refusal?.message : undefined,
    onCommit: (text) => onChange({ ...draft, texts: { ...texts, [key]: text } }),
  });
  const convert = (to: DensityMeasure): void => {
    const values = parseList(texts.density).map((value) =>
      Number(fromDensity(to, toDensity(measure, value)).toPrecision(8)),
    );
    onChange({ ...draft, measure: to, texts: { ...texts, density: values.join(", ") } });
  };
  return (
    <>
      <Segments label="Density as" value={measure} options={DENSITY_SYMBOLS} onChange={convert} />
      <TextField wraps label="Densities" {...field("density")} />
      <Segments
        label="Start"
        value={draft.start}
        options={START_NAMES}
        onChange={(start) => onChange({ ...draft, start })}
      />
      <div class="pair">
        {fieldsInUse(study, draft).map((key) => {
          const { label, help, kind } = fieldOf(study, key);
          const optional = draftOf(study).texts[key] === "";
          const { value, onCommit } = field(key);
          const options = optionsOf(kind, optional);
          return (
            <div key={key} title={help}>
              {options ? (
                <Select label={label} value={value} options={options} onChange={onCommit} />
              ) : (
                <TextField label={label} placeholder={optional ? unsetText(key, draft) : undefined} {...field(key)} />
              )}
            </div>
          );
        })}
      </div>
    </>
  );
}
