// The main thread's end of one lane.thread.ts.
import { Worker } from "node:worker_threads";
import { Caller } from "../../../protocol/calls.js";
import type { Look, Preparing, ReadyView } from "../../../protocol/lane.js";
import { InputError, messageOf } from "../../../support/errors.js";
import { builtFile } from "../../../support/installation.js";
import { sharedCopy, tailored } from "../picture/index.js";
import type { Order } from "../picture/tailor.js";
import type { FromThread, LaneSetup, ThreadApi } from "./messages.js";

export class LaneThread {
  readonly caller: Caller<ThreadApi>;
  readonly ready: Promise<void>;
  /** Resolves with the reason, once the thread has ended. */
  readonly ended: Promise<Error>;
  progress: Preparing = { state: "preparing", task: "Setting up", share: 0 };
  readonly #worker: Worker;
  #system?: Order["system"];

  constructor(setup: LaneSetup) {
    const worker = new Worker(builtFile("main/lane.thread.js"), { workerData: setup });
    this.#worker = worker;
    this.caller = new Caller((call) => worker.postMessage(call));
    this.ended = new Promise((resolve) => {
      worker.on("error", (error) => {
        // An error loses its class on the way from a thread.
        const { name, setting } = error as InputError;
        resolve(name === "InputError" ? new InputError(messageOf(error), setting) : new Error(messageOf(error)));
      });
      worker.on("exit", () => resolve(new Error("Its thread ended unexpectedly.")));
    });
    this.ready = new Promise((resolve, reject) => {
      void this.ended.then(reject);
      worker.on("message", (message: FromThread) => {
        if ("id" in message) this.caller.receive(message);
        else if (message.state === "ready") resolve();
        else this.progress = message;
      });
    });
  }

  async look(look: Look): Promise<ReadyView> {
    const view = await this.caller.call("look", look);
    const { system, picture: whole } = view;
    if (system) this.#system ??= { box: system.box, settings: system.settings, radii: sharedCopy(system.radii) };
    return whole && this.#system ? { ...view, picture: await tailored({ system: this.#system, whole, look }) } : view;
  }

  async stop(): Promise<void> {
    this.caller.abandon(new Error("The simulation has ended."));
    await this.#worker.terminate();
  }
}
