// Run folders, as tests make and compare them.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { trialsToSweeps } from "../../src/engines/clock.js";
import { loadCheckpoint, saveCheckpoint } from "../../src/runs/folder.js";
import { ROOT, scratchFolder } from "./cli.js";

/** A stored folder, and a copy of it to work on. */
export function copyOf(name: string) {
  const [fixture, out] = [join(ROOT, "test/fixtures", name), scratchFolder()];
  cpSync(fixture, out, { recursive: true });
  return { fixture, out };
}

export const rowsIn = (folder) => readFileSync(join(folder, "observables.csv"), "utf8");

export const runWords = (flags: string, out: string) => [...`run --seed 7 ${flags}`.split(" "), "--out", out];

export const withoutTimings = ({ nsPerTrial: _, nsPerAccepted: __, nsPerEvent: ___, ...rest }) => rest;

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
  return trialsToSweeps(trials, start.radii.length);
}

/** Brings the planned end nearer, so that a test needn't know how fast the machine is. */
export function shortenPlan(folder: string, sweeps: number): void {
  const checkpoint = loadCheckpoint(folder);
  saveCheckpoint(folder, { ...checkpoint, plan: { ...checkpoint.plan, sweeps } });
}

/** Puts a folder in a file's place, so that it can't be written. Resolves to the function that takes it away. */
export async function block(path: string) {
  // A running process may put the file back in between.
  await vi.waitFor(() => {
    rmSync(path, { force: true });
    mkdirSync(path);
  });
  return () => rmSync(path, { recursive: true });
}

/** Stored results, to match against. A later release may sum in another order, so fractions need agree only to ten digits. */
export function asStored(value) {
  if (Array.isArray(value)) return value.map(asStored);
  if (value instanceof Object)
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, asStored(part)]));
  const isFraction = typeof value === "number" && !Number.isInteger(value);
  return isFraction ? expect.closeTo(value, 10 - Math.log10(Math.abs(value))) : value;
}
