// The thread on which one simulation runs. It lives until the next start or change.
import { randomUUID } from "node:crypto";
import { workerData } from "node:worker_threads";
import { sweepsToTrials } from "../../../engines/clock.js";
import { packingFraction } from "../../../geometry/configuration.js";
import { settingsOf } from "../../../runs/changed-run.js";
import { DELAY_NOTE } from "../../../runs/run.js";
import { snapshotOf } from "../../../runs/snapshot.js";
import { lostTrajectoryNotice } from "../../../runs/trajectory-file.js";
import { buffersOf, transferring } from "../../../support/rpc.js";
import { serveParent } from "../../../support/thread.js";
import type { LaneListeners, LaneSetup, ThreadApi } from "./messages.js";
import { openRun } from "./open.js";
import { Player } from "./player.js";
import { Recording } from "./recording.js";
import { Series } from "./series.js";
import { Viewer } from "./viewer.js";

const CATCH_UP_MILLISECONDS = 500;

/** Filled in below. No call is answered before this file has run to its end. */
const api = {} as ThreadApi;
const lane = serveParent<LaneListeners>(api);
const setup = workerData as LaneSetup;
const before = "from" in setup ? setup.from : undefined;

const lost = "claim" in setup ? lostTrajectoryNotice(setup.claim.folder, setup.checkpoint) : undefined;
const run = openRun(setup, (task, share) => lane.notify("progress", task, share));
const { simulation, plan } = run;
const start = simulation.configuration();
const id = randomUUID();
const history = { start: before?.start ?? id, changes: plan.changes ?? [] };
const recording = new Recording(run, lost);
const player = new Player(run, new Series(run, before?.samples), recording);
const viewer = new Viewer(player, {
  run: id,
  history,
  settings: settingsOf(plan, { dynamics: simulation.dynamics, start }),
  equilibration: simulation.equilibration,
  file: "file" in plan.origin ? plan.origin : undefined,
  n: simulation.n,
  box: simulation.box,
  radii: new Float32Array(start.radii),
  packingFraction: packingFraction(start),
});

Object.assign<ThreadApi, ThreadApi>(api, {
  ready: () => {},
  pace: (next) => player.setPace(next),
  hold: (held) => player.hold(held),
  playing: () => player.status.playing && !player.status.held,
  step: () => player.step(),
  advance: async (goal) => goal.run === id && player.advanceTo(sweepsToTrials(goal.sweeps, simulation.n)),
  save: (claim) => {
    run.saveIn(claim);
    // A new folder gets its first frame even if the run is paused.
    if (run.isFrameDue) recording.takeWhatIsDue();
  },
  record: (frames) => recording.set(frames),
  handOver: () => ({ run: run.state(), samples: player.series.samples, start: history.start }),
  snapshot: () => snapshotOf(simulation, run.provenance),
  look: async (look) => {
    const view = await viewer.look(look);
    const keeping = { error: run.delay && `${run.delay} ${DELAY_NOTE}`, ...recording.status };
    return transferring({ ...view, keeping }, buffersOf(view.picture));
  },
});
setInterval(() => run.catchUp(), CATCH_UP_MILLISECONDS);
