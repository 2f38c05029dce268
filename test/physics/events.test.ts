// The law of one event given the state before it, checked at every event of a run. Each outcome goes through its own
// cumulative distribution, with a uniform draw across the jump, which makes the results independent and uniform.
import { describe, expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { packing, runMoves, VARIANTS } from "../support/configurations.js";
import { seededRandom, sum, uniformityZ, worst, zLimit } from "../support/statistics.js";

const SYSTEMS = [
  { name: "a fluid", system: { lattice: "3x4", density: 0.6, step: 0.5 } },
  { name: "a crystal", system: { lattice: "3x4", epsilon: 0.05 } },
  {
    name: "a mixture",
    system: { configuration: packing({ columns: 3, rows: 3, epsilon: 0.01, sizeRatio: 2 }), step: 1 },
  },
];
const LIMIT = zLimit(4 * SYSTEMS.length * VARIANTS.length);

function record(options, length = 8000) {
  const simulation = new Simulation({ ...options, seed: 1 });
  const trialArea = simulation.n * Math.PI * simulation.dynamics.step ** 2;
  return Array.from({ length }, () => {
    const { areas } = simulation.freeAreas();
    const before = simulation.trials;
    simulation.advanceTo(before + 10n ** 30n, { accepted: 1 });
    const wait = Number(simulation.trials - before);
    return {
      areas,
      acceptance: Math.min(1 - Number.EPSILON, sum(areas) / trialArea),
      wait,
      disk: simulation.lastMove().disk,
    };
  });
}

function settled(options) {
  const simulation = new Simulation(options);
  runMoves(simulation, 1000);
  return simulation.save().engine.state;
}

/** P(wait > t) = (1 − p)^t. */
function waitZ(events) {
  const random = seededRandom(2);
  const ranks = events.map(
    ({ acceptance, wait }) => 1 - Math.exp((wait - 1) * Math.log1p(-acceptance)) * (1 - acceptance * random()),
  );
  return worst(uniformityZ(ranks));
}

/** P(disk) = A_disk / ΣA. Disks are ranked by area, so a bias towards large or small ones adds up. */
function choiceZ(events) {
  const random = seededRandom(3);
  const ranks = events.map(({ areas, disk }) => {
    const below = areas.filter((area, k) => area < areas[disk] || (area === areas[disk] && k < disk));
    return (sum(below) + random() * areas[disk]) / sum(areas);
  });
  return worst(uniformityZ(ranks));
}

describe.each(VARIANTS)("$name", ({ options }) => {
  test.each(SYSTEMS)("waits a geometric time and moves a disk chosen by area in $name", ({ system }) => {
    const events = record({ ...system, ...options });
    expect(waitZ(events)).toBeLessThan(LIMIT);
    expect(choiceZ(events)).toBeLessThan(LIMIT);
  });

  test("accepts every trial of a lone disk, whose own images never block it", () => {
    const configuration = packing({ columns: 1, rows: 1, epsilon: 0.7 });
    const simulation = new Simulation({ configuration, step: 1, seed: 1, ...options });
    simulation.advance(5000);
    expect(simulation.accepted).toBe(5000);
  });
});

test("waits stay geometric where 1 − p rounds to 1", () => {
  const events = record({ lattice: "6x6", epsilon: 1e-7, step: 6, method: "rfmc" }, 500);
  expect(events.some(({ acceptance }) => acceptance < Number.EPSILON)).toBe(true);
  expect(waitZ(events)).toBeLessThan(LIMIT);
  expect(choiceZ(events)).toBeLessThan(LIMIT);
});

test.each([0.02, 1e-3, 1e-7])("thinning's rejected events leave the law alone at ε = %f", (epsilon) => {
  const events = record({ lattice: "4x4", epsilon, method: "thinning" }, 60_000);
  expect(waitZ(events)).toBeLessThan(LIMIT);
  expect(choiceZ(events)).toBeLessThan(LIMIT);
  expect(waitZ(events.map((event) => ({ ...event, acceptance: 1.04 * event.acceptance })))).toBeGreaterThan(LIMIT);
});

test.each([
  ["a vacancy", { lattice: "6x6", epsilon: 0.02, vacancies: 1 }],
  ["a rattler", { configuration: packing({ columns: 6, rows: 6, epsilon: 0.02, sizeRatio: 1.1, smallShare: 0.03 }) }],
  ["loose cages", { lattice: "6x6", epsilon: 0.04 }],
])("with %s, thinning's darts and its tree share the moves by area", (_, system) => {
  const { areas, picks } = settled({ ...system, method: "thinning", seed: 1 });
  expect(picks.cap).toBeGreaterThan(0);
  expect(new Set(Array.from(areas, Math.sign))).toEqual(new Set([0, 1]));
  const events = record({ ...system, method: "thinning" }, 40_000);
  expect(waitZ(events)).toBeLessThan(LIMIT);
  expect(choiceZ(events)).toBeLessThan(LIMIT);
  expect(waitZ(events.map((event) => ({ ...event, acceptance: 1.05 * event.acceptance })))).toBeGreaterThan(LIMIT);
});

describe("the checks catch", () => {
  const biased = (system, change) =>
    record({ ...system, method: "rfmc" }).map((event) => ({ ...event, ...change(event) }));
  const [fluid, crystal] = SYSTEMS.map(({ system }) => system);

  test.each([
    ["one trial too many", crystal, ({ wait }) => ({ wait: wait + 1 })],
    ["the mean wait in place of a random one", crystal, ({ acceptance }) => ({ wait: Math.round(1 / acceptance) })],
    ["−p in place of ln(1 − p)", fluid, ({ acceptance }) => ({ acceptance: -Math.expm1(-acceptance) })],
  ])("%s", (_, system, change) => {
    expect(waitZ(biased(system, change))).toBeGreaterThan(LIMIT);
  });

  test("disks chosen without regard to their areas", () => {
    const random = seededRandom(4);
    const events = biased(crystal, ({ areas }) => ({ disk: Math.floor(random() * areas.length) }));
    expect(choiceZ(events)).toBeGreaterThan(LIMIT);
  });
});
