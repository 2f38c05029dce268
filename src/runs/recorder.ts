import { join } from "node:path";
import { GsdWriter } from "../formats/gsd/writer.js";
import { trialsToSweeps } from "../simulation/clock.js";
import { packingFraction } from "../simulation/geometry/configuration.js";
import type { Simulation } from "../simulation/simulation.js";
import { fileError } from "../support/file-errors.js";
import { VERSION } from "../support/installation.js";
import { indentedJson } from "../support/json.js";
import { type Checkpoint, FORMAT } from "./checkpoint.js";
import { FILES, replaceDerived, saveCheckpoint, writingTo } from "./folder.js";
import { type Claim, stillHolds } from "./lock.js";
import { PendingWrites } from "./pending-writes.js";
import { RowsFile } from "./rows-file.js";
import { snapshotOf } from "./snapshot.js";

function settingsText({ plan, state: { dynamics, start, trials, lengthUnit } }: Checkpoint): string {
  const n = start.radii.length;
  const system = { n, box: start.box, packingFraction: packingFraction(start), lengthUnit };
  return indentedJson({
    format: FORMAT,
    version: VERSION,
    ...dynamics,
    ...system,
    ...plan,
    reached: trialsToSweeps(trials, n),
  });
}

export class Recorder {
  readonly #rowsFile: RowsFile;
  readonly #pending = new PendingWrites();
  #trajectory?: GsdWriter;

  /**
   * Takes away the rows and frames that were written after the checkpoint. The run will write them again.
   * `rows` is the run's own growing list.
   */
  constructor(
    readonly claim: Claim,
    checkpoint: Checkpoint,
    private readonly rows: readonly number[],
  ) {
    const { plan, trajectory } = checkpoint;
    const path = join(claim.folder, FILES.trajectory);
    this.#rowsFile = new RowsFile(join(claim.folder, FILES.rows), plan.columns);
    this.#write(() => {
      if (trajectory) this.#trajectory = GsdWriter.resume(path, trajectory);
      this.save(checkpoint);
      if (plan.frames) this.#trajectory ??= GsdWriter.create(path);
    });
  }

  /** Why the CSV or the settings lag behind the run, if they do. */
  get delay(): string | undefined {
    return this.#pending.failure;
  }

  writeRows(): void {
    this.#pending.add(this.#rowsFile.path, () => this.#rowsFile.update(this.rows));
    this.catchUp();
  }

  addFrame(simulation: Simulation): void {
    this.#write(() => this.#trajectory?.write(snapshotOf(simulation)));
  }

  save(checkpoint: Omit<Checkpoint, "trajectory">): void {
    this.#write(() => {
      const whole = { ...checkpoint, trajectory: this.#trajectory?.mark() ?? null };
      saveCheckpoint(this.claim.folder, whole);
      const [path, settings] = [join(this.claim.folder, FILES.settings), settingsText(whole)];
      this.#pending.add(path, () => replaceDerived(path, settings));
    });
    this.writeRows();
  }

  /** Tries again what couldn't be written: when its turn has come, or if `urgent`, now. */
  catchUp(urgent = false): void {
    if (stillHolds(this.claim)) this.#pending.flush(urgent);
  }

  close(): void {
    this.#trajectory?.close();
  }

  #write(work: () => void): void {
    const { folder } = this.claim;
    if (!stillHolds(this.claim))
      throw fileError(
        `write to ${folder}`,
        "its lock is gone",
        "Another process took it over, or it was moved or deleted.",
      );
    writingTo(folder, work);
  }
}
