// Where there is no reference table, the methods are compared with each other and with a plain Metropolis loop.
import { beforeAll, describe, expect, test } from "vitest";
import { minGap, msd, phi6, Simulation } from "../../src/index.js";
import { packing, VARIANTS } from "../support/configurations.js";
import { plainMetropolis } from "../support/oracles.js";
import { estimate, seededRandom, sum, worst, zLimit, zScore } from "../support/statistics.js";

const SYSTEMS = [
  { name: "a mixture", step: 0.4, sweeps: 12, plan: { columns: 5, rows: 5, epsilon: 0.02, sizeRatio: 1.4 } },
  { name: "a size ratio of 5", step: 1, sweeps: 6, plan: { columns: 4, rows: 4, epsilon: 0.02, sizeRatio: 5 } },
  { name: "a tilted box", step: 0.3, sweeps: 15, plan: { columns: 5, rows: 4, epsilon: 0.12, shear: 0.45 } },
  { name: "closed cages", step: 0.1, sweeps: 100, plan: { columns: 4, rows: 4, epsilon: 0.03 } },
  { name: "a step of 3", step: 3, sweeps: 15, plan: { columns: 4, rows: 4, epsilon: 0.5 } },
  { name: "hops to vacancies", step: 3, sweeps: 60, plan: { columns: 4, rows: 4, epsilon: 0.15, vacancies: 0.2 } },
  { name: "a narrow box", step: 1.5, sweeps: 30, plan: { columns: 2, rows: 3, epsilon: 0.4, shear: 0.2 } },
  {
    name: "a crystal with vacancies",
    step: 0.3,
    sweeps: 150,
    start: { lattice: "5x6", vacancies: 2, epsilon: 0.04, seed: 1 },
  },
  {
    name: "a crystal with a rattler",
    step: 0.15,
    sweeps: 150,
    plan: { columns: 6, rows: 6, epsilon: 0.025, sizeRatio: 1.1, smallShare: 0.03 },
  },
];
const RUNS = 300;
const LIMIT = zLimit(2 * 6 * SYSTEMS.length * VARIANTS.length);

/** Six numbers: the last two see a drift, and moves that go to the wrong size of disk. */
function observe({ accepted, displacements, configuration }) {
  const { radii } = configuration;
  const bySize = displacements.map((value, k) => value * radii[k >> 1]);
  return [
    accepted,
    msd(displacements),
    phi6(configuration) ?? 0,
    minGap(configuration),
    sum(displacements),
    msd(bySize),
  ];
}

function ensemble(run, firstSeed, runs = RUNS) {
  const seen = Array.from({ length: runs }, (_, k) => observe(run(firstSeed + k)));
  return seen[0].map((_, column) => estimate(seen.map((row) => row[column])));
}

const outcomeOf = (simulation) => ({
  accepted: simulation.accepted,
  displacements: simulation.displacements(),
  configuration: simulation.configuration(),
});

const byKernel = (options, sweeps) => (seed) => {
  const simulation = new Simulation({ ...options, seed });
  simulation.advance(sweeps);
  return outcomeOf(simulation);
};

const distance = (a, b) => worst(a.map((value, k) => zScore(value, b[k])));

describe.each(SYSTEMS)("with $name", ({ step, sweeps, plan, start }) => {
  const configuration = start ? new Simulation(start).configuration() : packing(plan);
  const trials = sweeps * configuration.radii.length;
  let plain;
  let metropolis;
  beforeAll(() => {
    plain = ensemble((seed) => plainMetropolis(configuration, step, trials, seededRandom(seed)), 0, 2 * RUNS);
    metropolis = ensemble(byKernel({ configuration, step, method: "metropolis" }, sweeps), RUNS);
  });

  test.each(VARIANTS)("$name has the dynamics of Metropolis", ({ options }) => {
    const seen = ensemble(byKernel({ configuration, step, ...options }, sweeps), 0);
    expect(distance(seen, plain)).toBeLessThan(LIMIT);
    expect(distance(seen, metropolis)).toBeLessThan(LIMIT);
  });

  if (start)
    test("so has a run whose method is changed again and again", () => {
      const switching = (seed) => {
        const simulation = new Simulation({ configuration, step, seed });
        for (const method of ["rfmc", "thinning", "metropolis", "thinning", "rfmc", "auto"] as const) {
          simulation.change({ method });
          simulation.advance(sweeps / 6);
        }
        return outcomeOf(simulation);
      };
      expect(distance(ensemble(switching, 0), plain)).toBeLessThan(LIMIT);
    });

  test("the comparison catches a clock that runs 30% fast", () => {
    const seen = ensemble(byKernel({ configuration, step, method: "metropolis" }, 1.3 * sweeps), 0);
    expect(distance(seen, plain)).toBeGreaterThan(LIMIT);
  });
});

describe("auto near the break-even acceptance", () => {
  const TRIALS = 400_000n;
  const changes = (options) => {
    const simulation = new Simulation({ ...options, method: "auto" });
    let count = 0;
    while (simulation.trials < TRIALS) {
      const before = simulation.activeMethod;
      simulation.advanceTo(simulation.trials + 1000n);
      if (simulation.activeMethod !== before) count++;
    }
    return count;
  };
  let system;
  // The break-even point follows the kernel's speed, so look for it. Few disks make the acceptance fluctuate.
  beforeAll(() => {
    const candidates = Array.from({ length: 90 }, (_, k) => ({ lattice: "3x4", epsilon: 0.015 * 1.015 ** k }));
    const counts = candidates.map((candidate) => changes({ ...candidate, seed: 1 }));
    system = candidates[counts.indexOf(Math.max(...counts))];
  });

  test("changes method both ways", () => {
    const counts = Array.from({ length: 10 }, (_, k) => changes({ ...system, seed: 2 + k }));
    expect(estimate(counts).mean).toBeGreaterThan(3);
  });

  test("keeps the dynamics of Metropolis", () => {
    const sweeps = Number(TRIALS) / 12;
    const auto = ensemble(byKernel({ ...system, method: "auto" }, sweeps), 0, 100);
    const metropolis = ensemble(byKernel({ ...system, method: "metropolis" }, sweeps), 100, 100);
    expect(distance(auto, metropolis)).toBeLessThan(LIMIT);
  });

  test("changes at the same trials however the run is cut, looked at and restored", () => {
    const whole = new Simulation({ ...system, seed: 1 });
    whole.advanceTo(TRIALS);
    let cut = new Simulation({ ...system, seed: 1 });
    while (!cut.advanceTo(TRIALS, { accepted: 97 })) {
      cut.freeAreas();
      cut = Simulation.restore(cut.save());
    }
    expect(cut.save()).toEqual(whole.save());
  });
});

describe.each(VARIANTS)("$name", ({ options }) => {
  test("spreads free disks by σ_s²/2 a sweep", () => {
    const simulation = new Simulation({ lattice: "40x40", density: 1e-6, step: 2, seed: 1, ...options });
    simulation.advance(20);
    expect(simulation.accepted).toBe(20 * simulation.n);
    const squares = simulation.displacements().map((value) => 2 * value * value);
    expect(Math.abs(zScore(estimate(squares), (20 * 2 ** 2) / 2))).toBeLessThan(LIMIT);
  });
});
