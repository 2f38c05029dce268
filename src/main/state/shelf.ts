// The window's folder of runs, or of studies. A page names one only by its folder's name, and reaches nothing outside.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../support/errors.js";
import { fileError, isSystemError } from "../../support/file-errors.js";

/** None, if there is no such folder. */
export function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
  } catch (error) {
    if (isSystemError(error) && (error.code === "ENOENT" || error.code === "ENOTDIR")) return [];
    throw fileError(`read ${folder}`, error);
  }
}

export class Shelf {
  constructor(
    readonly folder: string,
    private readonly noun: string,
    private readonly holds: (path: string) => boolean,
  ) {}

  names(): string[] {
    return foldersIn(this.folder).filter((name) => this.holds(join(this.folder, name)));
  }

  pathOf(name: string): string {
    if (!this.names().includes(name))
      throw new InputError(`There is no ${this.noun} "${name}" in ${this.folder}. It may have been moved or deleted.`);
    return join(this.folder, name);
  }
}
