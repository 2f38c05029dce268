// What is measured along a run. docs/reference/observables.md defines each.

import type { SettingsInput } from "../simulation/settings.js";
import type { SlowReading } from "../simulation/slow-modes.js";

const USUAL_OBSERVABLES = [
  "sweeps",
  "accepted",
  "acceptance",
  "phi6",
  "msd",
  "msdNoDrift",
  "msdCage",
  "scattering",
] as const;
/** Event chains add these: that the time is not physical, and the distance flown, which is their pressure's weight. */
export const CHAIN_OBSERVABLES = ["physicalTime", "flown"] as const;
export const OBSERVABLES = [...USUAL_OBSERVABLES, "pressure", ...CHAIN_OBSERVABLES, "phi6Real", "converged"] as const;
export type Observable = (typeof OBSERVABLES)[number];

/** The observables at one Monte Carlo time. One that is undefined there, or wasn't measured, is null or missing. */
export type Sample = { sweeps: number; slow?: SlowReading } & Partial<Record<Observable, number | null>>;

/** The pressure of local moves costs as much as a few sweeps of RFMC, so it has to be asked for. */
export function columnsFor(
  { method, equilibrate }: Pick<SettingsInput, "method" | "equilibrate">,
  pressure = false,
): Observable[] {
  return [
    ...USUAL_OBSERVABLES,
    ...(pressure ? ["pressure" as const] : []),
    ...(method === "chains" ? CHAIN_OBSERVABLES : []),
    "phi6Real",
    ...(equilibrate ? ["converged" as const] : []),
  ];
}

export function sampleOf<Name extends Observable>(
  columns: readonly Name[],
  row: readonly number[],
): Pick<Sample, Name> {
  const entries = columns.map((name, k) => [name, Number.isNaN(row[k]) ? null : row[k]]);
  return Object.fromEntries(entries) as Pick<Sample, Name>;
}
