// The thread on which one simulation runs. It lives until the next start or change.
import { randomUUID } from "node:crypto";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { sweepsToTrials } from "../../../engines/clock.js";
import { packingFraction } from "../../../geometry/configuration.js";
import { answer, type Call } from "../../../protocol/calls.js";
import type { ReadyView } from "../../../protocol/lane.js";
import { settingsOf } from "../../../runs/changed-run.js";
import { DELAY_NOTE } from "../../../runs/run.js";
import { snapshotOf } from "../../../runs/snapshot.js";
import { lostTrajectoryNotice } from "../../../runs/trajectory-file.js";
import type { FromThread, LaneSetup, ThreadApi } from "./messages.js";
import { openRun } from "./open.js";
import { Player } from "./player.js";
import { Recording } from "./recording.js";
import { Series } from "./series.js";
import { Viewer } from "./viewer.js";

const CATCH_UP_MILLISECONDS = 500;

const port = parentPort as MessagePort;
const post = (message: FromThread, moved: ArrayBuffer[] = []): void => port.postMessage(message, moved);
const setup = workerData as LaneSetup;
const before = "from" in setup ? setup.from : undefined;

const lost = "claim" in setup ? lostTrajectoryNotice(setup.claim.folder, setup.checkpoint) : undefined;
const run = openRun(setup, (task, share) => post({ state: "preparing", task, share }));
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

const api: ThreadApi = {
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
  look: async (look) => ({
    ...(await viewer.look(look)),
    keeping: { error: run.delay && `${run.delay} ${DELAY_NOTE}`, ...recording.status },
  }),
};

port.on("message", async (call: Call) => {
  const reply = await answer(api, call);
  const arrays = Object.values((reply.result as ReadyView | undefined)?.picture ?? {}).filter(ArrayBuffer.isView);
  post(
    reply,
    arrays.map(({ buffer }) => buffer as ArrayBuffer),
  );
});
setInterval(() => run.catchUp(), CATCH_UP_MILLISECONDS);
post({ state: "ready" });
