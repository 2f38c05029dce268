// A study's form as text, and the settings that it stands for.
import type { DensityMeasure } from "../../geometry/density.js";
import {
  defaultEquilibration,
  densityMeasureOf,
  MIXTURE_DEFAULTS,
  MIXTURES_WITH,
  type StartKind,
  startKindOf,
} from "../../simulation/settings.js";
import { usualStep } from "../../studies/brownian.js";
import { defaultsOf, FIELDS, fieldsOf, type StudyName, type StudySettings } from "../../studies/forms.js";
import { parseEquilibration, parseNumber } from "../controls/fields.js";

export interface Draft {
  measure: DensityMeasure;
  start: StartKind;
  /** By setting. The list of densities is under `density`, whatever its measure. */
  texts: Record<string, string>;
}

export function draftOf(study: StudyName, settings: Record<string, unknown> = defaultsOf(study)): Draft {
  const measure = densityMeasureOf(settings) ?? "density";
  const values: Record<string, unknown> = {
    ...defaultsOf(study),
    ...MIXTURE_DEFAULTS,
    mixture: "binary",
    vacancies: 0,
    grains: 8,
  };
  const texts = Object.fromEntries(fieldsOf(study).map((key) => [key, String(settings[key] ?? values[key] ?? "")]));
  // What Hexcage has chosen stays empty, so that it is chosen again when the other settings change.
  if (settings.equilibrate === defaultEquilibration(settings)) texts.equilibrate = "";
  if (study === "relax" && settings.step === usualStep(settings as StudySettings<"relax">)) texts.step = "";
  return {
    measure,
    start: startKindOf(settings),
    texts: { ...texts, density: (settings[measure] as number[]).join(", ") },
  };
}

/** The fields that count, which depend on the kind of start. */
export function fieldsInUse(
  study: StudyName,
  { start, texts: { mixture, method, equilibrate } }: Draft,
): (keyof typeof FIELDS)[] {
  const [lattice, disordered] = [start === "lattice", start === "disordered"];
  const used: Partial<Record<keyof typeof FIELDS, boolean>> = {
    lattice,
    box: lattice,
    vacancies: lattice,
    disks: !lattice,
    grains: start === "grains",
    mixture: disordered,
    sizeRatio: disordered && MIXTURES_WITH.sizeRatio.includes(mixture),
    fraction: disordered && MIXTURES_WITH.fraction.includes(mixture),
    polydispersity: disordered && MIXTURES_WITH.polydispersity.includes(mixture),
    swaps: disordered && mixture !== "equal" && (method === "chains" || equilibrate !== "0"),
  };
  return fieldsOf(study).filter((key) => used[key] ?? true);
}

/** Commas part the values, so in a list a decimal comma can't be told from them. */
export function parseList(text: string): number[] {
  return text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
}

/** An empty field takes its default. So do no vacancies, which makes the study the same as a terminal's. */
export function settingsOf(study: StudyName, draft: Draft): Record<string, unknown> {
  const { measure, texts } = draft;
  const filled = fieldsInUse(study, draft).filter(
    (key) => texts[key] !== "" && !(key === "vacancies" && texts[key] === "0"),
  );
  const values = filled.map((key) => {
    const { kind } = FIELDS[key];
    if (kind === "auto|sweeps") return [key, parseEquilibration(texts[key])];
    return [key, kind === "number" ? parseNumber(texts[key]) : kind === "switch" ? true : texts[key]];
  });
  return { ...Object.fromEntries(values), [measure]: parseList(texts.density) };
}
