// The trajectory that Files offers to those who have no file: a liquid so dense that it has ordered patches, and cages.
import type { Snapshot } from "../../formats/snapshot.js";
import { snapshotOf } from "../../runs/snapshot.js";
import { Simulation } from "../../simulation/simulation.js";

const LIQUID = { lattice: "30x34", packingFraction: 0.69, method: "metropolis", step: 0.2, seed: 1 } as const;
/** Event chains melt the lattice first. */
const EQUILIBRATION_SWEEPS = 5000;
const [LAST_FRAME, SWEEPS_APART] = [200, 50];

export function* exampleFrames(): Generator<Snapshot> {
  const simulation = new Simulation({ ...LIQUID, equilibrate: EQUILIBRATION_SWEEPS });
  for (let frame = 0; frame <= LAST_FRAME; frame++) {
    if (frame > 0) simulation.advance(SWEEPS_APART);
    yield snapshotOf(simulation);
  }
}
