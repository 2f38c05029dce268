// A study's folder while others claim it, move it or delete from it.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FolderLock } from "../../src/runs/lock.js";
import { holdsStudy, StudyFolder } from "../../src/studies/folder.js";
import { runInPool } from "../../src/studies/pool.js";
import { TaskResults } from "../../src/studies/task-results.js";
import { InputError } from "../../src/support/errors.js";
import { wait } from "../../src/support/waiting.js";
import { openState } from "../support/app-state.js";
import { scratchFolder, soon, spawnHexcage } from "../support/cli.js";

const study = "relax";
const settings = { lattice: "6x6", density: [0.9], sweeps: 5, samples: 2, seed: 1 };

/** Runs the study, and calls `meddle` once its first result is saved. */
function runMeddling(path: string, meddle: () => void) {
  const folder = StudyFolder.claim(path, study, settings);
  const results = new TaskResults(folder.job, folder);
  const record = results.record.bind(results);
  results.record = (task, result) => {
    record(task, result);
    if (results.done === 1) meddle();
  };
  return runInPool(results, { jobs: 1, signal: new AbortController().signal });
}

function doneIn(path: string) {
  const folder = StudyFolder.open(path);
  const { done, tasks } = new TaskResults(folder.job, folder);
  return { done, missing: tasks.length - done };
}

test("of two studies that claim a new folder, the later waits its turn and finds it taken", async () => {
  const out = scratchFolder();
  const first = new FolderLock(out);
  const second = spawnHexcage([..."relax --lattice 6x6 --samples 2 --sweeps 7 --out".split(" "), out]);
  // Its tries show as a second lock, too briefly to be seen.
  await Promise.race([second.outcome, wait(1500)]);
  expect(holdsStudy(out)).toBe(false);
  const made = StudyFolder.claim(scratchFolder(), study, settings).path;
  renameSync(join(made, "study.json"), join(out, "study.json"));
  first.release();
  expect(await second.outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(/holds other settings/) });
  expect(readdirSync(out)).toEqual(["study.json"]);
});

test("a study whose folder is moved stops, makes no second one, and can go on where it is", async () => {
  const [path, moved] = ["here", "there"].map((name) => join(scratchFolder(), name));
  const running = runMeddling(path, () => renameSync(path, moved));
  await expect(running).rejects.toThrow(/here was moved or deleted/);
  await expect(running).rejects.toThrow(InputError);
  expect([existsSync(path), doneIn(moved).done]).toEqual([false, 1]);
  await runMeddling(moved, () => {});
  expect(doneIn(moved).missing).toBe(0);
});

test("it writes nothing into another study that has taken its place", async () => {
  const path = scratchFolder();
  const replace = () => {
    rmSync(path, { recursive: true });
    StudyFolder.claim(path, study, { ...settings, seed: 2 });
  };
  await expect(runMeddling(path, replace)).rejects.toThrow(/moved or deleted/);
  expect(readdirSync(path)).toEqual(["study.json"]);
});

test("results that are deleted on the way are there again at the end", async () => {
  const path = scratchFolder();
  await runMeddling(path, () => rmSync(join(path, "tasks"), { recursive: true }));
  expect(doneIn(path).missing).toBe(0);
});

test("the window says that the folder is gone, and can start the study again", async () => {
  const { call } = openState();
  const name = await call("startStudy", { study, settings });
  rmSync((await call("study", { name })).folder, { recursive: true });
  await soon(() => call("study", { name }).catch(String)).toMatch(/moved or deleted/);
  const next = { name: await call("startStudy", { study, settings }) };
  await soon(() => call("study", next)).toMatchObject({ state: "done" });
  expect(doneIn((await call("study", next)).folder).missing).toBe(0);
});

test("a folder that takes no results is refused before the work, new or half done", () => {
  const path = join(scratchFolder(), "a");
  writeFileSync(path, "");
  expect(() => StudyFolder.claim(join(path, "b"), study, settings)).toThrow(/^Can't write to /);
  rmSync(path);
  mkdirSync(path);
  StudyFolder.claim(path, study, settings);
  writeFileSync(join(path, "tasks"), "");
  expect(() => StudyFolder.claim(path, study, settings)).toThrow(/^Can't write to .*tasks/);
});
