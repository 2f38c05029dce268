// What the window adds to a run's folder: a name, a trajectory and a size.
import { cpSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { earlier } from "../../src/engines/clock.js";
import { Simulation } from "../../src/index.js";
import { claimExisting, claimNew, loadCheckpoint } from "../../src/runs/folder.js";
import { planSchema } from "../../src/runs/plan.js";
import { Run } from "../../src/runs/run.js";
import { usageOf } from "../../src/runs/usage.js";
import { fileSize } from "../../src/support/numbers.js";
import { openState } from "../support/app-state.js";
import { hexcageJson, POSIX, ROOT, scratchFolder, soon } from "../support/cli.js";
import { runsIn, spawnShell, startRunIn } from "../support/shell.js";

const PAUSED = { playing: false, speed: null };
const START = { lane: "explore", settings: { lattice: "6x6", density: 0.9, seed: 1 }, pace: PAUSED };
const LOOK = { lane: "explore", look: {} };

const trajectoryIn = (folder: string) => join(folder, "trajectory.gsd");

function savedRun(folder: string) {
  const origin = { lattice: "6x6", density: 0.9 };
  const plan = {
    origin,
    warmup: 0,
    sweeps: null,
    columns: ["sweeps"],
    rows: null,
    frames: null,
    checkpointSeconds: 60,
  };
  const run = new Run(new Simulation({ ...origin, seed: 1 }), planSchema.parse(plan));
  const lock = claimNew(folder);
  run.saveIn(lock);
  return { run, lock };
}

function advance(run: Run, sweeps: number) {
  const end = BigInt(36 * sweeps);
  while (run.simulation.trials < end) {
    run.simulation.advanceTo(earlier(run.due, end));
    run.takeWhatIsDue();
  }
}

function reopened(folder: string, { run, lock }, previous = false) {
  run.close();
  lock.release();
  const next = claimExisting(folder);
  onTestFinished(() => next.release());
  const resumed = Run.resume(next, loadCheckpoint(folder, previous));
  onTestFinished(() => resumed.close());
  return resumed;
}

test("a folder of the first release is listed with its size and frames, and any text is its name", async () => {
  const { call, home } = openState();
  const folder = join(home, "runs", "old");
  cpSync(join(ROOT, "test/fixtures/ef02d57/run"), folder, { recursive: true });
  const files = readdirSync(folder);
  const bytes = files.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  const { frames } = await hexcageJson(["analyze", trajectoryIn(folder)]);
  expect((await call("runs")).runs).toMatchObject([{ name: "old", title: undefined, bytes, frames }]);

  const awkward = fc.constantFrom(
    "..",
    "../../x",
    "/",
    "a\\b",
    "CON",
    "nul.txt",
    `"'`,
    "<b>",
    "a\nb",
    "\0",
    " ",
    "φ₆ 🧊",
  );
  const property = fc.asyncProperty(fc.oneof(awkward, fc.string({ unit: "binary" })), async (text) => {
    await call("nameRun", { name: "old", title: text });
    const title = text.trim() || undefined;
    expect((await call("runs")).runs).toMatchObject([{ name: "old", title }]);
    expect([readdirSync(home), runsIn(home)]).toEqual([["runs"], [folder]]);
    expect(readdirSync(folder).sort()).toEqual([...files, ...(title ? ["name.txt"] : [])].sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
  await expect(call("nameRun", { name: "..", title: "a" })).rejects.toThrow(/no run/);
  await expect(call("nameRun", { name: "old", title: "a".repeat(201) })).rejects.toThrow(/at most 200 characters/);
  await call("resumeRun", { name: "old", pace: PAUSED, previous: false });
  expect((await call("look", LOOK)).keeping).toMatchObject({ name: "old", frames });
});

test("the name and the recording go on through a change and through resuming, and a new start has neither", async () => {
  const { call, home } = openState();
  const keeping = async () => (await call("look", LOOK)).keeping;
  const kept = { title: "a/b", recording: { sweeps: 10 } };
  await call("start", START);
  await call("recordRun", { frames: kept.recording });
  await call("nameRun", { title: kept.title });
  const first = await keeping();
  expect(first).toMatchObject({ ...kept, frames: 1, bytes: usageOf(runsIn(home)[0]).bytes });

  await call("change", { run: (await call("look", LOOK)).system.history.start, change: { step: 0.3 } });
  const { name, ...second } = await keeping();
  expect([name === first.name, second]).toMatchObject([false, { ...kept, frames: 1 }]);
  await call("start", START);
  expect(await keeping()).toEqual({});

  await hexcageJson(["resume", join(home, "runs", name), "--sweeps", "30"]);
  await call("resumeRun", { name, pace: PAUSED, previous: false });
  expect(await keeping()).toMatchObject({ ...kept, name, frames: 4 });
  expect((await call("runs")).runs.map(({ title, frames }) => [title, frames])).toEqual([
    ["a/b", 4],
    ["a/b", 1],
  ]);
});

test("a recording that starts again adds to its frames, the same whether or not the run was resumed between", async () => {
  const folders = [scratchFolder(), scratchFolder()];
  for (const folder of folders) {
    const saved = savedRun(folder);
    advance(saved.run, 5);
    saved.run.record({ sweeps: 10 });
    advance(saved.run, 20);
    saved.run.record(null);
    saved.run.record({ sweeps: 10 });
    saved.run.record(null);
    advance(saved.run, 45);
    saved.run.save();
    const run = folder === folders[0] ? saved.run : reopened(folder, saved);
    run.record({ sweeps: 1 });
    advance(run, 60);
    run.close();
    saved.lock.release();
  }
  expect(readFileSync(trajectoryIn(folders[0]))).toEqual(readFileSync(trajectoryIn(folders[1])));
  // At 5, 10 and 20 sweeps, and at each from 45 to 60.
  const { frames } = await hexcageJson(["analyze", trajectoryIn(folders[0])]);
  expect([frames, usageOf(folders[0]).frames]).toEqual([19, 19]);
});

test("frames that the checkpoint doesn't know of are set aside, and a stopped recording may be deleted", () => {
  const folder = scratchFolder();
  const saved = savedRun(folder);
  saved.run.record({ sweeps: 1 });
  advance(saved.run, 3);
  const before = readFileSync(trajectoryIn(folder));
  const run = reopened(folder, saved, true);
  run.record({ sweeps: 1 });
  const aside = readdirSync(folder).filter((name) => name.includes("earlier"));
  expect(aside.map((name) => readFileSync(join(folder, name)))).toEqual([before]);

  run.record(null);
  rmSync(trajectoryIn(folder));
  const checkpoint = loadCheckpoint(folder);
  const lock = claimNew(scratchFolder());
  const again = Run.resume(lock, checkpoint);
  again.record({ sweeps: 1 });
  again.close();
  lock.release();
  expect(usageOf(lock.folder).frames).toBe(1);
});

test("too fine a spacing is refused, or stops the recording and not the run", async () => {
  const { call } = openState();
  await call("start", { ...START, pace: { playing: true, speed: null } });
  await expect(call("recordRun", { frames: { sweeps: 0.01 } })).rejects.toThrow(/at least one sweep apart/);
  await expect(call("recordRun", { frames: { perDecade: 0 } })).rejects.toThrow(/between 1 and 1000/);
  await call("recordRun", { frames: { sweeps: 1 } });
  await soon(async () => (await call("look", LOOK)).keeping.recordingNotice).toMatch(/more than 200 frames or 20 MB/);
  const { status, keeping } = await call("look", LOOK);
  expect(keeping.recording).toBeUndefined();
  await soon(async () => (await call("look", LOOK)).status.sweeps).toBeGreaterThan(status.sweeps);
});

test.runIf(POSIX)("a frame that can't be written stops the recording, which keeps its whole frames", async () => {
  const { child, home } = spawnShell({}, { cramped: true });
  const { page, sweeps } = await startRunIn(child);
  await page.call("recordRun", { frames: { sweeps: 1 } });
  const stopped = async () => (await page.call("look", LOOK)).keeping.recordingNotice;
  await soon(stopped).toMatch(/^The recording stopped at sweep .*\. Can't write the trajectory: file too large\.$/);
  await soon(sweeps).toBeGreaterThan(await sweeps());

  const [folder] = runsIn(home);
  const { plan, trajectory } = loadCheckpoint(folder);
  expect([plan.frames, trajectory.frames > 3]).toEqual([null, true]);
  expect(statSync(trajectoryIn(folder)).size).toBe(trajectory.bytes);
  expect((await hexcageJson(["analyze", trajectoryIn(folder)])).frames).toBe(trajectory.frames);
});

test("sizes have three digits and a unit", () => {
  const sizes = [0, 999, 1000, 12_345, 999_999, 2.5e9, 4e15].map(fileSize);
  expect(sizes).toEqual(["0 B", "999 B", "1 kB", "12.3 kB", "1 MB", "2.5 GB", "4000 TB"]);
});

test("a view that was asked for before the first save doesn't call the run kept", async () => {
  const { call } = openState();
  await call("start", START);
  const [early] = await Promise.all([call("look", LOOK), call("saveRun", {})]);
  expect(early.keeping.name).toBeUndefined();
  expect((await call("look", LOOK)).keeping.name).toEqual(expect.any(String));
});
