// A study's form as text, and the settings that it stands for.
import { isIdleOption, type Method } from "../../engines/index.js";
import { DENSITY_SYMBOLS, type DensityMeasure } from "../../geometry/density.js";
import {
  defaultEquilibration,
  densityMeasureOf,
  MIXTURE_DEFAULTS,
  type StartKind,
  startKindOf,
} from "../../simulation/settings.js";
import { usualStep } from "../../studies/brownian.js";
import { defaultsOf, optionsOf, type StudyName, type StudySettings } from "../../studies/forms.js";
import { countsWith, type DeclaredOption, valuesIn } from "../../support/option.js";
import { typedNumber } from "../controls/option-fields.js";

export interface StudyDraft {
  measure: DensityMeasure;
  start: StartKind;
  /** By setting. The list of densities is under `density`, whatever its measure. */
  texts: Record<string, string>;
}

export function draftOf(study: StudyName, settings: Record<string, unknown> = defaultsOf(study)): StudyDraft {
  const measure = densityMeasureOf(settings) ?? "density";
  // The fields of the other kinds of start are ready for when the user turns to one.
  const ready: Record<string, unknown> = { ...defaultsOf(study), ...MIXTURE_DEFAULTS, mixture: "binary", grains: 8 };
  const texts = Object.fromEntries(optionsOf(study).map(({ key }) => [key, String(settings[key] ?? ready[key] ?? "")]));
  // What Hexcage has chosen stays empty, so that it is chosen again when the other settings change.
  if (settings.equilibrate === defaultEquilibration(settings)) texts.equilibrate = "";
  if (study === "relax" && settings.step === usualStep(settings as StudySettings<"relax">)) texts.step = "";
  return {
    measure,
    start: startKindOf(settings),
    texts: { ...texts, density: (settings[measure] as number[]).join(", ") },
  };
}

/** The options that count with the others as they stand. The densities have a field of their own. */
export function optionsInUse(study: StudyName, { start, texts }: StudyDraft): DeclaredOption[] {
  const facts = { ...texts, start, mixed: start === "disordered" && texts.mixture !== "equal" };
  // An equilibration takes swaps, whichever method follows it.
  const isIdle = (key: string): boolean =>
    isIdleOption((texts.method || undefined) as Method, key) && !(key === "swaps" && texts.equilibrate !== "0");
  return optionsOf(study).filter(
    (option) => !(option.key in DENSITY_SYMBOLS) && !isIdle(option.key) && countsWith(facts, option),
  );
}

/** Commas part the values, so in a list a decimal comma can't be told from them. */
export function parseList(text: string): number[] {
  return text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
}

/** An empty field takes its default. */
export function settingsOf(study: StudyName, draft: StudyDraft): Record<string, unknown> {
  const { measure, texts } = draft;
  return { ...valuesIn(texts, optionsInUse(study, draft), typedNumber), [measure]: parseList(texts.density) };
}
