// The folders of the studies that the window starts.
import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { toCsv } from "../../src/support/csv.js";
import { shellWord } from "../../src/support/shell-word.js";
import { openState } from "../support/app-state.js";
import { commandLine, expectRefusal, hexcageJson, POSIX, ROOT, scratchFolder, soon } from "../support/cli.js";
import { copyOf } from "../support/runs.js";

const study = "relax";
const settings = { lattice: "6x6", density: [0.9, 1.1], sweeps: 5, samples: 2, seed: 3 };

test.runIf(POSIX)("the command that the window shows finishes its study, and the window sees that", async () => {
  const { call, home } = openState(join(scratchFolder(), `it's "my" $HOME; \`a\` é`));
  const name = await call("startStudy", { study, settings });
  await call("cancelStudy", { name });
  const { state, folder, command } = await call("study", { name });
  expect([state, folder]).toEqual(["cancelled", join(home, "studies", readdirSync(join(home, "studies"))[0])]);

  const hexcage = [process.execPath, ...commandLine([])].map((word) => shellWord(word)).join(" ");
  const { stdout } = await promisify(execFile)("sh", ["-c", `hexcage() { ${hexcage} "$@"; }; ${command} --json`]);
  const { rows } = await hexcageJson("relax --lattice 6x6 --density 0.9,1.1 --sweeps 5 --samples 2 --seed 3 --jobs 1");
  expect(JSON.parse(stdout).rows).toEqual(rows);
  await soon(() => call("study", { name })).toMatchObject({ state: "done", findings: { rows } });
  await expectRefusal(["resume", folder, "--sweeps", "5"], /holds a study, whose settings are fixed/);
});

test("after a restart every study is listed, and goes on in its folder", async () => {
  const home = scratchFolder();
  const folder = join(home, "studies", "mine");
  cpSync(join(ROOT, "test/fixtures/ef02d57/study"), folder, { recursive: true });
  const { call } = openState(home);
  const name = "mine";
  expect((await call("studies")).studies).toMatchObject([{ name, state: "unfinished", stored: { study } }]);
  expect(await call("study", { name })).toMatchObject({ state: "unfinished", done: 4, total: 8, folder });
  await call("continueStudy", { name });
  await soon(() => call("study", { name })).toMatchObject({ state: "done", folder });
  const { rows } = (await call("study", { name })).findings;
  expect(rows).toEqual((await hexcageJson(["resume", copyOf("ef02d57/study").out, "--jobs", "1"])).rows);
  expect(readFileSync(join(folder, "relax.csv"), "utf8")).toBe(toCsv(rows));
  expect(readdirSync(folder)).toContain("report.html");

  const later = await call("startStudy", { study, settings: { ...settings, sweeps: 6 } });
  await call("cancelStudy", { name: later });
  expect((await openState(home).call("studies")).studies).toMatchObject([
    { name: later, state: "unfinished", stored: { settings: { sweeps: 6 } } },
    { name, state: "done" },
  ]);
});

test("each new study draws its own seed, and a request reaches only the study that it names", async () => {
  const { call } = openState();
  const endless = { study, settings: { ...settings, sweeps: 1e9, seed: undefined } };
  const first = { name: await call("startStudy", endless) };
  await call("cancelStudy", first);
  const second = { name: await call("startStudy", endless) };
  await call("cancelStudy", first);
  await expect(call("continueStudy", first)).rejects.toThrow(/still running/);
  await expect(call("deleteStudy", second)).rejects.toThrow(/is running/);
  const views = [await call("study", first), await call("study", second)];
  expect(views.map(({ state }) => state)).toEqual(["cancelled", "running"]);
  expect(views[0].settings.seed).not.toBe(views[1].settings.seed);
});

test("a folder that can't be written is named, at the start and on the way", async () => {
  const { call, home } = openState();
  writeFileSync(join(home, "studies"), "");
  await expect(call("startStudy", { study, settings })).rejects.toThrow(/^Can't write .*studies.*relax_/);
  expect((await call("studies")).studies).toEqual([]);

  rmSync(join(home, "studies"));
  const name = await call("startStudy", { study, settings });
  const { folder } = await call("study", { name });
  writeFileSync(join(folder, "tasks"), "");
  const message = expect.stringMatching(/^Missing 8 of 8 tasks.*Can't write .*tasks/);
  await soon(() => call("study", { name })).toMatchObject({ state: "failed", message });
});

test("a Windows path is quoted only if it must be", () => {
  const paths = ["C:\\Hexcage\\a_1", "C:\\Ann Lee\\a"];
  expect(paths.map((path) => shellWord(path, "win32"))).toEqual([paths[0], `"${paths[1]}"`]);
});
