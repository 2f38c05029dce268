import { describe, expect, test } from "vitest";
import { createJob, studyOf, tasksOf } from "../../src/studies/job.js";
import { expectRefusal, hexcageJson } from "../support/cli.js";
import { seededRandom } from "../support/statistics.js";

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

  test("name the size of the system, in words and in the figure", () => {
    const { statements, figures } = findings(() => 0);
    expect([statements.join(" "), figures[0].title]).toEqual(Array(2).fill(expect.stringMatching(/of 72 disks/)));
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

  test("name a loop only where the pressure falls", () => {
    const statementsWith = (fall) =>
      findings((run) => (run % 2 ? -fall : 0), { packingFraction: [0.65, 0.66] }).statements.join(" ");
    expect(statementsWith(0.1)).toMatch(/falls from 6\.9.* to 6\.[78].*Mayer–Wood/);
    expect(statementsWith(-0.1)).not.toMatch(/Mayer–Wood/);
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

test("the flags outrank the melting preset, in any measure of density", async () => {
  const { settings, rows } = await hexcageJson("pressure --melting --density 0.5 --sweeps 10 --warmup 0 --samples 1");
  expect([settings.method, rows.length]).toEqual(["chains", 1]);
});

test("a study without sweeps is refused", () => expectRefusal("pressure --sweeps 0", /sweeps/));
