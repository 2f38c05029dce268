// A run's observables.csv, which other programs may hold, edit or delete while the run goes on.
import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { csvLines } from "../support/csv.js";
import { range } from "../support/lists.js";
import { replaceDerived } from "./folder.js";

export class RowsFile {
  /** How many numbers the file held after the latest write, and its size then. */
  #written?: { values: number; bytes: number };

  constructor(
    readonly path: string,
    private readonly columns: readonly string[],
  ) {}

  /** Makes the file hold these rows, which only ever grow. After a failure, the next call makes up for it. */
  update(rows: readonly number[]): void {
    const [written, found] = [this.#written, statSync(this.path, { throwIfNoEntry: false })];
    if (written && found?.isFile() && found.size === written.bytes) {
      const lines = this.#lines(rows, written.values);
      if (lines) appendFileSync(this.path, lines);
      this.#written = { values: rows.length, bytes: written.bytes + lines.length };
      return;
    }
    const csv = csvLines([this.columns]) + this.#lines(rows, 0);
    const old = found?.isFile() ? readFileSync(this.path, "utf8") : "";
    // What someone has edited, or a spreadsheet has saved, is kept beside the true file.
    // Only on opening may a file run ahead, by the rows that came after the checkpoint.
    const ours = csv.startsWith(old) || (!written && old.startsWith(csv));
    if (!ours) this.#setAside();
    replaceDerived(this.path, csv);
    this.#written = { values: rows.length, bytes: csv.length };
  }

  #setAside(): void {
    let stamp = Date.now();
    const path = (): string => `${this.path}.edited-${stamp}.csv`;
    while (existsSync(path())) stamp++;
    renameSync(this.path, path());
  }

  #lines(rows: readonly number[], from: number): string {
    const width = this.columns.length;
    const cells = rows.slice(from).map((value) => (Number.isNaN(value) ? null : value));
    return csvLines(range(cells.length / width).map((row) => cells.slice(row * width, (row + 1) * width)));
  }
}
