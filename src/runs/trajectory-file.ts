// A run's trajectory.gsd. It is open only while frames are taken, so in between it may be moved or deleted.
// After a crash it is ahead of the checkpoint. The run then takes the same frames again, so they stay where they are.
import { constants, copyFileSync, existsSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { trialsToSweeps } from "../engines/clock.js";
import { firstMark, type GsdMark, GsdWriter } from "../formats/gsd/writer.js";
import type { Snapshot } from "../formats/snapshot.js";
import { unlessRefused } from "../support/errors.js";
import { isSystemError } from "../support/file-errors.js";
import { counted, typeset } from "../support/numbers.js";
import type { Checkpoint } from "./checkpoint.js";
import { FILES } from "./folder.js";
import { usageOf } from "./usage.js";

const framesIn = (folder: string): number => usageOf(folder).frames ?? 0;

/** What to tell whoever is about to resume a run whose trajectory is not as the checkpoint knows it. */
export function trajectoryNotice(folder: string, { plan, state, trajectory }: Checkpoint): string | undefined {
  const path = join(folder, FILES.trajectory);
  if (!plan.frames) return undefined;
  if (trajectory?.frames && !existsSync(path))
    return `${path} is gone, so a new one is started. It will have only the frames from here on.`;
  const later = framesIn(folder) - (trajectory?.frames ?? 0);
  if (later <= 0) return undefined;
  const sweeps = typeset(trialsToSweeps(state.trials, state.start.radii.length));
  const frames = later === 1 ? "frame after that is" : `${counted(later)} frames after that are`;
  return `Resumed from the checkpoint at sweep ${sweeps}. The ${frames} kept, and new ones follow once the run is that far.`;
}

export class TrajectoryFile {
  #writer?: GsdWriter;
  /** How many of the file's frames the run has yet to reach. */
  #ahead = 0;

  /** `latest` is how far the run has written the file, if it has. */
  constructor(
    private readonly path: string,
    private latest: GsdMark | null,
  ) {}

  /** Goes on from the file's mark, or forgets it if it is gone. A run that is `recording` refuses another's file. */
  resume(recording: boolean): void {
    if (recording && !existsSync(this.path)) this.latest = null;
    if (!recording) this.#reopen()?.close();
    else if (this.latest) this.#writer = this.#openAt(this.latest);
  }

  /** For a plan that had frames from its beginning: any that are there came after the checkpoint. */
  begin(): void {
    if (this.#writer) return;
    if (framesIn(dirname(this.path)) === 0) this.#writer = GsdWriter.create(this.path);
    else this.#writer = this.#reopen(firstMark()) ?? this.#create();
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
    const writer = this.#writer;
    if (writer && this.#ahead > 0) {
      if (writer.skip(snapshot)) {
        // Half a frame may follow the last.
        if (--this.#ahead === 0) writer.rollBack();
        return;
      }
      // The run takes other frames this time, so the file as it was stays beside it.
      copyFileSync(this.path, this.#earlierPath(), constants.COPYFILE_FICLONE);
      writer.rollBack();
      this.#ahead = 0;
    }
    writer?.write(snapshot);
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

  #openAt(mark: GsdMark): GsdWriter {
    const writer = GsdWriter.resume(this.path, mark);
    this.#ahead = Math.max(0, framesIn(dirname(this.path)) - mark.frames);
    try {
      if (this.#ahead === 0) writer.rollBack();
    } catch (error) {
      writer.close();
      throw error;
    }
    return writer;
  }

  #reopen(mark = this.latest): GsdWriter | undefined {
    return unlessRefused(
      () => (mark ? this.#openAt(mark) : undefined),
      () => undefined,
    );
  }

  #earlierPath(): string {
    let stamp = Date.now();
    const path = (): string => join(dirname(this.path), `${FILES.earlier}${stamp}.gsd`);
    while (existsSync(path())) stamp++;
    return path();
  }

  #create(): GsdWriter {
    if (existsSync(this.path)) renameSync(this.path, this.#earlierPath());
    this.#ahead = 0;
    try {
      return GsdWriter.create(this.path);
    } catch (error) {
      rmSync(this.path, { force: true });
      throw error;
    }
  }
}
