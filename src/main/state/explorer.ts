// The explorer's run: what starts, changes and replaces it, and the folder in which it is kept.
import { basename } from "node:path";
import type { LaneView, Look, Pace } from "../../protocol/lane.js";
import type { RunList } from "../../protocol/runs.js";
import { claimExisting, claimNew, holdsRun, loadCheckpoint } from "../../runs/folder.js";
import { type FolderLock, stillHolds } from "../../runs/lock.js";
import { CHECKPOINT_SECONDS } from "../../runs/plan.js";
import type { Spacing } from "../../runs/spacing.js";
import { titleIn, writeTitle } from "../../runs/title.js";
import { type Usage, usageOf } from "../../runs/usage.js";
import type { Change } from "../../simulation/change.js";
import {
  type Dynamics,
  densityMeasureOf,
  densityOf,
  dynamicsOf,
  type Settings,
  settingsSchema,
} from "../../simulation/settings.js";
import { checkStart } from "../../simulation/starts/index.js";
import { InputError, messageOf, windowMessageOf } from "../../support/errors.js";
import { takingTurns } from "../../support/waiting.js";
import type { Lane } from "./lane/lane.js";
import type { FromFile, LaneSetup } from "./lane/messages.js";
import type { SavedRuns } from "./saved-runs.js";

/** A page looks many times a second, and the disk is asked only this often. */
const USAGE_MILLISECONDS = 500;

/**
 * A run gets its folder when the user saves, names or records it, after a minute, or when Hexcage closes. Until then its
 * seed is enough.
 */
export class Explorer {
  /** Of the run's folder, once it has one. */
  #lock?: FolderLock;
  #error?: string;
  #title?: string;
  /** The folder that has been given the title. */
  #titled?: FolderLock;
  #measured?: { usage?: Usage; at: number };
  /** The folder was made only so that a change wouldn't be lost. The next change may take it over. */
  #provisional = false;
  #timer?: NodeJS.Timeout;
  #cancellations = 0;
  readonly #inTurn = takingTurns();

  constructor(
    private readonly lane: Lane,
    private readonly savedRuns: SavedRuns,
  ) {}

  async look(look: Look): Promise<LaneView> {
    const lock = this.#lock;
    const view = await this.lane.look(look);
    if (view.state !== "ready") return view;
    const error = this.#error ?? view.keeping?.error;
    // A folder that was claimed during this look has yet to be written.
    const name = lock === this.#lock ? this.#name : undefined;
    return { ...view, keeping: { ...view.keeping, ...this.#usage, name, title: this.#title, error } };
  }

  runs(): RunList {
    const open = this.#name;
    const runs = this.savedRuns.list().map((run) => (run.name === open ? { ...run, state: "open" as const } : run));
    return { folder: this.savedRuns.folder, runs };
  }

  /** Like `reset` and `change`, it resolves to false if it was cancelled or overtaken. */
  start(settings: Settings, pace: Pace, file?: FromFile): Promise<boolean> {
    if (!file) checkStart(settings);
    // A file's disks are meant as they are, whatever the run before it began with.
    const own = file ? settingsSchema.parse(dynamicsOf(settings)) : settings;
    this.cancel();
    return this.#replacing((begin) => begin({ settings: own, file }, pace));
  }

  reset(run: string, pace: Pace, dynamics?: Dynamics): Promise<boolean> {
    const { beginning } = this.lane.mustRun(run);
    if (!beginning)
      throw new InputError("This run was saved without its first disks. To start again, open its file under Files.");
    this.cancel();
    return this.#replacing((begin) => begin({ ...beginning, dynamics: dynamics && dynamicsOf(dynamics) }, pace));
  }

  /**
   * A folder holds one set of parameters, so the run so far stays in its own, and the changed run gets another at once.
   * That has the same name, and goes on with the recording.
   */
  change(run: string, change: Change): Promise<boolean> {
    if (densityMeasureOf(change)) densityOf(change);
    return this.#replacing(async (begin) => {
      this.lane.mustRun(run);
      return begin({ from: await this.lane.ask("handOver"), change });
    });
  }

  async resume(name: string, pace: Pace, previous: boolean): Promise<void> {
    const folder = this.savedRuns.pathOf(name);
    if (folder === this.#lock?.folder) {
      // Another page has resumed it already, or else its thread has died.
      if (this.lane.ready) return this.lane.pace(pace);
      this.#lock.release();
      this.#lock = undefined;
    }
    const lock = claimExisting(folder);
    try {
      // What is being set up is given up only for a run that can be read.
      const checkpoint = loadCheckpoint(folder, previous);
      this.cancel();
      const isResumed = await this.#replacing(async (begin) => {
        if (!(await begin({ claim: lock, checkpoint }, pace))) return false;
        this.#lock = this.#titled = lock;
        this.#title = titleIn(folder);
        return true;
      });
      if (!isResumed) throw new InputError("Resuming the run was cancelled.");
    } finally {
      if (this.#lock !== lock) lock.release();
    }
  }

  /** Names the run in the folder `name`, or else this one. */
  async setTitle(title: string, name?: string, run?: string): Promise<void> {
    const isOwn = (): boolean => name === undefined || name === this.#name;
    if (name !== undefined && !isOwn()) return writeTitle(this.savedRuns.pathOf(name), title);
    return this.#keeping(run, async () => {
      // The run may have been replaced while this waited its turn.
      if (!isOwn()) return this.setTitle(title, name);
      writeTitle(await this.#savedFolder(), title);
      this.#title = title || undefined;
    });
  }

  record(frames: Spacing | null, run?: string): Promise<void> {
    return this.#keeping(run, async () => {
      if (frames) await this.#savedFolder();
      await this.lane.ask("record", frames);
      this.#measured = undefined;
    });
  }

  /** Gives up what is being set up, and whatever waits its turn. */
  cancel(): void {
    this.#cancellations++;
    this.lane.cancel();
  }

  save(run?: string): Promise<void> {
    return this.#keeping(run, () => this.#save());
  }

  close(): Promise<void> {
    this.cancel();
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

  get #usage(): Usage | undefined {
    const at = performance.now();
    if (!this.#measured || at - this.#measured.at > USAGE_MILLISECONDS)
      this.#measured = { usage: this.#lock && usageOf(this.#lock.folder), at };
    return this.#measured.usage;
  }

  /** Does `work` on the run's folder in its turn. With `run`, only if that is still the explorer's. */
  #keeping(run: string | undefined, work: () => Promise<void>): Promise<void> {
    return this.#inTurn(async () => {
      if (run !== undefined) this.lane.mustRun(run);
      this.#provisional = false;
      await work();
    });
  }

  /** The run stands still during `work`. It goes on as it was, unless `work` has begun another. */
  #replacing(work: (begin: (setup: LaneSetup, pace?: Pace) => Promise<boolean>) => Promise<boolean>): Promise<boolean> {
    const cancellations = this.#cancellations;
    const begin = async (setup: LaneSetup, pace?: Pace): Promise<boolean> => {
      await this.#saveBeforeLeaving();
      const spare = this.savedRuns.freshPath();
      if (cancellations !== this.#cancellations || !(await this.lane.start({ ...setup, spare }, pace))) return false;
      // A failure to save shows in the next view.
      await this.#moveOn(setup, spare).catch(() => {});
      return true;
    };
    return this.#inTurn(async () => {
      if (cancellations !== this.#cancellations) return false;
      this.lane.hold("replacing", true);
      return work(begin).finally(() => this.lane.hold("replacing", false));
    });
  }

  /** Gives the run that has just been set up its folder, if it needs one yet. `spare` has any long equilibration. */
  async #moveOn(setup: LaneSetup, spare: string): Promise<void> {
    const changed = "change" in setup ? setup : undefined;
    // Another method may bring other columns, which the folder's CSV couldn't take.
    if (changed && !changed.change.method && this.#provisional && !holdsRun(spare)) return this.#save();
    const left = this.#lock;
    this.#lock = this.#error = this.#measured = undefined;
    this.#provisional = Boolean(changed && left && !changed.from.run.plan.frames);
    if (!changed) {
      this.#title = undefined;
      this.#saveNowAndThen();
    }
    try {
      if (holdsRun(spare)) await this.#save(() => claimExisting(spare));
      else if (changed && left) await this.#save();
    } finally {
      // Only now, so that a crash finds one of the two cut off.
      left?.release();
    }
  }

  #saveNowAndThen(): void {
    clearInterval(this.#timer);
    // A failure shows in the next view.
    this.#timer = setInterval(() => this.save().catch(() => {}), 1000 * CHECKPOINT_SECONDS).unref();
  }

  async #save(claim = (): FolderLock => claimNew(this.savedRuns.freshPath())): Promise<void> {
    if (!this.lane.ready) return;
    try {
      // If its folder was deleted or taken over, the run goes on in a new one.
      if (!this.#lock || !stillHolds(this.#lock)) {
        this.#lock?.release();
        this.#lock = claim();
      }
      await this.lane.ask("save", this.#lock);
      if (this.#title && this.#titled !== this.#lock) writeTitle(this.#lock.folder, this.#title);
      this.#titled = this.#lock;
      this.#error = this.#measured = undefined;
    } catch (error) {
      this.#error = windowMessageOf(error);
      throw error;
    }
  }

  /** The run's folder, in which it is saved first unless it is safely there. */
  async #savedFolder(): Promise<string> {
    if (!this.#lock || !stillHolds(this.#lock) || this.#error) await this.#save();
    if (!this.#lock) throw new InputError("No simulation is running.");
    return this.#lock.folder;
  }

  /** A run that can't be saved is given up only at the second asking, when the user has seen why. */
  async #saveBeforeLeaving(): Promise<void> {
    if (this.#lock && !this.#error) await this.#save();
  }
}
