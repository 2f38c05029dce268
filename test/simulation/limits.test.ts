import { expect, test } from "vitest";
import { freeArea, InputError, Simulation, sampleFreeRegion } from "../../src/index.js";

const pair = (changes) => ({
  configuration: {
    box: { lx: 30, ly: 30, tilt: 0 },
    positions: Float64Array.of(1, 1, 11, 11),
    radii: Float64Array.of(1, 1),
    ...changes,
  },
});

function expectRefusal(action, cause) {
  expect(action).toThrow(InputError);
  expect(action).toThrow(cause);
}

test.each([
  ["an impossible density", { density: 1.2 }, /impossible/],
  ["an impossible packing fraction", { packingFraction: 0.91 }, /impossible/],
  ["ε below the limit", { epsilon: 9e-8 }, /too near/],
  ["no density at all", { density: 0 }, /too dilute/],
  ["a density of NaN", { density: Number.NaN }, /density must be a finite/],
  ["two measures of density", { density: 0.9, epsilon: 0.1 }, /only one/],
  ["the paper's square box past its jamming", { box: "square", epsilon: 1e-5 }, /square box/],
  ["an odd row count", { lattice: "10x11" }, /even number of rows/],
  ["a lattice that is no pair of numbers", { lattice: "ten" }, /COLUMNSxROWS/],
  ["too many disks", { lattice: "2049x2048" }, /limit of 4194304/],
  ["too long a step", { step: 6.01 }, /step must be between/],
  ["a step of zero", { step: 0 }, /step must be between/],
  ["a box in which a disk reaches its image", { lattice: "2x2", step: 3 }, /own image/],
  ["a fractional seed", { seed: 0.5 }, /seed must be a whole/],
  ["an unknown method", { method: "guess" }, /method must be one of/],
  ["a misspelt option", { densty: 0.9 }, /densty/],
  ["too large a size ratio", pair({ radii: Float64Array.of(1, 5.1) }), /size ratio/],
  ["a negative radius", pair({ radii: Float64Array.of(1, -1) }), /Disk 1 has the radius/],
  ["an overlap across the boundary", pair({ positions: Float64Array.of(0.5, 1, 29, 1) }), /0 and 1.*overlap by 0.5/],
  ["a coordinate of NaN", pair({ positions: Float64Array.of(1, 1, Number.NaN, 1) }), /Disk 1 has the coordinate/],
  ["too few coordinates", pair({ positions: Float64Array.of(1, 1) }), /need 4 coordinates/],
  ["no disks", pair({ positions: new Float64Array(), radii: new Float64Array() }), /no disks/],
  ["an endless box", pair({ box: { lx: Infinity, ly: 30, tilt: 0 } }), /finite, positive sides/],
  ["a lattice beside a configuration", { ...pair({}), lattice: "4x4" }, /"lattice" can't be set/],
])("a simulation refuses %s", (_, options, cause) => {
  expectRefusal(() => new Simulation(options), cause);
});

test.each([
  ["the smallest ε", { lattice: "4x4", epsilon: 1e-7 }],
  ["the longest step", { lattice: "6x6", step: 6 }],
  ["the shortest step", { lattice: "4x4", step: 1e-6 }],
  ["the largest size ratio", pair({ radii: Float64Array.of(1, 5) })],
  ["the paper's square box", { box: "square", epsilon: 1e-3 }],
])("a simulation runs at %s", (_, options) => {
  const simulation = new Simulation({ ...options, method: "rfmc", seed: 1 });
  simulation.advanceTo(10n ** 30n, { accepted: 100 });
  expect(simulation.accepted).toBe(100);
});

test("time neither runs backwards nor past the limit, and a disk must exist", () => {
  const simulation = new Simulation({ lattice: "4x4" });
  simulation.advance(1);
  for (const sweeps of [-1, Number.NaN, Infinity, 1e31]) expectRefusal(() => simulation.advance(sweeps), /sweeps/);
  for (const trials of [15n, 100]) expectRefusal(() => simulation.advanceTo(trials), /bigint of at least 16/);
  expectRefusal(() => simulation.freeRegion(16), /index/);
  expect(simulation.trials).toBe(16n);
});

test("the geometry refuses bad steps, shadows and counts", () => {
  expectRefusal(() => freeArea(7, []), /step/);
  expectRefusal(() => freeArea(1, [[2, Number.NaN, 2]]), /Shadow 0/);
  expectRefusal(() => freeArea(1, new Array(4097).fill([2.5, 0, 2])), /limit of 4096/);
  expectRefusal(() => sampleFreeRegion(1, [], { count: -1 }), /count/);
});
