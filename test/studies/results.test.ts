import { describe, expect, test } from "vitest";
import { toDensity } from "../../src/geometry/density.js";
import { createJob, runTask, seedOf, studyOf, tasksOf } from "../../src/studies/job.js";
import { dartZ } from "../../src/studies/verify.js";
import { hexcageJson } from "../support/cli.js";
import { worst, zLimit, zScore } from "../support/statistics.js";

const runAll = (job) => tasksOf(job).map((task) => ({ ...task, result: runTask({ job, task }) }));
const conclude = (job, done) => studyOf(job).conclude(job.settings, done, true);

describe("verify", () => {
  const count = 400;
  const job = createJob("verify", { lattice: "20x24", count, darts: 50_003, warmup: 100, seed: 1 });
  const done = runAll(job);
  /** z² has mean 1 and variance 2. */
  const misfit = ({ values: { rmsZ }, rows }) =>
    Math.abs(rmsZ ** 2 - 1) / Math.sqrt(2 / rows.filter(({ z }) => z !== null).length);

  test("finds an rms z of 1, and the groups find the binomial error", () => {
    const findings = conclude(job, done);
    expect(findings.values.count).toBe(count);
    expect(misfit(findings)).toBeLessThan(zLimit(3));
    expect(findings.values.maxZ).toBeLessThan(zLimit(count));
    // Each ratio of variances is χ² with 9 degrees of freedom, over 9.
    const ratios = findings.rows
      .filter(({ area }) => area < 0.99)
      .map(({ area, dartError }) => (dartError ** 2 * job.settings.darts) / (area * (1 - area)));
    const mean = ratios.reduce((a, b) => a + b) / ratios.length;
    expect(Math.abs(mean - 1) / Math.sqrt(2 / 9 / ratios.length)).toBeLessThan(zLimit(3));
  });

  test("sees areas that are 0.5% too small", () => {
    const shrunk = ({ share, hits }) => ({ share: 0.995 * share, hits });
    const planted = done.map((task) => ({ ...task, result: task.result.map(shrunk) }));
    expect(misfit(conclude(job, planted))).toBeGreaterThan(zLimit(3));
  });

  test("passes over a wholly free disk, unless a dart says otherwise", () => {
    expect(dartZ(1, 1000, 1000)).toBeNull();
    expect(dartZ(1, 999, 1000)).toBeLessThan(-10);
  });
});

describe("relax", () => {
  const settings = { lattice: "20x24", density: [0.9, 1.1], sweeps: 30, samples: 24, seed: 1 };
  const job = createJob("relax", settings);
  const done = runAll(job);

  test("finds that the methods agree, and that a step 5% longer doesn't", () => {
    expect(conclude(job, done).values).toMatchObject({ agree: true });
    const longer = runAll(createJob("relax", { ...settings, step: 0.1575, method: "rfmc" }));
    const planted = done.map((task) => longer.find(({ id }) => id === task.id) ?? task);
    expect(conclude(job, planted).values).toMatchObject({ agree: false });
  });

  test("ends at the final time, in both units", () => {
    expect(conclude(job, done).rows.at(-1)).toMatchObject({ sweeps: 30, brownian: (30 * 0.15 ** 2) / 8, samples: 24 });
  });

  test("leaves φ6 undefined in a gas without bonds", () => {
    const gas = createJob("relax", { lattice: "6x6", density: [0.1], sweeps: 1, samples: 5, seed: 1 });
    const { rows } = conclude(gas, runAll(gas));
    expect(rows.at(-1)).toMatchObject({ phi6: null, phi6Error: null });
    const { msd, msdError } = rows.at(-1);
    expect(worst([zScore({ mean: msd, error: msdError }, 0.15 ** 2 / 2)])).toBeLessThan(zLimit(1));
  });

  test("gives a task the same seed whatever other tasks there are", () => {
    const fewer = createJob("relax", { ...settings, density: [1.1], samples: 2 });
    const seeds = new Map(tasksOf(job).map((task) => [task.id, seedOf(job, task)]));
    expect(new Set(seeds.values()).size).toBe(96);
    for (const task of tasksOf(fewer)) expect(seedOf(fewer, task)).toBe(seeds.get(task.id));
  });
});

describe("efficiency", () => {
  test("recovers a known law", () => {
    const epsilon = [0.1, 0.02, 0.01, 0.001];
    const job = createJob("efficiency", { epsilon, seed: 1 });
    const cost = (nsPerAccepted) => ({ nsPerAccepted, nsPerAcceptedError: 0, derived: false });
    const done = tasksOf(job).map((task, k) => ({
      ...task,
      result: { rfmc: cost(500), metropolis: cost((500 * 9e-4) / epsilon[k] ** 2) },
    }));
    expect(conclude(job, done).values).toMatchObject({
      exponent: expect.closeTo(-2, 6),
      C: expect.closeTo(9e-4, 9),
      breakEvenDensity: expect.closeTo(toDensity("epsilon", 0.03), 6),
    });
  });

  test.each([
    [{ epsilon: [0.3, 0.1, 0.01] }, null],
    [{ epsilon: [0.02, 0.019] }, null],
    [{ epsilon: [0.3, 0.1, 0.01, 0.005] }, -2],
    [{ epsilon: [0.02, 0.01, 0.001], step: 0.015 }, null],
    [{ epsilon: [0.02, 0.01, 0.001, 1e-4], step: 0.015 }, -2],
  ])("fits %j only where the law holds", (settings, exponent) => {
    const job = createJob("efficiency", { ...settings, seed: 1 });
    const cost = (nsPerAccepted) => ({ nsPerAccepted, nsPerAcceptedError: 0, derived: false });
    // Metropolis's cost levels off where the cages outgrow the step.
    const done = tasksOf(job).map((task, k) => ({
      ...task,
      result: {
        rfmc: cost(500),
        metropolis: cost(20 * Math.max(1, (job.settings.step / settings.epsilon[k] / 5) ** 2)),
      },
    }));
    const { values, statements } = conclude(job, done);
    expect(values.exponent).toEqual(exponent && expect.closeTo(exponent, 6));
    expect(statements[0]).toMatch(exponent ? /The paper finds −2/ : /There is no exponent/);
  });

  test("times thinning on request, and gives it rows and curves of its own", async () => {
    const { rows } = await hexcageJson("efficiency --lattice 10x12 --epsilon 0.01 --seconds 0.1 --thinning");
    expect(rows.map(({ method }) => method)).toEqual(["metropolis", "rfmc", "thinning"]);
    expect(rows[2].gain).toBe(rows[0].nsPerAccepted / rows[2].nsPerAccepted);

    const job = createJob("efficiency", { epsilon: [0.01], thinning: true, seed: 1 });
    const [metropolis, rfmc, thinning] = rows;
    const { figures } = conclude(job, [{ ...tasksOf(job)[0], result: { metropolis, rfmc, thinning } }]);
    const heights = figures.map(({ curves }) => curves.find(({ label }) => /^thinning/i.test(label)).points[0].y);
    expect(heights).toEqual([thinning.gain, thinning.nsPerAccepted / 1000]);
  });

  test("derives Metropolis's cost where it accepts too few moves", async () => {
    const { rows, exponent, C } = await hexcageJson("efficiency --lattice 10x12 --epsilon 0.1,1e-6 --seconds 0.2");
    expect(rows.map(({ epsilon, method, derived }) => [epsilon, method, derived])).toEqual([
      [0.1, "metropolis", false],
      [0.1, "rfmc", false],
      [1e-6, "metropolis", true],
      [1e-6, "rfmc", false],
    ]);
    expect(rows[2].acceptance).toBe(rows[3].acceptance);
    expect([exponent, C > 0]).toEqual([null, true]);
  });
});
