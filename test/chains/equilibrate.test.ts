import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { openRun } from "../../src/main/state/lane/open.js";
import { settingsOf } from "../../src/runs/changed-run.js";
import { decodeCheckpoint, encodeCheckpoint } from "../../src/runs/checkpoint.js";
import { loadCheckpoint } from "../../src/runs/folder.js";
import { planSchema } from "../../src/runs/plan.js";
import { newRun } from "../../src/runs/run.js";
import { Equilibrator } from "../../src/simulation/equilibrate.js";
import { prepare } from "../../src/simulation/options.js";
import { settingsSchema } from "../../src/simulation/settings.js";
import { withChoices } from "../../src/studies/choices.js";
import { STUDY_NAMES } from "../../src/studies/forms.js";
import { shellWord } from "../../src/support/shell-word.js";
import { openState } from "../support/app-state.js";
import { askToStop, hexcage, hexcageJson, scratchFolder, soon, spawnHexcage, WITH_CHANNEL } from "../support/cli.js";
import { contentsOf, runWords } from "../support/runs.js";

const GLASS = "--disks 256 --mixture power --packing-fraction 0.8";
const LIQUID = { disks: 64, mixture: "power", packingFraction: 0.72 };
const opened = (setup) => openRun(setup, () => {});

test("a glass is measured in equilibrium unless it is told otherwise", async () => {
  const [usual, young] = await Promise.all(
    ["", " --equilibrate 0"].map((flag) => hexcageJson(`run ${GLASS} --sweeps 3e4 --seed 1${flag}`)),
  );
  expect(usual.equilibration.converged).toBe(true);
  expect(young).not.toHaveProperty("equilibration");
  // test/validation/equilibration has the statistics.
  expect([usual.scattering > 0.7, young.scattering < 0.5]).toEqual([true, true]);
});

test("only a disordered start is equilibrated unasked, and never by the library", async () => {
  const starts = [LIQUID, { disks: 64, grains: 2 }, { lattice: "6x6" }];
  const inWindow = starts.map((start) => opened({ settings: settingsSchema.parse(start) }).simulation.equilibration);
  expect(inWindow.map((equilibration) => equilibration?.converged)).toEqual([true, undefined, undefined]);
  for (const study of STUDY_NAMES) {
    const chosen = [{ disks: 64 }, ...starts.slice(1)].map((start) => withChoices(study, { ...start, density: [0.9] }));
    expect(chosen.map(({ equilibrate }) => equilibrate)).toEqual(["auto", undefined, undefined]);
  }
  expect(new Simulation(LIQUID).equilibration).toBeUndefined();
});

test("a file's disks stay as they are, in a terminal and in a window that ran a glass before", async () => {
  const out = scratchFolder();
  await hexcageJson(runWords("--disks 64 --density 0.7 --sweeps 0 --frames-every 1", out));
  const path = join(out, "trajectory.gsd");
  expect(await hexcageJson(["run", "--from", path, "--sweeps", "0"])).not.toHaveProperty("equilibration");

  const { call, state } = openState();
  const file = await call("newFile", { name: "frames.gsd" });
  await state.files.get(file).copy(path);
  const settings = { ...LIQUID, equilibrate: "auto", swaps: 0.5 };
  await call("startFromFrame", {
    frame: { file, index: 0 },
    settings,
    pace: { playing: false, speed: null },
  });
  expect((await state.lanes.explore.look({})).system).toMatchObject({ n: 64, equilibration: undefined });
});

test("the settings of a run start it again as it began", () => {
  for (const given of [{}, { equilibrate: 0 }, { equilibrate: 30, swaps: 1 }]) {
    const run = opened({ settings: settingsSchema.parse({ ...LIQUID, ...given }) });
    const again = opened({ settings: settingsOf(run.plan, run.state().state) });
    expect(again.simulation.save()).toEqual(run.simulation.save());
  }
});

test("a crystal is in equilibrium in its cages only if it was one from the start", () => {
  const verdict = (start) =>
    new Simulation({ ...start, packingFraction: 0.8, equilibrate: 3000, seed: 1 }).equilibration;
  expect([{ lattice: "14x16" }, { disks: 300 }].map((start) => verdict(start).converged)).toEqual([true, false]);
});

test("every output says that a state is still ageing, and how to go on", async () => {
  const [run, study] = [scratchFolder(), scratchFolder()];
  const relax = "relax --disks 64 --mixture power --packing-fraction 0.5,0.82 --equilibrate 600 --sweeps 1 --samples 1";
  const studyWords = [...`${relax} --seed 1 --out`.split(" "), study];
  const [summary, findings] = await Promise.all(
    [runWords(`${GLASS} --equilibrate 600 --sweeps 2`, run), studyWords].map((words) => hexcageJson(words)),
  );
  const printed = await Promise.all([["resume", run], studyWords].map((words) => hexcage(words)));
  const read = (folder, name) => readFileSync(join(folder, name), "utf8");
  const stored = JSON.parse(read(run, "settings.json"));
  const reports = [summary, findings, stored].map(({ equilibration }) => equilibration);
  expect(reports.map(({ converged }) => converged)).toEqual([false, false, false]);
  const texts = [...reports.map(({ notice }) => notice), ...printed.map(({ stdout }) => stdout)];
  for (const text of [...texts, read(study, "report.html")]) expect(text).toMatch(/still ageing.*--equilibrate 10000/);
  expect(read(study, "relax-msd.svg")).toMatch(/still ageing/);
  expect(read(run, "observables.csv")).toMatch(/,converged\n(.*,0\n)+$/);
  for (const { density, converged } of findings.rows) expect(converged).toBe(density < 1);
});

test("an equilibration gives the same bits however it is cut and stored", () => {
  const plan = planSchema.parse({
    origin: {},
    warmup: 0,
    sweeps: 0,
    columns: [],
    rows: null,
    frames: null,
    checkpointSeconds: 1,
  });
  const starts = fc.record({
    disks: fc.integer({ min: 20, max: 80 }),
    mixture: fc.constantFrom("equal", "binary", "power"),
    packingFraction: fc.constantFrom(0.05, 0.5, 0.66),
    equilibrate: fc.constantFrom("auto", 0.5, 700.25, 2500),
    seed: fc.nat(),
  });
  const property = fc.property(starts, (options) => {
    let checkpoint = newRun(prepare(options), plan);
    let ready;
    for (let slices = 1; !ready; slices++) {
      const equilibrator = new Equilibrator(checkpoint.state, checkpoint.equilibrating);
      for (let k = 0; k < slices && !ready; k++) ready = equilibrator.advance(0);
      const equilibrating = ready ? undefined : equilibrator.save();
      checkpoint = decodeCheckpoint(Buffer.concat(encodeCheckpoint({ ...checkpoint, equilibrating })));
    }
    expect(Simulation.restore(ready).save()).toEqual(new Simulation(options).save());
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a signal during the equilibration loses nothing, and the hint can be pasted", async () => {
  const [whole, cut] = [scratchFolder(), join(scratchFolder(), "my glass")];
  const flags = `${GLASS} --equilibrate 5e4 --sweeps 20 --frames-every 10 --checkpoint-every 0.05`;
  const child = spawnHexcage(runWords(flags, cut), WITH_CHANNEL);
  await soon(() => existsSync(join(cut, "checkpoint.previous.bin"))).toBe(true);
  askToStop(child, "SIGINT");
  const { code, stderr } = await child.outcome;
  expect(code).toBe(130);
  expect(stderr).toContain(`during the equilibration, and saved. Go on with: hexcage resume ${shellWord(cut)}`);
  expect(loadCheckpoint(cut).equilibrating.progress.trials).toBeGreaterThan(0n);
  await Promise.all([hexcageJson(["resume", cut]), hexcageJson(runWords(flags, whole))]);
  expect(contentsOf(cut)).toEqual(contentsOf(whole));
});

test("the window keeps a long equilibration in a folder, from which a terminal can finish it", async () => {
  const before = opened({ settings: settingsSchema.parse({ ...LIQUID, equilibrate: 0 }) }).state();
  const from = { run: { ...before, plan: { ...before.plan, checkpointSeconds: 0 } } };
  const spare = join(scratchFolder(), "spare");
  const { simulation } = opened({ from, change: { equilibrate: 1e5 }, spare });
  expect(loadCheckpoint(spare).equilibrating.goal).toBe(1e5);
  await hexcageJson(["resume", spare, "--sweeps", "0"]);
  expect(loadCheckpoint(spare).state.start).toEqual(simulation.initialConfiguration());
});
