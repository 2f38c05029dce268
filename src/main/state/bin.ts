// Where deleted runs and studies wait: bin/runs/TIME/NAME and bin/studies/TIME/NAME. With a folder for each deletion,
// two of one name can both be there, and both keep it.
import { cpSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type BinEntry, SHELVES, type ShelfName } from "../../protocol/kept.js";
import { titleIn } from "../../runs/title.js";
import { InputError } from "../../support/errors.js";
import { attempting, isSystemError } from "../../support/file-errors.js";
import { freePath, freshPath } from "../../support/fresh-path.js";
import { foldersIn } from "./shelf.js";

function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  try {
    renameSync(from, to);
  } catch (error) {
    // The runs may be a link to a larger disk.
    if (!isSystemError(error) || error.code !== "EXDEV") throw error;
    cpSync(from, to, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
    rmSync(from, { recursive: true });
  }
}

export class Bin {
  readonly folder: string;

  constructor(private readonly home: string) {
    this.folder = join(home, "bin");
  }

  list(): BinEntry[] {
    const entries = SHELVES.flatMap((shelf) =>
      foldersIn(join(this.folder, shelf)).flatMap((time) => {
        const deletion = join(this.folder, shelf, time);
        return foldersIn(deletion).map((name) => ({
          id: join(shelf, time, name),
          shelf,
          name,
          title: titleIn(join(deletion, name)),
          deletedAt: statSync(deletion).mtimeMs,
        }));
      }),
    );
    return entries.sort((a, b) => b.deletedAt - a.deletedAt);
  }

  /** Takes the folder with all that is in it, and returns where it now is. */
  add(shelf: ShelfName, path: string): string {
    const to = join(freshPath(join(this.folder, shelf)), basename(path));
    attempting(`move ${path} to ${this.folder}`, () => move(path, to));
    return to;
  }

  /** Returns the folder's name, which has a number added if another has taken it meanwhile. */
  restore(id: string): string {
    const entry = this.list().find((each) => each.id === id);
    if (!entry) throw new InputError(`${basename(id)} is no longer in the bin.`);
    const to = freePath(join(this.home, entry.shelf, entry.name));
    this.#takeOut(id, "restore", (path) => move(path, to));
    return basename(to);
  }

  empty(ids: string[]): void {
    for (const { id } of this.list())
      if (ids.includes(id)) this.#takeOut(id, "delete", (path) => rmSync(path, { recursive: true }));
  }

  #takeOut(id: string, verb: string, take: (path: string) => void): void {
    const path = join(this.folder, id);
    attempting(`${verb} ${path}`, () => {
      take(path);
      if (readdirSync(dirname(path)).length === 0) rmdirSync(dirname(path));
    });
  }
}
