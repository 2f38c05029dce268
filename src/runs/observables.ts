// What is measured along a run. docs/observables.md defines each.

export const USUAL_OBSERVABLES = [
  "sweeps",
  "accepted",
  "acceptance",
  "phi6",
  "msd",
  "msdNoDrift",
  "msdCage",
  "scattering",
] as const;
/** The pressure costs as much as a few sweeps of RFMC, so it has to be asked for. */
export const OBSERVABLES = [...USUAL_OBSERVABLES, "pressure"] as const;
export type Observable = (typeof OBSERVABLES)[number];

/** The observables at one Monte Carlo time. One that is undefined there, or wasn't measured, is null or missing. */
export type Sample = { sweeps: number } & Partial<Record<Observable, number | null>>;

export function sampleOf(columns: readonly Observable[], row: readonly number[]): Sample {
  return Object.fromEntries(columns.map((name, k) => [name, Number.isNaN(row[k]) ? null : row[k]])) as Sample;
}
