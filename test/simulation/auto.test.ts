// `auto` is judged by the benchmark. These are cases in which one method wins by far.
import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { packing } from "../support/configurations.js";

const crystal = { columns: 20, rows: 20, epsilon: 1e-3 };

test.each([
  ["a fluid", "metropolis", { lattice: "20x20", density: 0.9 }],
  ["a loose crystal", "metropolis", { lattice: "20x20", epsilon: 0.06 }],
  ["a tight crystal", "thinning", { lattice: "20x20", epsilon: 0.02 }],
  ["a crystal with a vacancy", "thinning", { lattice: "20x20", epsilon: 0.01, vacancies: 1 }],
  [
    "a crystal with impurities",
    "thinning",
    { configuration: packing({ ...crystal, sizeRatio: 1.002, smallShare: 0.01 }) },
  ],
  ["a crystal of two sizes", "rfmc", { configuration: packing({ ...crystal, sizeRatio: 1.002 }) }],
  ["a crystal with a step too long for a bound", "rfmc", { lattice: "20x20", epsilon: 1e-3, step: 2 }],
])("in %s, auto settles on %s", (_, method, system) => {
  const simulation = new Simulation({ ...system, seed: 1 });
  for (let look = 0; look < 5; look++) {
    simulation.advance(200);
    expect(simulation.activeMethod).toBe(method);
  }
});
