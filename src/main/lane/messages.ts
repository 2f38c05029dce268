// What passes between a lane and its thread.
import type { Reply } from "../../protocol/calls.js";
import type { Look, Pace, Preparing, ReadyView } from "../../protocol/lane.js";
import type { Settings } from "../../simulation/settings.js";

/** The thread's `workerData`. */
export interface Order {
  settings: Settings;
  pace: Pace;
}

export interface ThreadApi {
  pace(pace: Pace): void;
  hold(held: boolean): void;
  step(request: null): Promise<void>;
  look(look: Look): Promise<ReadyView>;
}

export type FromThread = Reply | Preparing | { state: "ready" };
