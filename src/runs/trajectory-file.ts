// A run's trajectory.gsd. It is open only while frames are taken, so in between it may be moved or deleted.
import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type GsdMark, GsdWriter } from "../formats/gsd/writer.js";
import type { Snapshot } from "../formats/snapshot.js";
import { InputError } from "../support/errors.js";
import { isSystemError } from "../support/file-errors.js";
import type { Checkpoint } from "./checkpoint.js";
import { FILES } from "./folder.js";

/** What to tell whoever is about to resume a run whose trajectory has been moved or deleted. */
export function lostTrajectoryNotice(folder: string, { plan, trajectory }: Checkpoint): string | undefined {
  const path = join(folder, FILES.trajectory);
  if (!(plan.frames && trajectory?.frames) || existsSync(path)) return undefined;
  return `${path} is gone, so a new one is started. It will have only the frames from here on.`;
}

export class TrajectoryFile {
  #writer?: GsdWriter;

  /** `latest` is how far the run has written the file, if it has. */
  constructor(
    private readonly path: string,
    private latest: GsdMark | null,
  ) {}

  /** Takes the file back to its mark, or forgets it if it is gone. A run that is `recording` refuses another's file. */
  resume(recording: boolean): void {
    if (recording && !existsSync(this.path)) this.latest = null;
    if (!recording) this.#reopen()?.close();
    else if (this.latest) this.#writer = GsdWriter.resume(this.path, this.latest);
  }

  /** For a plan that had frames from its beginning: any that are there came after the checkpoint, and come again. */
  begin(): void {
    this.#writer ??= GsdWriter.create(this.path);
  }

  /** Goes on after the frames so far, and returns whether there are any. A file that isn't the run's is set aside. */
  start(): boolean {
    this.#writer ??= this.#reopen() ?? this.#create();
    return Boolean(this.mark()?.frames);
  }

  /** Leaves the whole frames, and nothing of one that failed. */
  stop(): void {
    if (!this.#writer) return;
    try {
      this.mark();
      this.close();
      this.#reopen()?.close();
    } catch (error) {
      // The index points to whole frames only, so the file can be read as it is.
      if (!isSystemError(error)) throw error;
      this.close();
    }
  }

  write(snapshot: Snapshot): void {
    this.#writer?.write(snapshot);
  }

  /** Waits until the frames so far are on the disk. */
  mark(): GsdMark | null {
    if (this.#writer) this.latest = this.#writer.mark();
    return this.latest;
  }

  close(): void {
    const writer = this.#writer;
    this.#writer = undefined;
    writer?.close();
  }

  #reopen(): GsdWriter | undefined {
    try {
      return this.latest ? GsdWriter.resume(this.path, this.latest) : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  #create(): GsdWriter {
    let stamp = Date.now();
    const aside = (): string => `${this.path}.earlier-${stamp}.gsd`;
    while (existsSync(aside())) stamp++;
    if (existsSync(this.path)) renameSync(this.path, aside());
    try {
      return GsdWriter.create(this.path);
    } catch (error) {
      rmSync(this.path, { force: true });
      throw error;
    }
  }
}
