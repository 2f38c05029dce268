// The file that is open in the window. The page sends a copy, so that it never names a path on this machine.
import { createReadStream, createWriteStream, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Snapshot } from "../../formats/snapshot.js";
import type { Exported, ExportFormat, FrameLook, FrameRequest, FrameView } from "../../protocol/files.js";
import type { Units } from "../../runs/provenance.js";
import { InputError, windowMessageOf } from "../../support/errors.js";
import { fileError } from "../../support/file-errors.js";
import type { Call } from "../../support/rpc.js";
import { Thread } from "../../support/thread.js";
import type { ExportChoices, FileApi, Wanted } from "./file.thread.js";
import type { FromFile } from "./lane/messages.js";

const EXTENSIONS = { gsd: "gsd", xyz: "xyz", lammps: "dump", csv: "csv" };

export class ViewedFile {
  /** The path of the latest export. */
  exported?: string;
  #opened?: { path: string; name: string; parts?: number };
  #folder?: string;
  #files = 0;
  readonly #thread = new Thread<FileApi>("file");

  /** An error names the file as the user knows it, and not its copy. */
  readonly #call: Call<FileApi> = (name, ...args) =>
    this.#thread.call(name, ...args).catch((error) => {
      const [message, opened] = [windowMessageOf(error), this.#opened];
      const renamed = opened ? message.split(opened.path).join(opened.name) : message;
      throw error instanceof InputError ? new InputError(renamed, error.setting) : new Error(renamed);
    });

  async receive(name: string, bytes: Readable): Promise<void> {
    const path = this.#replace(this.#opened?.path);
    this.#opened = undefined;
    await pipeline(bytes, createWriteStream(path)).catch((error) => {
      rmSync(path, { force: true });
      throw error;
    });
    this.#opened = { path, name };
  }

  /** One of several numbered files that make a trajectory. The `first` replaces what was open. */
  async receivePart(name: string, bytes: Readable, first: boolean): Promise<void> {
    const series = !first && this.#opened?.parts ? this.#opened : undefined;
    const path = series?.path ?? this.#replace(this.#opened?.path);
    // Only the numbers and the likeness of the names matter.
    const part = `_${name.slice(-200).replace(/[^\w.-]/g, "_")}`;
    mkdirSync(path, { recursive: true });
    this.#opened = { path, name: series?.name ?? name.replace(/\d+(?!.*\d)/, "*"), parts: (series?.parts ?? 0) + 1 };
    await pipeline(bytes, createWriteStream(join(path, part)));
  }

  /** A file of Hexcage's own is copied too, since its run may write on or be deleted. */
  copy(name: string, path: string): Promise<void> {
    return this.receive(name, createReadStream(path)).catch((error) => {
      throw fileError(`copy ${path} for reading`, error);
    });
  }

  async view(look: FrameLook): Promise<FrameView | null> {
    return this.#opened ? this.#call("view", { ...look, ...this.#opened }) : null;
  }

  disks(frame: FrameRequest, units?: Units): Promise<FromFile> {
    return this.#call("disks", this.#wanted(frame), units);
  }

  async exportFrames(format: ExportFormat, frame: FrameRequest, choices: ExportChoices): Promise<Exported> {
    const wanted = this.#wanted(frame);
    this.exported = this.#replace(this.exported);
    const notices = await this.#call("writeFrames", { path: this.exported, format }, wanted, choices);
    const stem = parse(wanted.name.replace(/\.gz$/, "")).name.replaceAll("*", "");
    return { name: `${stem}${choices.whole ? "" : `-${frame.index}`}.${EXTENSIONS[format]}`, notices };
  }

  async exportSnapshot(format: ExportFormat, snapshot: Snapshot): Promise<Exported> {
    this.exported = this.#replace(this.exported);
    const notices = await this.#call("writeSnapshot", { path: this.exported, format }, snapshot);
    return { name: `disks.${EXTENSIONS[format]}`, notices };
  }

  async close(): Promise<void> {
    await this.#thread.stop();
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
  }

  #wanted(frame: FrameRequest): Wanted {
    if (!this.#opened) throw new InputError("No file is open.");
    return { ...frame, ...this.#opened };
  }

  /** A fresh temporary path, in place of an old one. */
  #replace(old: string | undefined): string {
    if (old) rmSync(old, { force: true, recursive: true });
    this.#folder ??= mkdtempSync(join(tmpdir(), "hexcage-"));
    return join(this.#folder, `copy-${++this.#files}.tmp`);
  }
}
