// A file that is open in the window. The page sends a copy, so that it never names a path on this machine.
import { createReadStream, createWriteStream, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { FileTimes, FrameLook, FrameRequest, FrameView } from "../../protocol/files.js";
import type { Units } from "../../runs/provenance.js";
import { InputError, windowMessageOf } from "../../support/errors.js";
import { fileError } from "../../support/file-errors.js";
import { Thread } from "../../support/thread.js";
import type { FileApi, Wanted } from "./file.thread.js";
import type { FromFile } from "./lane/messages.js";

export class ViewedFile {
  readonly #folder = mkdtempSync(join(tmpdir(), "hexcage-"));
  readonly #thread = new Thread<FileApi>("file");
  readonly #closing = new AbortController();
  /** Of the copy, or of a folder of copies if several numbered files make one trajectory. */
  readonly path = join(this.#folder, "copy.tmp");
  readonly closed = this.#closing.signal;

  constructor(readonly name: string) {}

  /** `part` is the name of one of several numbered files. */
  async receive(bytes: Readable, part?: string): Promise<void> {
    if (part) mkdirSync(this.path, { recursive: true });
    // Only the numbers and the likeness of the names matter.
    const path = part ? join(this.path, `_${part.slice(-200).replace(/[^\w.-]/g, "_")}`) : this.path;
    await pipeline(bytes, createWriteStream(path), { signal: this.closed });
  }

  /** A file of Hexcage's own is copied too, since its run may write on or be deleted. */
  copy(path: string): Promise<void> {
    return this.receive(createReadStream(path)).catch((error) => {
      throw fileError(`copy ${path} for reading`, error);
    });
  }

  writeExample(): Promise<unknown> {
    return this.#thread.call("writeExample", this.path);
  }

  /** A text that names the file as the user knows it, and not its copy. */
  readonly named = (text: string): string => text.split(this.path).join(this.name);

  readonly rethrow = (error: unknown): never => {
    const message = this.named(windowMessageOf(error));
    throw error instanceof InputError ? new InputError(message, error.setting) : new Error(message);
  };

  wanted<Request extends FrameRequest>(request: Request): Request & Wanted {
    return { ...request, path: this.path, name: this.name };
  }

  async view(look: FrameLook): Promise<FrameView> {
    const view = await this.#thread.call("view", this.wanted(look)).catch(this.rethrow);
    return { ...view, notices: view.notices.map(this.named) };
  }

  times(frame: FrameRequest): Promise<FileTimes> {
    return this.#thread.call("times", this.wanted(frame)).catch(this.rethrow);
  }

  disks(frame: FrameRequest, units?: Units): Promise<FromFile> {
    return this.#thread.call("disks", this.wanted(frame), units).catch(this.rethrow);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#thread.stop(new InputError(`${this.name} was closed.`));
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
