// What passes between a lane and its thread.
import type { Snapshot } from "../../../formats/snapshot.js";
import type { Reply } from "../../../protocol/calls.js";
import type { Look, Pace, Preparing, ReadyView } from "../../../protocol/lane.js";
import type { Checkpoint } from "../../../runs/checkpoint.js";
import type { Claim } from "../../../runs/lock.js";
import type { Configuration } from "../../../simulation/geometry/configuration.js";
import type { Settings } from "../../../simulation/settings.js";

/** A frame of a file, to start from. */
export interface FromFile {
  file: string;
  frame: number;
  configuration: Configuration;
}

/** The thread's `workerData`. */
export interface LaneSetup {
  settings: Settings;
  pace: Pace;
  file?: FromFile;
  resume?: { claim: Claim; checkpoint: Checkpoint };
}

export interface ThreadApi {
  pace(pace: Pace): void;
  hold(held: boolean): void;
  playing(request: null): boolean;
  step(request: null): Promise<void>;
  save(claim: Claim): void;
  snapshot(request: null): Snapshot;
  look(look: Look): Promise<ReadyView>;
}

export type FromThread = Reply | Preparing | { state: "ready" };
