// A million disks beside the paper's system, and the largest system that is allowed.

import { createSystem } from "../src/engines/local/system.js";
import { hostRadius } from "../src/engines/local/thinning.js";
import { minGap, Simulation, type SimulationOptions } from "../src/index.js";
import {
  interleaved,
  medianCost,
  NEVER,
  pairedRatio,
  printHeader,
  printRow,
  type Section,
  timed,
  timedFor,
} from "./section.js";

const CASES = [
  { method: "thinning", epsilon: 0.01 },
  { method: "thinning", epsilon: 0.001 },
  { method: "rfmc", epsilon: 0.01 },
  { method: "rfmc", density: 0.9 },
  { method: "metropolis", density: 0.9 },
] as const;

function setUp(options: SimulationOptions): { simulation: Simulation; seconds: string; bytes: string } {
  const began = performance.now();
  const simulation = new Simulation({ ...options, seed: 1 });
  const seconds = ((performance.now() - began) / 1000).toFixed(2);
  const [disks, { step, method }] = [simulation.configuration(), simulation.dynamics];
  const { kernel } = createSystem(disks, step, method === "thinning" ? hostRadius(disks, step) : undefined);
  return { simulation, seconds, bytes: (kernel.memory.buffer.byteLength / simulation.n).toFixed(0) };
}

export const scale: Section = (quick) => {
  const [small, large, largest] = quick ? ["20x24", "40x48", "64x64"] : ["142x164", "931x1076", "2048x2048"];
  const [rounds, milliseconds] = quick ? [1, 10] : [9, 150];
  console.log(`## Large systems

Nanoseconds per accepted move, after 3 moves per disk: medians of ${rounds} interleaved rounds of ${milliseconds} ms.
The set-up and the kernel's memory are those of ${large}.
`);
  printHeader("method", "state", small, large, "ratio (range)", "set-up (s)", "bytes a disk");
  for (const options of CASES) {
    const systems = [small, large].map((lattice) => setUp({ ...options, lattice }));
    for (const { simulation } of systems) simulation.advanceTo(NEVER, { accepted: 3 * simulation.n });
    const [few, many] = interleaved(
      rounds,
      systems.map(
        ({ simulation }) =>
          () =>
            timedFor(simulation, milliseconds),
      ),
    );
    const state = "epsilon" in options ? `ε = ${options.epsilon}` : `ρ = ${options.density}`;
    const costs = [few, many].map((timings) => medianCost(timings).toFixed(0));
    printRow(options.method, state, ...costs, pairedRatio(many, few), systems[1].seconds, systems[1].bytes);
  }

  const disks = quick ? 2000 : 1e6;
  const grown = [100, disks / 100].map(
    (grains) => `${setUp({ disks, grains, packingFraction: 0.77 }).seconds} s with ${grains} grains`,
  );
  console.log(`\nA polycrystal of ${disks} disks at η = 0.77 sets up in ${grown.join(", and in ")}.`);

  const { simulation, seconds } = setUp({ ...CASES[0], lattice: largest });
  const { nsPerAccepted } = timed(simulation, () => simulation.advanceTo(NEVER, { accepted: simulation.n / 4 }));
  const gap = minGap(simulation.configuration()).toPrecision(2);
  console.log(
    `\n${simulation.n} disks at ε = 0.01 set up in ${seconds} s, and thinning moves one in ${nsPerAccepted.toFixed(0)} ns. The smallest gap is then ${gap}.`,
  );
};
