import { expect, test } from "vitest";
import { InputError, msd, Simulation } from "../../src/index.js";
import { range } from "../../src/support/lists.js";
import { estimate, zLimit, zScore } from "../support/statistics.js";

const SOLID = { lattice: "6x6", density: 1, seed: 1 };

test("runs that each start where the last has ended, under one seed, add up to one long run", () => {
  const gas = { lattice: "10x12", density: 0.05, seed: 1 };
  /** Over that of free disks, which these nearly are. */
  const travel = (next) =>
    range(30).map((seed) => {
      let simulation = new Simulation({ ...gas, seed });
      const origin = simulation.configuration().positions;
      for (let leg = 0; leg < 4; leg++) {
        if (leg > 0) simulation = next(simulation.configuration({ unwrapped: true }), seed);
        simulation.advance(10);
      }
      const moved = simulation.configuration({ unwrapped: true }).positions.map((value, k) => value - origin[k]);
      return msd(moved) / ((40 * 0.15 ** 2) / 2);
    });
  const chained = (configuration, seed) => new Simulation({ configuration, seed });
  const replayed = (configuration, seed) => {
    const { generators } = new Simulation({ ...gas, seed }).save();
    return Simulation.restore({ ...chained(configuration, seed).save(), generators });
  };
  expect(Math.abs(zScore(estimate(travel(chained)), 1))).toBeLessThan(zLimit(1));
  expect(zScore(estimate(travel(replayed)), 1)).toBeGreaterThan(zLimit(1));
});

test.each(["auto", "chains"])(
  "nothing that goes into or comes out of a simulation by %s stays tied to it",
  (method) => {
    const given = new Simulation(SOLID).configuration();
    const [first, twin] = range(2).map(() => new Simulation({ configuration: given, method, seed: 1 }));
    const state = first.save();
    const restored = Simulation.restore(state);
    const spoil = (value) => {
      if (ArrayBuffer.isView(value)) value.fill(value instanceof BigUint64Array ? 1n : 1);
      else
        for (const [key, part] of Object.entries(value))
          typeof part === "object" ? spoil(part) : Reflect.set(value, key, 1);
    };
    const handedOut = [first, restored].flatMap((one) => [
      one.configuration(),
      one.initialConfiguration(),
      one.box,
      one.dynamics,
    ]);
    for (const value of [given, state, ...handedOut]) spoil(value);
    for (const simulation of [first, restored, twin]) simulation.advance(20);
    for (const simulation of [first, restored])
      expect([simulation.save(), simulation.configuration()]).toEqual([twin.save(), twin.configuration()]);
  },
);

test("what is no saved state is refused", () => {
  const [state, chained] = ["auto", "chains"].map((method) => new Simulation({ ...SOLID, method }).save());
  const { lx, ly } = state.start.box;
  const others = [
    undefined,
    null,
    {},
    SOLID,
    JSON.parse(JSON.stringify(state, (_, value) => (typeof value === "bigint" ? String(value) : value))),
    { ...state, start: { ...state.start, box: { lx, ly } } },
    { ...state, positions: state.positions.map(() => Number.NaN) },
    { ...state, positions: state.positions.slice(2) },
    { ...state, generators: undefined },
    { ...state, trials: -1n },
    { ...chained, engine: { name: "chains", state: { ...chained.engine.state, velocities: new Float64Array(3) } } },
    { ...state, engine: chained.engine },
  ];
  for (const other of others) expect(() => Simulation.restore(other)).toThrow(InputError);
});
