// Answers the window's looks at a running simulation.
import { setTimeout as sleep } from "node:timers/promises";
import { withoutDrift } from "../../../analysis/dynamics.js";
import type { Look, Picture, ReadyView, SystemInfo } from "../../../protocol/lane.js";
import { toFractions } from "../../../protocol/picture.js";
import type { Simulation } from "../../../simulation/simulation.js";
import type { Player } from "./player.js";

/** Flat out, the kernel runs this many times as long as a picture took before the next is taken. */
const REST = 20;
/** A picture also empties the cache, which its own time doesn't show. */
const REST_MILLISECONDS = { least: 30, most: 1500 };

function lengths(vectors: Float64Array): Float32Array {
  const result = new Float32Array(vectors.length / 2);
  for (let i = 0; i < result.length; i++) result[i] = Math.sqrt(vectors[2 * i] ** 2 + vectors[2 * i + 1] ** 2);
  return result;
}

function takePicture(simulation: Simulation, look: Look): Picture {
  const measured = look.areas || look.totalArea || simulation.activeMethod === "rfmc" ? simulation.freeAreas() : null;
  const moved = look.displacements || look.moves ? withoutDrift(simulation.displacements()) : undefined;
  return {
    accepted: simulation.accepted,
    positions: toFractions(simulation.configuration()),
    areas: look.areas && measured ? new Float32Array(measured.areas) : undefined,
    totalArea: measured?.total,
    displacements: moved && look.displacements ? lengths(moved) : undefined,
    moves: moved && look.moves ? new Float32Array(moved) : undefined,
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
