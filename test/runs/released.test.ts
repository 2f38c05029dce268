// What commit ef02d57 stored still opens, and what it computed still comes out.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { decodeCheckpoint } from "../../src/runs/checkpoint.js";
import { range } from "../../src/support/lists.js";
import released from "../fixtures/ef02d57/results.json";
import { hexcage, hexcageJson } from "../support/cli.js";
import { asStored, copyOf, rowsIn } from "../support/runs.js";
import { estimate, zLimit, zScore } from "../support/statistics.js";

/** All that the release reported, but that error bars are wider and warnings say more. */
function expectSame(summary, { averages = {}, ...result }) {
  expect(summary).toMatchObject(asStored(result));
  expect(Object.keys(summary.averages ?? {})).toEqual(Object.keys(averages));
  for (const [name, { mean, error, correlationTime }] of Object.entries(averages)) {
    expect(summary.averages[name]).toMatchObject({ mean, correlationTime });
    expect(summary.averages[name].error).toBeGreaterThan(error);
  }
}

/** Thinning has changed since, and `auto` chooses it in these. */
const THINNED = {
  "run --lattice 10x12 --method thinning --epsilon 0.01 --sweeps 2000 --seed 1": { method: "thinning", epsilon: 0.01 },
  "run --lattice 10x12 --epsilon 0.029 --pressure --sweeps 2000 --seed 1": { epsilon: 0.029 },
};
const SETTINGS = ["n", "step", "method", "sampler", "seed", "density", "epsilon", "sweeps", "trials", "jammed"];
const LIMIT = zLimit(3);

function expectSameRun(summary, result) {
  expect(Object.keys(summary)).toEqual(expect.arrayContaining(Object.keys(result)));
  expect(SETTINGS.map((name) => summary[name])).toEqual(SETTINGS.map((name) => result[name]));
  expect(summary.minGap).toBeGreaterThan(0);
}

test.each(Object.entries(released.commands).filter(([words]) => !THINNED[words]))(
  "%s gives the same bits",
  async (words, result) => expectSame(await hexcageJson(`${words} --equilibrate 0`), result),
);

test.each(Object.entries(THINNED))("%s gives another trajectory of the same law", async (words, options) => {
  const result = released.commands[words];
  expectSameRun(await hexcageJson(words), result);
  const moves = range(100).map((seed) => {
    const simulation = new Simulation({ lattice: "10x12", ...options, seed });
    simulation.advance(2000);
    return simulation.accepted;
  });
  const { mean, error } = estimate(moves);
  const oneMore = { mean, error: error * Math.sqrt(moves.length + 1) };
  expect(Math.abs(zScore(oneMore, result.accepted))).toBeLessThan(LIMIT);
  expect(Math.abs(zScore(oneMore, 1.3 * result.accepted))).toBeGreaterThan(LIMIT);
});

test("a run of thinning that was interrupted keeps its rows, and goes on at the same pace", async () => {
  const { fixture, out } = copyOf("ef02d57/run");
  expectSameRun(await hexcageJson(["resume", out]), released.run);
  expect(rowsIn(out).startsWith(rowsIn(fixture))).toBe(true);
  expect(readdirSync(out).sort()).toEqual(readdirSync(fixture).sort());

  await hexcageJson(["resume", out, "--sweeps", "4e7"]);
  const rows = rowsIn(out)
    .trim()
    .split("\n")
    .slice(2)
    .map((row) => row.split(",").map(Number));
  // The row at each end of the run covers a short time.
  const acceptances = rows.filter(([sweeps]) => sweeps % 2e6 === 0).map(([, , acceptance]) => acceptance);
  const [then, now] = [acceptances.slice(0, 6), acceptances.slice(6)].map(estimate);
  expect(Math.abs(zScore(now, then))).toBeLessThan(LIMIT);
  expect(Math.abs(zScore({ ...now, mean: 1.01 * now.mean }, then))).toBeGreaterThan(LIMIT);
});

test("a checkpoint of format 2 goes on from the middle of a block of picks", async () => {
  const { fixture, out } = copyOf("run-v2-thinning");
  const bytes = readFileSync(join(fixture, "checkpoint.bin"));
  expect(bytes.readUInt32LE(8)).toBe(2);
  expect(decodeCheckpoint(bytes).state.engine.state.picks.elapsed).toBeGreaterThan(0n);
  const stored = await hexcageJson(["resume", out]);
  expect(stored).toMatchObject({ n: 35, method: "thinning", sweeps: 10_000 });
  const longer = await hexcageJson(["resume", out, "--sweeps", "10000"]);
  expect(longer.accepted / stored.accepted).toBeCloseTo(2, 0);
  expect(longer.minGap).toBeGreaterThan(0);
  expect(rowsIn(out).startsWith(rowsIn(fixture))).toBe(true);
});

test("a checkpoint of format 3 goes on from the middle of its equilibration", async () => {
  const { fixture, out } = copyOf("run-v3-equilibrating");
  const bytes = readFileSync(join(fixture, "checkpoint.bin"));
  expect([bytes.readUInt32LE(8), decodeCheckpoint(bytes).equilibrating.progress.trials > 0n]).toEqual([3, true]);
  expect(await hexcageJson(["resume", out])).toMatchObject({ n: 36, sweeps: 100, equilibration: { converged: true } });
});

test("a study that is half done runs only the other half", async () => {
  const { out } = copyOf("ef02d57/study");
  const stored = readdirSync(join(out, "tasks"));
  const times = () => stored.map((name) => statSync(join(out, "tasks", name)).mtimeMs);
  const before = times();
  const words = "relax --lattice 6x6 --density 0.9,1.1 --sweeps 5 --samples 2 --json --out".split(" ");
  const { stdout, stderr } = await hexcage([...words, out]);
  expect(stderr).toMatch(/Missing 4 of 8 tasks/);
  expect(JSON.parse(stdout)).toMatchObject(released.study);
  expect(JSON.parse(stdout).rows[0]).toMatchObject({ msdNoDrift: null, phi6Real: null });
  expect(times()).toEqual(before);
});

test("a folder of format 1 resumes, and keeps all that it held", async () => {
  const { fixture, out } = copyOf("run-v1");
  const frame = (folder) => hexcageJson(["analyze", join(folder, "trajectory.gsd"), "--frame", "2"]);
  const [names, last] = [0, -1].map((k) => rowsIn(fixture).trim().split("\n").at(k).split(","));
  const stored = Object.fromEntries(
    ["accepted", "phi6", "msd"].map((name) => [name, Number(last[names.indexOf(name)])]),
  );
  expect(await hexcageJson(["resume", out])).toMatchObject({ n: 36, seed: 7, sweeps: 100, ...stored });

  const longer = await hexcageJson(["resume", out, "--sweeps", "100"]);
  expect(longer.sweeps).toBe(200);
  expect(longer.accepted).toBeGreaterThan(stored.accepted);
  expect(longer.minGap).toBeGreaterThan(0);
  expect(rowsIn(out).startsWith(rowsIn(fixture))).toBe(true);
  expect(await frame(out)).toEqual({ ...(await frame(fixture)), frames: 5 });
});

test("a folder of event chains goes on from the middle of a chain", async () => {
  const { fixture, out } = copyOf("run-v1-chains");
  const stored = await hexcageJson(["resume", out]);
  expect(stored).toMatchObject({ n: 36, sweeps: 100.5, physicalTime: false, equilibration: { sweeps: 50 } });
  const longer = await hexcageJson(["resume", out, "--sweeps", "2000"]);
  expect(longer.minGap).toBeGreaterThan(0);
  expect(longer.accepted / longer.sweeps / 36).toBeCloseTo(1, 0);
  expect(rowsIn(out).startsWith(rowsIn(fixture))).toBe(true);
  expect(await hexcageJson(["analyze", join(out, "trajectory.gsd")])).toMatchObject({ physicalTime: false });
});
