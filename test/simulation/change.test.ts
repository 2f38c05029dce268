// The library changes a running simulation as the window does.
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, minGap, msd, packingFraction, Simulation } from "../../src/index.js";
import { changedRun } from "../../src/runs/changed-run.js";
import { columnsFor } from "../../src/runs/columns.js";
import { planSchema } from "../../src/runs/plan.js";
import { Run } from "../../src/runs/run.js";
import { equilibrated } from "../../src/simulation/equilibrate.js";

const FLUID = { lattice: "6x8", packingFraction: 0.6, seed: 1 };

function advanced(options = {}) {
  const simulation = new Simulation({ ...FLUID, ...options });
  simulation.advance(50);
  return simulation;
}

test("a new step and method go on from the same disks, clock and displacements", () => {
  const simulation = advanced();
  const before = [simulation.trials, simulation.accepted, simulation.displacements()];
  simulation.change({ step: 0.01, method: "rfmc" });
  expect(simulation.dynamics).toEqual({ step: 0.01, method: "rfmc", sampler: "rectangle", seed: 1 });
  expect([simulation.trials, simulation.accepted]).toEqual(before.slice(0, 2));
  expect([...simulation.displacements()]).toEqual([...before[2]].map((value) => expect.closeTo(value, 12)));
  simulation.advance(1);
  expect(simulation.activeMethod).toBe("rfmc");
  expect(Math.hypot(...simulation.lastMove().displacement)).toBeLessThan(0.01);
});

test.each([0.3, 0.68])(
  "a density of η = %s counts vacancies and removed disks as filled, as the start's does",
  (eta) => {
    const simulation = advanced({ vacancies: 2 });
    simulation.removeDisk(0);
    simulation.change({ packingFraction: eta });
    expect(packingFraction(simulation.configuration())).toBeCloseTo((eta * 45) / 48, 12);
    expect(msd(simulation.displacements())).toBeLessThan(1e-24);
    expect(minGap(simulation.configuration())).toBeGreaterThanOrEqual(0);
  },
);

test("removing a disk moves up those after it, and keeps the time in sweeps", () => {
  const simulation = advanced();
  const others = simulation.configuration().positions.filter((_, k) => k >> 1 !== 5);
  simulation.removeDisk(5);
  expect([simulation.n, simulation.sweeps]).toEqual([47, 50]);
  expect([...simulation.configuration().positions]).toEqual([...others].map((value) => expect.closeTo(value, 12)));
});

test("an equilibration leaves the clock and the method, and reports what it did", () => {
  const simulation = advanced({ packingFraction: 0.3, method: "metropolis" });
  const [before, shares] = [simulation.configuration(), []];
  simulation.equilibrate("auto", (_, share) => shares.push(share));
  expect([simulation.sweeps, simulation.dynamics.method, shares.at(-1)]).toEqual([50, "metropolis", 1]);
  expect(simulation.equilibration).toMatchObject({ converged: true });
  expect(simulation.configuration()).not.toEqual(before);
  simulation.equilibrate(7);
  expect(simulation.equilibration).toMatchObject({ sweeps: 7, converged: false });
});

test.each([
  [{ packingFraction: 0.95 }, /past close packing/],
  [{ density: 0.5, epsilon: 0.1 }, /only one of/],
  [{ step: -1 }, /The step must be/],
  [{ method: "magic" }, /The method must be/],
  [{ swaps: 0.5 }, /Swaps have no physical time/],
  [{ remove: 48 }, /between 0 and 47/],
  [{ seed: 2 }, /seed/],
])("the change %j is refused, and changes nothing", (change, cause) => {
  const [simulation, twin] = [advanced(), advanced()];
  expect(() => simulation.change(change)).toThrow(InputError);
  expect(() => simulation.change(change)).toThrow(cause);
  for (const each of [simulation, twin]) each.advance(5);
  expect(simulation.save()).toEqual(twin.save());
});

const changes = fc.oneof(
  fc.record({ method: fc.constantFrom("auto", "rfmc", "metropolis", "thinning", "chains") }),
  fc.record({ step: fc.constantFrom(0.02, 0.4) }),
  fc.record({ packingFraction: fc.constantFrom(0.2, 0.5, 0.66) }),
  fc.record({ equilibrate: fc.constantFrom(3, 20) }),
  fc.constant("remove"),
);

test("any changes give the bits of the window's, and no overlap", () => {
  const plan = { origin: { lattice: "6x8" }, warmup: 0, sweeps: null, rows: null, frames: null, checkpointSeconds: 1 };
  const property = fc.property(fc.array(changes, { minLength: 1, maxLength: 6 }), (list) => {
    const simulation = advanced();
    let run = new Run(advanced(), planSchema.parse({ ...plan, columns: columnsFor({}) }));
    for (const given of list) {
      const change = given === "remove" ? { remove: simulation.n - 1 } : given;
      simulation.change(change);
      const changed = changedRun(run.state(), change);
      run = Run.restore({ ...changed, state: equilibrated(changed) });
      for (const each of [simulation, run.simulation]) each.advance(3);
    }
    expect(simulation.save()).toEqual(run.simulation.save());
    expect(minGap(simulation.configuration())).toBeGreaterThan(-1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
