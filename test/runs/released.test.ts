// The runs that earlier releases stored open whole, and go on by the same law. Their trajectories may differ from there.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize } from "node:v8";
import { describe, expect, test } from "vitest";
import { minGap, readConfiguration, Simulation } from "../../src/index.js";
import { settingsOf } from "../../src/runs/changed-run.js";
import { loadCheckpoint } from "../../src/runs/folder.js";
import { range } from "../../src/support/lists.js";
import second from "../fixtures/190f97e/results.json";
import first from "../fixtures/ef02d57/results.json";
import { hexcageJson } from "../support/cli.js";
import { fixture, framesOf } from "../support/files.js";
import { asStored, copyOf, rowsIn, withoutTimings } from "../support/runs.js";
import { estimate, zLimit, zScore } from "../support/statistics.js";

/** `more` sweeps bring enough moves to tell their rate to a few per cent. */
const FOLDERS = [
  { name: "run-v1", format: 1, more: 500 },
  { name: "run-v1-chains", format: 1, more: 500 },
  { name: "run-v2-thinning", format: 2, more: 8000 },
  { name: "190f97e/glass", format: 1, more: 500 },
  { name: "190f97e/crystal", format: 1, more: 1e8 },
  { name: "ef02d57/run", format: 1, more: 20_000 },
  { name: "run-v3-equilibrating", format: 3, more: 500 },
];

const SEEDS = 40;
const LIMIT = zLimit(FOLDERS.length + Object.keys(first.commands).length);

const settingsIn = (folder) => JSON.parse(readFileSync(join(folder, "settings.json"), "utf8"));
const framesIn = (folder) => framesOf(join(folder, "trajectory.gsd")).frames;
const resume = (folder, sweeps = 0) => hexcageJson(["resume", folder, "--sweeps", String(sweeps)]);

function lastRowIn(folder) {
  const [names, last] = [0, -1].map((k) => rowsIn(folder).trim().split("\n").at(k).split(","));
  return Object.fromEntries(names.map((name, k) => [name, last[k] === "" ? null : Number(last[k])]));
}

const movesOfRuns = (options, sweeps: number) =>
  range(SEEDS).map((seed) => {
    const simulation = new Simulation({ ...options, seed });
    simulation.advance(sweeps);
    return simulation.accepted;
  });

/** That `moves` could be one more of the counts of independent runs, and that half as many again could not. */
function expectOneOf(counts: number[], moves: number) {
  const { mean, error } = estimate(counts);
  const oneMore = { mean, error: error * Math.sqrt(counts.length + 1) };
  expect(Math.abs(zScore(oneMore, moves))).toBeLessThan(LIMIT);
  expect(Math.abs(zScore(oneMore, 1.5 * moves))).toBeGreaterThan(LIMIT);
}

describe("a stored run", () => {
  test.each(["run-v1", "run-v1-chains", "run-v1-from-file", "run-v2-thinning", "190f97e/glass", "190f97e/crystal"])(
    "in %s has the settings, the clock and the disks that it ended with",
    async (name) => {
      const { fixture, out } = copyOf(name);
      const { format: _, version: __, ...settings } = settingsIn(fixture);
      const { n, step, method, sampler, seed, packingFraction, sweeps, warmup } = settings;
      const { accepted, phi6, msd, msdNoDrift, msdCage, scattering } = lastRowIn(fixture);
      const summary = await hexcageJson(["resume", out]);
      expect(summary).toMatchObject(asStored({ n, step, method, sampler, seed, packingFraction, sweeps }));
      expect(summary).toMatchObject(asStored({ phi6, msd, msdNoDrift, scattering }));
      // Disks without any neighbour have had another definition of it since.
      if (phi6 !== null) expect(summary.msdCage).toEqual(asStored(msdCage));
      // The summary's counts begin after the warm-up.
      if (warmup === 0) expect(summary.accepted).toBe(accepted);
      expect(settingsIn(out)).toMatchObject(settings);
      expect([rowsIn(out), framesIn(out)]).toEqual([rowsIn(fixture), framesIn(fixture)]);
    },
  );

  test.each(["glass", "crystal"])("of a %s has the summary that its release gave", async (name) => {
    expect(await hexcageJson(["resume", copyOf(`190f97e/${name}`).out])).toMatchObject(asStored(second[name]));
  });

  test("of event chains still says that its time is not physical", async () => {
    const { out } = copyOf("run-v1-chains");
    expect(await resume(out, 100)).toMatchObject({ physicalTime: false, equilibration: { sweeps: 50 } });
    expect(await hexcageJson(["analyze", join(out, "trajectory.gsd")])).toMatchObject({ physicalTime: false });
  });

  test("that was interrupted goes to its planned end, at the pace that it had", async () => {
    const { fixture, out } = copyOf("ef02d57/run");
    const { n, step, method, sampler, seed, density, epsilon, sweeps, trials, jammed } = first.run;
    const summary = await hexcageJson(["resume", out]);
    expect(summary).toMatchObject({ n, step, method, sampler, seed, density, epsilon, sweeps, trials, jammed });
    expect(Object.keys(summary)).toEqual(expect.arrayContaining(Object.keys(first.run)));

    // Each stored row has the acceptance over 2 million sweeps, so they give its scatter.
    const stored = rowsIn(fixture).trim().split("\n").slice(2);
    const then = estimate(stored.map((row) => Number(row.split(",")[2])));
    const mean = (lastRowIn(out).accepted - lastRowIn(fixture).accepted) / (n * (lastRowIn(out).sweeps - 12e6));
    const now = { mean, error: then.error * Math.sqrt(12 / 8) };
    expect(Math.abs(zScore(now, then))).toBeLessThan(zLimit(1));
    expect(Math.abs(zScore({ ...now, mean: 1.01 * mean }, then))).toBeGreaterThan(zLimit(1));
  });

  test("that was saved in its equilibration finishes that first", async () => {
    const summary = await hexcageJson(["resume", copyOf("run-v3-equilibrating").out]);
    expect(summary).toMatchObject({ n: 36, sweeps: 100, equilibration: { converged: true } });
  });

  test("gives the window the settings that it began with", () => {
    const { plan, state } = loadCheckpoint(fixture("190f97e/glass"));
    expect(settingsOf(plan, state)).toMatchObject({ mixture: "power", equilibrate: 200, swaps: 0.5 });
  });

  test.each(FOLDERS)("in $name goes on by the right law, in one piece as in two", async ({ name, format, more }) => {
    const [{ fixture, out }, halves] = [copyOf(name), copyOf(name).out];
    expect(readFileSync(join(fixture, "checkpoint.bin")).readUInt32LE(8)).toBe(format);
    const atPlannedEnd = await resume(out);
    const configuration = readConfiguration(join(out, "trajectory.gsd"));
    const longer = await resume(out, more);
    expect(longer.sweeps).toBe(atPlannedEnd.sweeps + more);
    expect(rowsIn(out).startsWith(rowsIn(fixture))).toBe(true);
    const frames = framesIn(out);
    // A run has no frame before its equilibration has ended.
    const stored = settingsIn(fixture).equilibrating ? [] : framesIn(fixture);
    expect(frames.slice(0, stored.length)).toEqual(stored);
    expect(Math.min(longer.minGap, ...frames.map((frame) => minGap(frame.configuration)))).toBeGreaterThan(0);

    // Each end of a run adds a row, which counts in the averages.
    const ending = ({ averages: _, relaxation: __, ...summary }) => withoutTimings(summary);
    await resume(halves, more / 2);
    expect(ending(await resume(halves, more / 2))).toEqual(ending(longer));

    const { step, method, sampler } = longer;
    const counts = movesOfRuns({ configuration, step, method, sampler }, more);
    expectOneOf(counts, longer.accepted - atPlannedEnd.accepted);
  });
});

test.each(Object.keys(second.states))("a state that the library saved under %s is restored, and goes on", (name) => {
  const state = deserialize(readFileSync(fixture("190f97e/states.v8")))[name];
  const [whole, firstHalf] = [Simulation.restore(state), Simulation.restore(state)];
  const { trials, accepted } = whole;
  expect({ trials: String(trials), accepted, displacements: [...whole.displacements()] }).toEqual(second.states[name]);
  expect([whole.dynamics, whole.initialConfiguration()]).toEqual([state.dynamics, state.start]);

  whole.advance(100);
  firstHalf.advance(50);
  const secondHalf = Simulation.restore(firstHalf.save());
  secondHalf.advance(50);
  expect([secondHalf.accepted, secondHalf.configuration()]).toEqual([whole.accepted, whole.configuration()]);
  expect(whole.accepted).toBeGreaterThan(accepted);
  expect(minGap(whole.configuration())).toBeGreaterThan(0);
});

const COMMANDS = Object.entries(first.commands);

test.each(COMMANDS)("%s has the fields and settings that it had in the first release", async (words, result) => {
  const now = await hexcageJson(`${words} --equilibrate 0`);
  expect(Object.keys(now)).toEqual(expect.arrayContaining(Object.keys(result)));
  expect(Object.keys(now.averages ?? {})).toEqual(Object.keys(result.averages ?? {}));
  for (const name of ["n", "step", "method", "sampler", "seed", "density", "epsilon", "sweeps", "trials", "jammed"])
    expect(now[name], name).toEqual(result[name]);
});

test.each(COMMANDS.filter(([words]) => words.includes("10x12")))(
  "%s made as many moves in the first release as runs make now",
  (_, { epsilon, sweeps, accepted }) => expectOneOf(movesOfRuns({ lattice: "10x12", epsilon }, sweeps), accepted),
);
