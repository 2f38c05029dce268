import { describe, expect, test } from "vitest";
import { createJob, studyOf, tasksOf } from "../../src/studies/job.js";
import { expectRefusal, hexcageJson } from "../support/cli.js";
import { seededRandom } from "../support/statistics.js";

describe("72 disks have the pressure of Li et al., J. Chem. Phys. 157, 234111 (2022)", () => {
  // At η = 0.7 they melt and freeze every few thousand sweeps, so 0.3% takes tens of millions of sweeps. RFMC needs
  // a quarter of an hour of CPU time for those, which only CI gives it.
  const melting = process.env.CI === "true" ? ["--sweeps 2e7", 0.003] : ["--sweeps 2e5 --warmup 5000", 0.03];
  test.each([
    ["metropolis", 0.65, 6.895819, "--sweeps 1.5e5 --warmup 5000", 0.003],
    ["metropolis", 0.7, 8.21941, "--sweeps 1.5e7", 0.003],
    ["metropolis", 0.736, 9.9186, "--sweeps 5e4 --warmup 2000", 0.003],
    ["rfmc", 0.65, 6.895819, "--sweeps 1.2e5 --warmup 5000", 0.003],
    ["rfmc", 0.7, 8.21941, ...melting],
    ["rfmc", 0.736, 9.9186, "--sweeps 4e4 --warmup 2000", 0.003],
  ])("by %s at η = %d", { timeout: 2_700_000 }, async (method, eta, published, length, precision) => {
    const { rows, agree } = await hexcageJson(
      `pressure --method ${method} --packing-fraction ${eta} ${length} --samples 2 --seed 1`,
    );
    const [row] = rows;
    expect(row).toMatchObject({ packingFraction: eta, published });
    expect(Math.abs(row.pressure - published)).toBeLessThan(4 * row.pressureError);
    expect(row.pressureError / published).toBeLessThan(precision);
    expect(agree).toBe(true);
  });
});

describe("the findings", () => {
  /** From made-up runs at η = 0.65: the published pressure, noise, and `shift(run, block)`. */
  function findings(shift, settings = {}, equalDisks = true) {
    const job = createJob("pressure", { packingFraction: [0.65], seed: 1, ...settings });
    const random = seededRandom(1);
    const done = tasksOf(job).map((task, run) => {
      const blocks = Array.from({ length: 250 }, (_, block) => 6.895819 + random() - 0.5 + shift(run, block));
      return { ...task, result: { n: 72, equalDisks, packingFraction: 0.65, idealPressure: 0.8276, blocks } };
    });
    return studyOf(job).conclude(job.settings, done, true);
  }

  test("tell agreement from a bias of 1%", () => {
    expect(findings(() => 0)).toMatchObject({ values: { agree: true }, rows: [{ warning: null }] });
    expect(findings(() => 0.069).statements[0]).toMatch(/DIFFERS/);
  });

  test("compare only the published system", () => {
    for (const other of [[{ lattice: "12x6" }], [{ box: "square" }], [{}, false]])
      expect(findings(() => 0, ...other).rows[0]).toMatchObject({ published: null, deviation: null });
  });

  test("warn of a drift, and of runs that differ", () => {
    expect(findings((_, block) => block / 500).statements.at(-1)).toMatch(/^η = 0.65: .*drifting/);
    const { rows } = findings((run) => run % 2);
    expect(rows[0].warning).toMatch(/runs differ/);
    expect(rows[0].pressureError).toBeGreaterThan(0.1);
  });

  test("are empty before the first task is done", () => {
    const job = createJob("pressure", {});
    expect(studyOf(job).conclude(job.settings, [], false)).toMatchObject({ rows: [], statements: [] });
  });
});

test("the shortest study says that it is too short", async () => {
  const { rows } = await hexcageJson("pressure --epsilon 0.5,1e-7 --sweeps 1 --warmup 0 --samples 1");
  expect(rows.map(({ warning }) => warning)).toEqual([0, 1].map(() => expect.stringMatching(/too short/)));
});

test("a study without sweeps is refused", () => expectRefusal("pressure --sweeps 0", /sweeps/));
