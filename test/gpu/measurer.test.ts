import fc from "fast-check";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { toFractions } from "../../src/geometry/fractions.js";
import { budgetAfter } from "../../src/gpu/budget.js";
import { Measurer } from "../../src/gpu/measurer.js";
import { Simulation, type SimulationOptions } from "../../src/index.js";
import { packing, randomSystems, runMoves, simulate } from "../support/configurations.js";
import { describeWith } from "../support/needs.js";
import { compare, systemOf } from "./compare.js";
import { openGpu } from "./dawn.js";

const gpu = await openGpu();
afterAll(() => gpu?.close());

const block = { columns: 16, rows: 16 };
/** The options, and how many moves to make for each disk. */
const SYSTEMS: [string, SimulationOptions, number][] = [
  ["a perfect lattice", { density: 1.1 }, 0],
  ["a lattice whose shadows touch the trial circle", { epsilon: 1 - (2 / 2.15) ** 2 }, 0],
  ["a lattice whose shadows meet in threes", { epsilon: 2 / 3, step: 3 }, 0],
  ["a square lattice", { configuration: packing({ ...block, epsilon: 0.1, shear: 0 }), step: 2 }, 0],
  ["a fluid", { density: 0.6, step: 0.6 }, 100],
  ["a gas without bonds", { density: 1e-4 }, 1],
  ["ρ = 0.9", { density: 0.9 }, 100],
  ["ε = 0.01", { epsilon: 0.01 }, 20],
  ["a mixture", { configuration: packing({ ...block, epsilon: 0.02, sizeRatio: 1.4 }) }, 100],
  ["a tilted box", { configuration: packing({ ...block, epsilon: 0.1, shear: 0.27 }) }, 50],
  ["a long step among vacancies", { configuration: packing({ ...block, epsilon: 0.1, vacancies: 0.1 }), step: 6 }, 2],
  ["a long step at size ratio 5", { configuration: packing({ ...block, epsilon: 0.02, sizeRatio: 5 }), step: 6 }, 5],
  ["a narrow box", { configuration: packing({ columns: 1, rows: 30, epsilon: 0.3 }), step: 0.3 }, 50],
  ["a single disk", { configuration: packing({ columns: 1, rows: 1, epsilon: 0.4 }), step: 0.2 }, 0],
  ["more disks than one submission takes", { lattice: "250x270", density: 1, step: 0.5 }, 1],
];

/** docs/gpu.md promises 1% or 1e-5·πσ_s² from here on. The bound from float32 holds at every step. */
const SHORTEST_STEP_WITH_ALLOWANCE = 0.05;

function withOneVacancy(epsilon: number) {
  const { box, positions, radii } = packing({ columns: 5, rows: 6, epsilon });
  return { box, positions: positions.slice(2), radii: radii.slice(1) };
}

/** Returns a spy on the submissions. */
function cutFinely() {
  budgetAfter(8);
  onTestFinished(() => {
    vi.restoreAllMocks();
    budgetAfter(0);
  });
  return vi.spyOn(GPUQueue.prototype, "submit");
}

describeWith("a graphics card, or Debian's chromium and libvulkan1", gpu, "the compute shaders", () => {
  const device = gpu?.device as GPUDevice;

  test.each(SYSTEMS)("match the kernel on %s", async (_, options, moves) => {
    const start = options.configuration ? {} : { lattice: "20x24" };
    const simulation = new Simulation({ ...start, method: "rfmc", seed: 1, ...options });
    if (moves > 0) runMoves(simulation, moves * simulation.n);
    const errors = await compare(device, simulation);
    expect(errors.resolved).toBe(true);
    expect(errors.worstArea).toBeLessThan(1);
    expect(errors.worstRounding).toBeLessThan(1);
    expect(errors.totalArea).toBeLessThan(1e-3);
    expect(errors.phi6).toBeLessThan(1e-4);
    expect(errors.otherBonds).toBe(0);
    expect(errors.worstPsi6).toBeLessThan(1e-4);
  });

  test("match the kernel to float32's rounding on any system, and in sum where they claim to resolve it", async () => {
    let resolved = 0;
    const matches = fc.asyncProperty(randomSystems, fc.constantFrom(0, 200), async (system, moves) => {
      const simulation = simulate(system, { method: "rfmc" });
      if (moves > 0) runMoves(simulation, moves);
      const errors = await compare(device, simulation);
      expect(errors.phi6).toBeLessThan(1e-4);
      expect(errors.worstRounding).toBeLessThan(1);
      if (!errors.resolved) return;
      resolved++;
      if (simulation.dynamics.step >= SHORTEST_STEP_WITH_ALLOWANCE) expect(errors.worstArea).toBeLessThan(1);
      expect(errors.totalArea).toBeLessThan(1e-3);
    });
    await fc.assert(matches, { seed: 1, numRuns: 100, endOnFailure: true });
    expect(resolved).toBeGreaterThan(50);
  });

  test("miss 1e-5·πσ_s² in a sliver at a short step, by rounding alone", async () => {
    const wedged = { columns: 5, rows: 6, epsilon: 10 ** -6.982, sizeRatio: 4.304, vacancies: 0.1, seed: 644904417 };
    const simulation = simulate({ ...wedged, step: 0.01295, sampler: "rectangle" }, { method: "rfmc" });
    runMoves(simulation, 200);
    const errors = await compare(device, simulation);
    expect(errors.worstArea).toBeGreaterThan(1);
    expect(errors.worstRounding).toBeLessThan(1);
  });

  test.each([0.01, 0.15, 2])("are caught at a step of %d if their radii are 1e-5 too large", async (step) => {
    const simulation = new Simulation({ lattice: "6x6", epsilon: 0.1, step, method: "rfmc", seed: 1 });
    runMoves(simulation, 2000);
    expect((await compare(device, simulation)).worstRounding).toBeLessThan(1);
    expect((await compare(device, simulation, { swelling: 1e-5 })).worstRounding).toBeGreaterThan(1);
  });

  test.each<[string, SimulationOptions]>([
    ["the cages at ε = 1e-5", { lattice: "20x24", epsilon: 1e-5 }],
    ["a far vacancy at ε = 0.0012", { configuration: withOneVacancy(0.0012), step: 2.2 }],
  ])("don't claim %s, which they miss", async (_, options) => {
    const errors = await compare(device, new Simulation(options));
    expect(errors.totalArea).toBeGreaterThan(1e-3);
    expect(errors.resolved).toBe(false);
  });

  test.each([0.15, 3])("give the same at a step of %d when their work is cut into many submissions", async (step) => {
    const simulation = new Simulation({ lattice: "40x46", density: 0.8, step, seed: 1 });
    simulation.advance(20);
    const submit = cutFinely();
    const errors = await compare(device, simulation);
    expect([errors.worstRounding < 1, errors.totalArea < 1e-3, errors.otherBonds]).toEqual([true, true, 0]);
    // Uncut, two measurements and the copy of their values take three.
    expect(submit.mock.calls.length).toBeGreaterThan(30);
  });

  test("submit nothing more once destroyed in the middle of a picture", async () => {
    const simulation = new Simulation({ lattice: "40x46", density: 0.8, step: 3 });
    const measurer = new Measurer(device, systemOf(simulation));
    const submit = cutFinely();
    const done = vi.spyOn(GPUQueue.prototype, "onSubmittedWorkDone");
    done.mockImplementationOnce(async () => measurer.destroy());
    device.pushErrorScope("validation");
    expect(await measurer.measure(toFractions(simulation.configuration()))).toBeUndefined();
    expect([submit.mock.calls.length, await device.popErrorScope()]).toEqual([1, null]);
  });

  test("give no sums once destroyed", async () => {
    const measurer = new Measurer(device, { n: 1, box: { lx: 9, ly: 9, tilt: 0 }, radii: Float32Array.of(1), step: 1 });
    const measure = async () => (await measurer.measure(new Uint32Array(2)))?.totalArea.toFixed(4);
    const [pi, none] = ["3.1416", undefined];
    expect(await measure()).toBe(pi);
    const interrupted = measure();
    measurer.destroy();
    expect([await interrupted, await measure()]).toEqual([none, none]);
  });
});
