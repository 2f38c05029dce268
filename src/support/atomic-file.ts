// The one way to replace a file: after a kill or a power cut it is whole, either old or new.
// write-file-atomic and atomically both add signal listeners of their own, which make Ctrl+C fatal in Electron.
import { randomBytes } from "node:crypto";
import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { attempting, isSystemError } from "./file-errors.js";

export interface DraftOptions {
  /**
   * The draft's name, for a locked folder's one writer: then no litter piles up after kills. Such a file is the
   * program's own, so what is there is simply replaced. Any other keeps its permissions, and a link to it stays a link.
   */
  draftName?: string;
  /** The old file stays under this name. */
  keepAs?: string;
  /** How long to wait for a program that holds the file, such as a virus scanner. */
  patienceSeconds?: number;
}

const PATIENCE_SECONDS = 10;
const RETRY_MILLISECONDS = 50;

const freshDraftName = (): string => `.hexcage-${randomBytes(8).toString("hex")}.tmp`;

/** Whether a name is that of a draft, which only a kill leaves behind. */
export const isDraft = (name: string): boolean => /^\.hexcage-[\da-f]+\.tmp$/.test(name);

/** Holds up this thread, so that another program can finish with a file. */
export function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function isHeld(error: unknown): boolean {
  const codes = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY"];
  return isSystemError(error) && codes.includes(error.code ?? "");
}

function renamePatiently(from: string, to: string, deadline: number): void {
  for (;;) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!isHeld(error) || performance.now() >= deadline) throw error;
      block(RETRY_MILLISECONDS);
    }
  }
}

function withFile(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A file that gets its name only when it is whole. Write to `path`, then `commit`, and `discard` in any case. */
export class Draft {
  readonly path: string;
  readonly #target: string;
  readonly #mode?: number;

  constructor(
    target: string,
    private readonly options: DraftOptions = {},
  ) {
    const old = options.draftName ? undefined : statSync(target, { throwIfNoEntry: false });
    this.#mode = old?.isFile() ? old.mode : undefined;
    this.#target = old?.isFile() ? realpathSync(target) : target;
    this.path = this.#beside(options.draftName ?? freshDraftName());
  }

  commit(): void {
    const { keepAs, patienceSeconds = PATIENCE_SECONDS } = this.options;
    withFile(this.path, "r+", fsyncSync);
    try {
      if (this.#mode !== undefined) chmodSync(this.path, this.#mode);
    } catch {
      // Some file systems have no permissions to keep.
    }
    const deadline = performance.now() + 1000 * patienceSeconds;
    if (keepAs && existsSync(this.#target)) renamePatiently(this.#target, this.#beside(keepAs), deadline);
    renamePatiently(this.path, this.#target, deadline);
  }

  discard(): void {
    rmSync(this.path, { force: true });
  }

  #beside(name: string): string {
    return join(dirname(this.#target), name);
  }
}

/** Contents may come in pieces, which spares large ones a copy. */
export function writeAtomically(
  path: string,
  contents: string | Uint8Array | Uint8Array[],
  options?: DraftOptions,
): void {
  const draft = new Draft(path, options);
  try {
    withFile(draft.path, "w", (descriptor) => {
      for (const piece of [contents].flat()) writeFileSync(descriptor, piece);
    });
    draft.commit();
  } finally {
    draft.discard();
  }
}

/** Tries a file in the folder or, if that is yet to be made, in the nearest one above it. Nothing stays. */
export function refuseUnwritable(folder: string): void {
  attempting(`write to ${folder}`, () => {
    let nearest = resolve(folder);
    while (!lstatSync(nearest, { throwIfNoEntry: false }) && dirname(nearest) !== nearest) nearest = dirname(nearest);
    const probe = join(nearest, freshDraftName());
    withFile(probe, "wx", (descriptor) => {
      try {
        // An empty file would fit on a full disk.
        writeFileSync(descriptor, "\n");
      } finally {
        rmSync(probe);
      }
    });
  });
}
