// The file that is open in the window. The page sends a copy, so that it never names a path on this machine.
import { createReadStream, createWriteStream, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import type { Snapshot } from "../../formats/snapshot.js";
import { Caller } from "../../protocol/calls.js";
import type { ExportFormat, FrameLook, FrameRequest, FrameView } from "../../protocol/files.js";
import type { Units } from "../../runs/provenance.js";
import { InputError, messageOf } from "../../support/errors.js";
import { fileError } from "../../support/file-errors.js";
import { builtFile } from "../../support/installation.js";
import type { FileApi, Wanted } from "./file.thread.js";
import type { FromFile } from "./lane/messages.js";

const EXTENSIONS = { gsd: "gsd", xyz: "xyz", lammps: "dump", csv: "csv" };

export class OpenFile {
  /** The path of the latest export. */
  exported?: string;
  exportNotices: readonly string[] = [];
  #opened?: { path: string; name: string; parts?: number };
  #folder?: string;
  #files = 0;
  #pool?: Piscina;

  readonly #thread: Caller<FileApi> = new Caller((call) => {
    const filename = pathToFileURL(builtFile("main/file.thread.js")).href;
    this.#pool ??= new Piscina({ filename, minThreads: 1, maxThreads: 1 }).on("error", () => {});
    void this.#pool
      .run(call)
      .catch((error) => ({ id: call.id, error: { message: messageOf(error), input: false } }))
      .then((reply) => {
        // The user knows the file by its own name, and not by the copy's.
        const opened = this.#opened;
        if (reply.error && opened) reply.error.message = reply.error.message.split(opened.path).join(opened.name);
        this.#thread.receive(reply);
      });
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
    return this.#opened ? this.#thread.call("view", { ...look, ...this.#opened }) : null;
  }

  disks(frame: FrameRequest, units?: Units): Promise<FromFile> {
    return this.#thread.call("disks", { wanted: this.#wanted(frame), units });
  }

  /** Like `exportSnapshot`, it resolves to a name for the file. */
  async exportFrames(
    format: ExportFormat,
    frame: FrameRequest,
    { whole, perDisk }: { whole?: boolean; perDisk?: boolean },
  ): Promise<string> {
    const wanted = this.#wanted(frame);
    this.exported = this.#replace(this.exported);
    this.exportNotices = await this.#thread.call("writeFrames", {
      to: { path: this.exported, format },
      wanted,
      whole,
      perDisk,
    });
    return `${parse(wanted.name.replace(/\.gz$/, "")).name.replaceAll("*", "")}${whole ? "" : `-${frame.index}`}.${EXTENSIONS[format]}`;
  }

  async exportSnapshot(format: ExportFormat, snapshot: Snapshot): Promise<string> {
    this.exported = this.#replace(this.exported);
    this.exportNotices = await this.#thread.call("writeSnapshot", { to: { path: this.exported, format }, snapshot });
    return `disks.${EXTENSIONS[format]}`;
  }

  async close(): Promise<void> {
    await this.#pool?.destroy();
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
