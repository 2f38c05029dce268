// Writes a run into its folder. The checkpoint is the truth: the other files are brought into line with it on opening.
import { appendFileSync, existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { GsdWriter } from "../formats/gsd/writer.js";
import { trialsToSweeps } from "../simulation/clock.js";
import { packingFraction } from "../simulation/geometry/configuration.js";
import type { Simulation } from "../simulation/simulation.js";
import { VERSION } from "../support/installation.js";
import { type Checkpoint, FORMAT } from "./checkpoint.js";
import { FILES, onDisk, replaceFile, saveCheckpoint } from "./folder.js";
import { snapshotOf } from "./snapshot.js";

function csvLine(row: ArrayLike<number>): string {
  return `${Array.from(row, (value) => (Number.isNaN(value) ? "" : value)).join(",")}\n`;
}

function csvOf({ plan: { columns }, rows }: Checkpoint): string {
  const lines = [`${columns.join(",")}\n`];
  for (let at = 0; at < rows.length; at += columns.length) lines.push(csvLine(rows.subarray(at, at + columns.length)));
  return lines.join("");
}

function settingsOf({ plan, state: { dynamics, start, trials, lengthUnit } }: Checkpoint): string {
  const n = start.radii.length;
  const system = { n, box: start.box, packingFraction: packingFraction(start), lengthUnit };
  const settings = {
    format: FORMAT,
    version: VERSION,
    ...dynamics,
    ...system,
    ...plan,
    reached: trialsToSweeps(trials, n),
  };
  return `${JSON.stringify(settings, null, 2)}\n`;
}

export class Recorder {
  #trajectory?: GsdWriter;

  /** Takes away the rows and frames that were written after the checkpoint. The run will write them again. */
  constructor(
    readonly folder: string,
    checkpoint: Checkpoint,
  ) {
    onDisk(folder, () => {
      const { plan, trajectory } = checkpoint;
      const path = join(folder, FILES.trajectory);
      if (trajectory) this.#trajectory = GsdWriter.resume(path, trajectory);
      this.save(checkpoint);
      if (plan.frames) this.#trajectory ??= GsdWriter.create(path);
      this.#restoreRows(csvOf(checkpoint));
    });
  }

  addRow(row: readonly number[]): void {
    onDisk(this.folder, () => appendFileSync(join(this.folder, FILES.rows), csvLine(row)));
  }

  addFrame(simulation: Simulation): void {
    onDisk(this.folder, () => this.#trajectory?.write(snapshotOf(simulation)));
  }

  save(checkpoint: Omit<Checkpoint, "trajectory">): void {
    onDisk(this.folder, () => {
      const whole = { ...checkpoint, trajectory: this.#trajectory?.mark() ?? null };
      saveCheckpoint(this.folder, whole);
      replaceFile(this.folder, FILES.settings, [settingsOf(whole)]);
    });
  }

  close(): void {
    this.#trajectory?.close();
  }

  /** A CSV that someone has edited, or that a spreadsheet has saved, is kept beside the true one. */
  #restoreRows(csv: string): void {
    const path = join(this.folder, FILES.rows);
    const found = existsSync(path) ? readFileSync(path, "utf8") : "";
    if (!found.startsWith(csv) && !csv.startsWith(found)) renameSync(path, `${path}.edited-${Date.now()}.csv`);
    replaceFile(this.folder, FILES.rows, [csv]);
  }
}
