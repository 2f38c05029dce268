// The main thread's handle on one simulation. Each run gets a fresh thread, so a start never waits for the last to end.
import { Worker } from "node:worker_threads";
import { Caller } from "../../../protocol/calls.js";
import type { LaneView, Look, Pace, ReadyView } from "../../../protocol/lane.js";
import { InputError, messageOf } from "../../../support/errors.js";
import { builtFile } from "../../../support/installation.js";
import type { FromThread, LaneSetup, ThreadApi } from "./messages.js";

type State = Exclude<LaneView, ReadyView> | { state: "ready" };

export class Lane {
  #state: State = { state: "idle" };
  #running?: { thread: Worker; caller: Caller<ThreadApi> };
  readonly #holders = new Set<string>();

  start(setup: LaneSetup): void {
    void this.stop();
    const thread = new Worker(builtFile("main/lane.thread.js"), { workerData: setup });
    const running = { thread, caller: new Caller<ThreadApi>((call) => thread.postMessage(call)) };
    this.#running = running;
    this.#tell("hold", this.#holders.size > 0);

    const fail = (message: string): void => {
      if (this.#running !== running) return;
      void this.stop();
      this.#state = { state: "failed", message };
    };
    thread.on("message", (message: FromThread) => {
      if ("id" in message) running.caller.receive(message);
      else if (this.#running === running) this.#state = message;
    });
    thread.on("error", (error) => fail(messageOf(error)));
    thread.on("exit", () => fail("Its thread ended unexpectedly."));
  }

  get ready(): boolean {
    return this.#state.state === "ready";
  }

  /** Whether it is being set up, or is playing. */
  async isBusy(): Promise<boolean> {
    return this.ready ? this.ask("playing", null).catch(() => false) : this.#running !== undefined;
  }

  async ask<Name extends keyof ThreadApi>(
    name: Name,
    request: Parameters<ThreadApi[Name]>[0],
  ): Promise<Awaited<ReturnType<ThreadApi[Name]>>> {
    if (!this.#running) throw new InputError("No simulation is running.");
    return this.#running.caller.call(name, request);
  }

  async stop(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    // Not idle, which would invite a page to start a run of its own before the next arrives.
    this.#state = { state: "preparing", task: "Setting up", share: 0 };
    running?.caller.abandon(new Error("The simulation has ended."));
    await running?.thread.terminate();
  }

  pace(pace: Pace): void {
    this.#tell("pace", pace);
  }

  /** The lane rests while anything that is being timed holds it. */
  hold(holder: string, held: boolean): void {
    this.#holders[held ? "add" : "delete"](holder);
    this.#tell("hold", this.#holders.size > 0);
  }

  step(): void {
    this.#tell("step", null);
  }

  async look(look: Look): Promise<LaneView> {
    const [state, running] = [this.#state, this.#running];
    if (state.state !== "ready") return state;
    try {
      return (await running?.caller.call("look", look)) ?? { state: "idle" };
    } catch (error) {
      if (this.#running === running) throw error;
      return this.look(look);
    }
  }

  /** A thread that is still setting up gets the call when it is ready. One that has died says so through `look`. */
  #tell<Name extends keyof ThreadApi>(name: Name, request: Parameters<ThreadApi[Name]>[0]): void {
    this.ask(name, request).catch(() => {});
  }
}
