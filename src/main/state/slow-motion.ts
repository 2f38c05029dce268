// The real kernels on the slow view's disks. The chain has no memory, so each stretch can begin from positions alone.
import type { z } from "zod";
import { NEVER } from "../../engines/clock.js";
import type { Move } from "../../engines/engine.js";
import type { Configuration } from "../../geometry/configuration.js";
import { type Draw, SLOW_SYSTEM, type Stretch, type slowRequestSchema } from "../../protocol/slow-motion.js";
import { Simulation } from "../../simulation/simulation.js";
import { planLattice } from "../../simulation/starts/lattice.js";
import { InputError } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { recyclingMemory } from "../../wasm/memory.js";

type Request = z.output<typeof slowRequestSchema>;

const { lattice, disks, step } = SLOW_SYSTEM;
const RELAXING_MOVES = 20 * disks;
const MOST_TRIALS = 200;

function disksOf({ epsilon, positions, seed }: Request): Configuration {
  const { box } = planLattice({ lattice, epsilon });
  if (positions) return { box, positions: Float64Array.from(positions), radii: new Float64Array(disks).fill(1) };
  // Another seed than the stretch's, which would draw the same numbers again.
  const simulation = new Simulation({ lattice, epsilon, step, method: "rfmc", seed: Math.abs(seed - 1) });
  simulation.advanceTo(NEVER, { accepted: RELAXING_MOVES });
  return simulation.configuration();
}

function trials(simulation: Simulation): Draw[] {
  const draws: Draw[] = [];
  while (simulation.accepted === 0 && draws.length < MOST_TRIALS) {
    simulation.advanceTo(simulation.trials + 1n);
    draws.push({ ...(simulation.lastTrial() as Move), accepted: simulation.accepted > 0, trials: 1 });
  }
  return draws;
}

function event(simulation: Simulation): Draw[] {
  simulation.advanceTo(NEVER, { accepted: 1 });
  const { disk, displacement } = simulation.lastMove() as Move;
  return [{ disk, displacement, accepted: true, trials: Number(simulation.trials) }];
}

export function nextStretch(request: Request): Stretch {
  return recyclingMemory(() => {
    const { method, seed } = request;
    const simulation = new Simulation({ configuration: disksOf(request), step, method, seed });
    if (simulation.jammed) throw new InputError("These disks are jammed.");
    const positions = Array.from(simulation.configuration().positions);
    const regions = range(disks).map((disk) => simulation.freeRegion(disk));
    const draws = method === "rfmc" ? event(simulation) : trials(simulation);
    return { box: simulation.box, positions, regions, draws, after: Array.from(simulation.configuration().positions) };
  });
}
