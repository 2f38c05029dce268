// The thread on which a run is replayed for one movie. Calls wait their turn, and only ending the thread breaks one off.
import type { Look, SystemInfo } from "../../../protocol/lane.js";
import type { Picture } from "../../../protocol/picture.js";
import { Replay } from "../../../runs/replay.js";
import { serveParent } from "../../../support/thread.js";
import { buildPicture } from "../picture/build-picture.js";
import type { HandOver } from "./messages.js";
import { systemOf } from "./system.js";
import { takePicture } from "./viewer.js";

let replay: Replay;
let start: string;
let system: SystemInfo;

const api = {
  open(handed: HandOver, from: number): SystemInfo {
    [replay, start] = [new Replay(handed.run, from), handed.start];
    system = systemOf(replay, start);
    return system;
  },

  /** Returns the system if it was changed on the way. */
  advanceTo(sweeps: number): SystemInfo | undefined {
    const { plan } = replay;
    replay.advanceTo(sweeps);
    if (replay.plan === plan) return undefined;
    system = systemOf(replay, start);
    return system;
  },

  picture: (look: Look): Picture => buildPicture({ system, whole: takePicture(replay.simulation, look), look }),
};

export type FilmApi = typeof api;
serveParent(api);
