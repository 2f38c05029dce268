// A study's form as text, and the settings that it stands for.
import { defaultsOf, FIELDS, fieldsOf, type StudyName } from "../../protocol/studies.js";
import type { DensityMeasure } from "../../simulation/density.js";
import { densityMeasureOf } from "../../simulation/settings.js";
import { parseNumber } from "../controls/fields.js";

export interface Draft {
  measure: DensityMeasure;
  /** By setting. The list of densities is under `density`, whatever its measure. */
  texts: Record<string, string>;
}

export function draftOf(study: StudyName, settings: Record<string, unknown> = defaultsOf(study)): Draft {
  const measure = densityMeasureOf(settings) ?? "density";
  const texts = Object.fromEntries(fieldsOf(study).map((key) => [key, String(settings[key] ?? "")]));
  return { measure, texts: { ...texts, density: (settings[measure] as number[]).join(", ") } };
}

/** Commas part the values, so in a list a decimal comma can't be told from them. */
export function parseList(text: string): number[] {
  return text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
}

/** An empty field takes its default. */
export function settingsOf(study: StudyName, { measure, texts }: Draft): Record<string, unknown> {
  const filled = fieldsOf(study).filter((key) => texts[key] !== "");
  const values = filled.map((key) => [key, FIELDS[key].kind === "number" ? parseNumber(texts[key]) : texts[key]]);
  return { ...Object.fromEntries(values), [measure]: parseList(texts.density) };
}
