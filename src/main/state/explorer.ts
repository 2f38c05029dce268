// The explorer's run: where its disks came from, and the folder in which it is kept.
import { basename } from "node:path";
import type { LaneView, Look, Pace } from "../../protocol/lane.js";
import type { RunList } from "../../protocol/runs.js";
import { claimExisting, claimNew, loadCheckpoint } from "../../runs/folder.js";
import { type FolderLock, stillHolds } from "../../runs/lock.js";
import { CHECKPOINT_SECONDS } from "../../runs/plan.js";
import { type Settings, settingsSchema } from "../../simulation/settings.js";
import { adoptStart } from "../../simulation/starts/index.js";
import { messageOf } from "../../support/errors.js";
import type { Lane } from "./lane/lane.js";
import type { FromFile } from "./lane/messages.js";
import type { SavedRuns } from "./saved-runs.js";

/** A run gets its folder when the user saves it, after a minute, or when Hexcage closes. Until then its seed is enough. */
export class Explorer {
  /** Of the run's folder, once it has one. */
  #lock?: FolderLock;
  #error?: string;
  #file?: FromFile;
  #timer?: NodeJS.Timeout;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly lane: Lane,
    private readonly savedRuns: SavedRuns,
  ) {}

  async look(look: Look): Promise<LaneView> {
    const view = await this.lane.look(look);
    if (view.state !== "ready") return view;
    return { ...view, keeping: { name: this.#name, error: this.#error ?? view.keeping?.error } };
  }

  runs(): RunList {
    const open = this.#name;
    const runs = this.savedRuns.list().map((run) => (run.name === open ? { ...run, state: "open" as const } : run));
    return { folder: this.savedRuns.folder, runs };
  }

  /** `disks` is a file's frame, or "same" for whatever the latest run began with. */
  start(settings: Settings, pace: Pace, disks?: FromFile | "same"): Promise<void> {
    return this.#inTurn(async () => {
      const file = disks === "same" ? this.#file : disks;
      if (file) adoptStart(file.configuration, settings.step);
      await this.#leave();
      this.#file = file;
      this.lane.start({ settings, pace, file });
      this.#saveNowAndThen();
    });
  }

  resume(name: string, pace: Pace, previous: boolean): Promise<Settings> {
    return this.#inTurn(async () => {
      const folder = this.savedRuns.pathOf(name);
      if (folder === this.#lock?.folder) await this.#leave();
      const lock = claimExisting(folder);
      try {
        const checkpoint = loadCheckpoint(folder, previous);
        const { plan, state } = checkpoint;
        const settings = settingsSchema.parse({ ...("file" in plan.origin ? {} : plan.origin), ...state.dynamics });
        await this.#leave();
        this.#file = "file" in plan.origin ? { ...plan.origin, configuration: state.start } : undefined;
        this.#lock = lock;
        this.lane.start({ settings, pace, resume: { claim: lock, checkpoint } });
        this.#saveNowAndThen();
        return settings;
      } catch (error) {
        lock.release();
        throw error;
      }
    });
  }

  save(): Promise<void> {
    return this.#inTurn(() => this.#save());
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      clearInterval(this.#timer);
      await this.#save().catch((error) => console.error(`hexcage: ${messageOf(error)}`));
      await this.lane.stop();
      this.#lock?.release();
    });
  }

  get #name(): string | undefined {
    return this.#lock && basename(this.#lock.folder);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  #saveNowAndThen(): void {
    clearInterval(this.#timer);
    // A failure shows in the next view.
    this.#timer = setInterval(() => this.save().catch(() => {}), 1000 * CHECKPOINT_SECONDS).unref();
  }

  async #save(): Promise<void> {
    if (!this.lane.ready) return;
    try {
      // If its folder was deleted or taken over, the run goes on in a new one.
      if (!this.#lock || !stillHolds(this.#lock)) {
        this.#lock?.release();
        this.#lock = claimNew(this.savedRuns.freshPath());
      }
      await this.lane.ask("save", this.#lock);
      this.#error = undefined;
    } catch (error) {
      this.#error = messageOf(error);
      throw error;
    }
  }

  /** A run that can't be saved is given up only at the second asking, when the user has seen why. */
  async #leave(): Promise<void> {
    if (this.#lock && !this.#error) await this.#save();
    await this.lane.stop();
    this.#lock?.release();
    this.#lock = this.#error = undefined;
  }
}
