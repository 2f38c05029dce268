// The files that are open in the window, by their ids. Each stays open for as long as a page or an export holds it.
import { randomUUID } from "node:crypto";
import { InputError } from "../../support/errors.js";
import { attempting } from "../../support/file-errors.js";
import { ViewedFile } from "./viewed-file.js";

/** How long the file of a page that is gone waits for it to come back, as it does after a reload or a lost connection. */
export const GRACE_MILLISECONDS = 60_000;

export class OpenFiles {
  readonly #files = new Map<string, ViewedFile>();
  readonly #held = new Map<object, string>();
  /** The timers of the pages that are gone. */
  readonly #awaited = new Map<object, NodeJS.Timeout>();
  #closing: Promise<unknown> = Promise.resolve();

  /** The id of a new file, still empty, in place of the one that the page held. */
  create(page: object, name: string): string {
    const id = randomUUID();
    this.#files.set(
      id,
      attempting("copy the file for reading", () => new ViewedFile(name)),
    );
    this.hold(page, id);
    return id;
  }

  get(id: string): ViewedFile {
    const file = this.#files.get(id);
    if (file) return file;
    throw new InputError("The file was closed while this page was away. Open it again.", "file");
  }

  /** A holder has one file at a time, or none. */
  hold(holder: object, id?: string): void {
    if (id) this.#held.set(holder, id);
    else this.#held.delete(holder);
    // A page that comes back is a new holder, and the file needn't wait for the old one any longer.
    for (const page of this.#awaited.keys()) if (this.#held.get(page) === id) this.#forget(page);
    this.#closeUnheld();
  }

  leave(page: object): void {
    if (!this.#held.has(page)) return;
    const giveUp = (): void => {
      this.#forget(page);
      this.#closeUnheld();
    };
    this.#awaited.set(page, setTimeout(giveUp, GRACE_MILLISECONDS).unref());
  }

  async close(): Promise<void> {
    for (const holder of this.#held.keys()) this.#forget(holder);
    this.#closeUnheld();
    await this.#closing;
  }

  #forget(holder: object): void {
    clearTimeout(this.#awaited.get(holder));
    this.#awaited.delete(holder);
    this.#held.delete(holder);
  }

  #closeUnheld(): void {
    const held = new Set(this.#held.values());
    for (const [id, file] of this.#files) {
      if (held.has(id)) continue;
      this.#files.delete(id);
      this.#closing = Promise.allSettled([this.#closing, file.close()]);
    }
  }
}
