// Run folders, as tests make and compare them.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCheckpoint, saveCheckpoint } from "../../src/runs/folder.js";

export const runWords = (flags: string, out: string) => [...`run --seed 7 ${flags}`.split(" "), "--out", out];

export const withoutTimings = ({ nsPerTrial: _, nsPerAccepted: __, ...rest }) => rest;

export function contentsOf(
  folder: string,
  names = ["checkpoint.bin", "observables.csv", "trajectory.gsd", "settings.json"],
) {
  const digest = (name: string) =>
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex");
  return Object.fromEntries(names.map((name) => [name, digest(name)]));
}

/** The sweeps in the folder's checkpoint. */
export function reachedIn(folder: string): number {
  const { trials, start } = loadCheckpoint(folder).state;
  return Number(trials) / start.radii.length;
}

/** Brings the planned end nearer, so that a test needn't know how fast the machine is. */
export function shortenPlan(folder: string, sweeps: number): void {
  const checkpoint = loadCheckpoint(folder);
  saveCheckpoint(folder, { ...checkpoint, plan: { ...checkpoint.plan, sweeps } });
}
