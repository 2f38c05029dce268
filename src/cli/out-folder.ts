// The folder of files that `structure` and `dynamics` leave.
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../support/atomic-file.js";
import { InputError } from "../support/errors.js";
import { attempting } from "../support/file-errors.js";

export interface OutFlags {
  out?: string;
  force?: boolean;
}

export const FORCE_OPTION = ["--force", "write into a folder that is not empty"] as const;

/** Before the work, which can take long. */
export function refuseUsedFolder({ out, force }: OutFlags): void {
  if (
    out !== undefined &&
    !force &&
    attempting(`write to ${out}`, () => existsSync(out) && readdirSync(out).length > 0)
  )
    throw new InputError(`${out} is not empty. Name a new folder, or add --force to replace files in it.`, "out");
}

export function saveFiles(out: string, files: Record<string, string | Uint8Array>): void {
  attempting(`write to ${out}`, () => {
    mkdirSync(out, { recursive: true });
    for (const [name, contents] of Object.entries(files)) writeAtomically(join(out, name), contents);
  });
}
