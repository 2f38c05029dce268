// Where the window puts the runs and studies that are deleted.
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { claimExisting } from "../../src/runs/folder.js";
import { openState } from "../support/app-state.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { contentsOf } from "../support/runs.js";

function putRun(home: string, notes: string): string {
  const folder = join(home, "runs", "mine");
  cpSync(join(ROOT, "test/fixtures/ef02d57/run"), folder, { recursive: true });
  writeFileSync(join(folder, "notes.txt"), notes);
  return folder;
}

const allOf = (folder: string) => contentsOf(folder, readdirSync(folder));

test("runs of one name wait side by side, and each comes back whole", async () => {
  const { call, home } = openState();
  const before = [];
  for (const notes of ["first", "second"]) {
    before.push(allOf(putRun(home, notes)));
    await call("deleteRun", { name: "mine" });
  }
  const ids = (await call("bin")).entries.map(({ id }) => id);
  const notesIn = (id: string) => readFileSync(join(home, "bin", id, "notes.txt"), "utf8");
  ids.sort((a, b) => notesIn(a).localeCompare(notesIn(b)));
  const names = [await call("restore", { id: ids[0] }), await call("restore", { id: ids[1] })];
  expect(names).toEqual(["mine", "mine_2"]);
  expect(names.map((name) => allOf(join(home, "runs", name)))).toEqual(before);
  expect(readdirSync(join(home, "bin", "runs"))).toEqual([]);
  await expect(call("restore", { id: ids[0] })).rejects.toThrow("mine is no longer in the bin.");
});

test("emptying takes only what it names in the bin, and a run in use stays", async () => {
  const { call, home } = openState();
  putRun(home, "first");
  await call("deleteRun", { name: "mine" });
  const [{ id }] = (await call("bin")).entries;
  cpSync(join(ROOT, "test/fixtures/ef02d57/study"), join(home, "studies", "later"), { recursive: true });
  await call("deleteStudy", { name: "later" });
  const lock = claimExisting(putRun(home, "second"));
  onTestFinished(() => lock.release());
  await expect(call("deleteRun", { name: "mine" })).rejects.toThrow(/in use/);

  await call("emptyBin", { ids: [id, join("..", "runs", "mine")] });
  expect((await call("bin")).entries).toMatchObject([{ shelf: "studies", name: "later" }]);
  expect([existsSync(join(home, "bin", id)), existsSync(lock.folder)]).toEqual([false, true]);
});

test.runIf(existsSync("/dev/shm"))("runs on another disk go to the bin and back", async () => {
  const [home, elsewhere] = [scratchFolder(), mkdtempSync("/dev/shm/hexcage-")];
  onTestFinished(() => rmSync(elsewhere, { recursive: true }));
  symlinkSync(elsewhere, join(home, "runs"));
  const { call } = openState(home);
  const before = allOf(putRun(home, "notes"));
  await call("deleteRun", { name: "mine" });
  expect(readdirSync(elsewhere)).toEqual([]);
  await call("restore", { id: (await call("bin")).entries[0].id });
  expect(allOf(join(elsewhere, "mine"))).toEqual(before);
});
