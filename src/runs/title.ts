// The name that people give a run or a study. It is a file's contents and never part of a path, so any text will do.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../support/atomic-file.js";
import { attempting } from "../support/file-errors.js";
import { FILES } from "./folder.js";

export function titleIn(folder: string): string | undefined {
  try {
    return readFileSync(join(folder, FILES.title), "utf8").trim() || undefined;
  } catch {
    return undefined;
  }
}

/** It needs no lock, since a run's writer never touches this file. No text takes the name away. */
export function writeTitle(folder: string, title: string): void {
  const path = join(folder, FILES.title);
  attempting(`write ${path}`, () => (title ? writeAtomically(path, `${title}\n`) : rmSync(path, { force: true })));
}
