// The main thread's end of one lane.thread.ts.
import type { Look, Preparing, ReadyView } from "../../../protocol/lane.js";
import { Thread } from "../../../support/thread.js";
import type { PictureJob } from "../picture/build-picture.js";
import { buildOnThread, sharedCopy } from "../picture/index.js";
import type { LaneListeners, LaneSetup, ThreadApi } from "./messages.js";

export const SETTING_UP: Preparing = { state: "preparing", task: "Setting up", share: 0 };

export class LaneThread extends Thread<ThreadApi> {
  readonly progress: Preparing;
  #system?: PictureJob["system"];

  constructor(setup: LaneSetup, onDeath: (reason: Error) => void) {
    const progress = { ...SETTING_UP };
    const listeners: LaneListeners = { progress: (task, share) => Object.assign(progress, { task, share }) };
    super("lane", { workerData: setup, listeners, onDeath });
    this.progress = progress;
  }

  async look(look: Look): Promise<ReadyView> {
    const view = await this.call("look", look);
    const { system, picture: whole } = view;
    if (system) this.#system ??= { box: system.box, settings: system.settings, radii: sharedCopy(system.radii) };
    return whole && this.#system
      ? { ...view, picture: await buildOnThread({ system: this.#system, whole, look }) }
      : view;
  }

  override stop(): Promise<void> {
    return super.stop(new Error("The simulation has ended."));
  }
}
