// Answers the window's looks at a running simulation.
import { setTimeout as sleep } from "node:timers/promises";
import type { Look, ReadyView, SystemInfo } from "../../../protocol/lane.js";
import { type Picture, toFractions } from "../../../protocol/picture.js";
import { asksFor } from "../../../protocol/sight.js";
import { livePositions, type Simulation } from "../../../simulation/simulation.js";
import type { Player } from "./player.js";

/** Flat out, the kernel runs this many times as long as a picture took before the next is taken. */
const REST = 14;
/** A picture also empties the cache, which its own time doesn't show. */
const REST_MILLISECONDS = { least: 30, most: 1500 };

/** Copies and no more. Another thread tailors them to the look. */
function takePicture(simulation: Simulation, look: Look): Picture {
  const { accepted, sweeps, box } = simulation;
  const wantsAreas = look.areas || asksFor(look.sight, "area");
  const wantsMoves = look.displacements || look.moves || asksFor(look.sight, "displacement");
  const measured = wantsAreas || look.totalArea || simulation.activeMethod === "rfmc" ? simulation.freeAreas() : null;
  return {
    accepted,
    sweeps,
    positions: toFractions({ box, positions: livePositions(simulation) }),
    areas: wantsAreas && measured ? new Float32Array(measured.areas) : undefined,
    totalArea: measured?.total,
    moves: wantsMoves ? new Float32Array(simulation.displacements()) : undefined,
  };
}

export class Viewer {
  #restUntil = 0;

  constructor(
    private readonly player: Player,
    private readonly system: SystemInfo,
  ) {}

  async look(look: Look): Promise<ReadyView> {
    const { player, system } = this;
    const { simulation } = player;
    player.series.withPressure ||= Boolean(look.pressure);
    const have = look.have?.run === system.run ? look.have : undefined;
    while (have && player.flatOut && performance.now() < this.#restUntil) await sleep(1);

    const began = performance.now();
    const disk = look.inspect;
    const view: ReadyView = {
      state: "ready",
      system: have ? undefined : system,
      status: player.status,
      picture: have?.accepted === simulation.accepted ? undefined : takePicture(simulation, look),
      samples: player.series.samples.slice(have?.samples ?? 0),
      inspection: disk !== undefined && disk < system.n ? { disk, region: simulation.freeRegion(disk) } : undefined,
      event: player.event,
    };
    const ended = performance.now();
    this.#restUntil =
      ended + Math.max(REST_MILLISECONDS.least, Math.min(REST_MILLISECONDS.most, REST * (ended - began)));
    return view;
  }
}
