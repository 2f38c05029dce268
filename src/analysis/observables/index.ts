// The one list of what can be measured on a frame. Runs, studies, files and charts all go by it.
import { z } from "zod";
import type { Axis } from "../../support/figure.js";
import { option } from "../../support/option.js";
import { oneOf } from "../../support/validation.js";
import * as all from "./all.js";
import type { MeasuredFrame, Observable } from "./frame.js";

export type ObservableName = keyof typeof all;
export const OBSERVABLES: Record<ObservableName, Observable> = { ...all };
export const OBSERVABLE_NAMES = Object.keys(OBSERVABLES).sort() as [ObservableName, ...ObservableName[]];

export const measureSchema = option(z.array(oneOf("Each name to measure", OBSERVABLE_NAMES)), {
  label: "Also measure",
  help: `more observables, out of ${OBSERVABLE_NAMES.join(", ")}`,
  value: "NAME",
  unset: "none",
}).optional();

export function isObservable(name: string): name is ObservableName {
  return Object.hasOwn(OBSERVABLES, name);
}

export function measure<Name extends ObservableName>(
  frame: MeasuredFrame,
  names: readonly Name[],
): Record<Name, number | null> {
  const entries = names.map((name) => [name, frame.once(OBSERVABLES[name].of)]);
  return Object.fromEntries(entries);
}

/** As it follows a simulation's value. */
export function unitOf(name: ObservableName): string {
  return ["", "radii", "radii²"][OBSERVABLES[name].lengthPower ?? 0];
}

export function axisOf(name: ObservableName): Axis {
  const [{ label, needsMotion }, unit] = [OBSERVABLES[name], unitOf(name)];
  return { label: unit ? `${label} (${unit})` : label, log: Boolean(needsMotion && unit) };
}
