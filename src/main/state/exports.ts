// The files that pages have asked for. Each is written on a thread of its own or sent by its page, and waits until the page
// fetches it or is gone.
import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Snapshot } from "../../formats/snapshot.js";
import type { Exported, ExportFormat, FrameRequest } from "../../protocol/files.js";
import { InputError } from "../../support/errors.js";
import { attempting, fileError } from "../../support/file-errors.js";
import type { Call } from "../../support/rpc.js";
import { Thread } from "../../support/thread.js";
import type { ExportChoices, FileApi } from "./file.thread.js";
import type { OpenFiles } from "./open-files.js";

const EXTENSIONS = { gsd: "gsd", xyz: "xyz", lammps: "dump", csv: "csv" };

interface Export {
  /** None once the download has begun, which needs the page no longer. */
  page?: object;
  folder: string;
  thread: Thread<FileApi>;
}

const pathOf = ({ folder }: Export): string => join(folder, "export.tmp");

export class Exports {
  readonly #exports = new Map<string, Export>();

  constructor(private readonly files: OpenFiles) {}

  /** The page may open another file meanwhile. */
  async ofFrames(page: object, format: ExportFormat, frame: FrameRequest, choices: ExportChoices): Promise<Exported> {
    const file = this.files.get(frame.file);
    const stem = parse(file.name.replace(/\.gz$/, "")).name.replaceAll("*", "");
    const name = `${stem}${choices.whole ? "" : `-${frame.index}`}.${EXTENSIONS[format]}`;
    const holder = {};
    this.files.hold(holder, frame.file);
    return this.#write(page, name, (call, path) =>
      call("writeFrames", { path, format }, file.wanted(frame), choices).then(
        (notices) => notices.map(file.named),
        file.rethrow,
      ),
    ).finally(() => this.files.hold(holder));
  }

  ofSnapshot(page: object, format: ExportFormat, snapshot: Snapshot): Promise<Exported> {
    const name = `disks.${EXTENSIONS[format]}`;
    return this.#write(page, name, (call, path) => call("writeSnapshot", { path, format }, snapshot));
  }

  /** An empty file for the page to fill, as with a movie that it encodes. Gives its id. */
  begin(page: object): string {
    const [id, made] = this.#add(page);
    attempting("prepare the export", () => writeFileSync(pathOf(made), ""));
    return id;
  }

  async writeAt(id: string, start: number, bytes: Uint8Array): Promise<void> {
    const made = this.#exports.get(id);
    if (!made?.page) throw new InputError("The movie was given up when the connection to Hexcage was lost.");
    await pipeline([bytes], createWriteStream(pathOf(made), { flags: "r+", start })).catch((error) => {
      throw fileError(`write the movie in ${tmpdir()}`, error, "No file was written. Try fewer frames or pixels.");
    });
  }

  /** An export can be fetched once. */
  fetch(id: string): { bytes: Readable; size: number } | undefined {
    const made = this.#exports.get(id);
    if (!made?.page) return undefined;
    const { size } = statSync(pathOf(made));
    made.page = undefined;
    return { size, bytes: createReadStream(pathOf(made)).on("close", () => this.discard(id)) };
  }

  async discard(id: string): Promise<void> {
    const made = this.#exports.get(id);
    if (!made) return;
    await made.thread.stop();
    rmSync(made.folder, { recursive: true, force: true });
    this.#exports.delete(id);
  }

  leave(page: object): void {
    for (const [id, made] of this.#exports) if (made.page === page) void this.discard(id);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#exports.keys()].map((id) => this.discard(id)));
  }

  #add(page: object): [id: string, made: Export] {
    const folder = attempting("prepare the export", () => mkdtempSync(join(tmpdir(), "hexcage-")));
    const [id, made] = [randomUUID(), { page, folder, thread: new Thread<FileApi>("file") }];
    this.#exports.set(id, made);
    return [id, made];
  }

  async #write(
    page: object,
    name: string,
    write: (call: Call<FileApi>, path: string) => Promise<readonly string[]>,
  ): Promise<Exported> {
    const [id, made] = this.#add(page);
    try {
      return { id, name, notices: await write(made.thread.call, pathOf(made)) };
    } catch (error) {
      await this.discard(id);
      throw error;
    } finally {
      await made.thread.stop();
    }
  }
}
