// The built Electron entry, against a stand-in for the electron module.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { WINDOW_OPEN } from "../../src/protocol/shell.js";
import { askToStop, POSIX, ROOT, scratchFolder, soon, spawnHexcage, WITH_CHANNEL } from "../support/cli.js";
import { reachedIn } from "../support/runs.js";
import { expectSaved, PLAYING, runsIn, STAND_IN, spawnShell, startRunIn } from "../support/shell.js";

async function runningShell() {
  const shell = spawnShell();
  return { ...shell, ...(await startRunIn(shell.child)) };
}

const dialogsIn = (inShell) => inShell(({ seen }) => seen.dialogs.map(({ message }) => message));

test("it opens the loopback server's page in a sandbox, with no way out and no permission but full screen", async () => {
  const { child, url, inShell } = await runningShell();
  expect([new URL(url).hostname, (await fetch(url)).status]).toEqual(["127.0.0.1", 200]);
  expect(child.text.stdout).toContain(WINDOW_OPEN);
  const options = await inShell(({ window }) => window.options);
  expect(options).toMatchObject({ width: 1440, height: 900, minWidth: 1024, minHeight: 640 });
  expect(options.webPreferences).toEqual({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
  });

  const reaches = (target) =>
    inShell(({ window, isPrevented }, url) => !isPrevented(window.webContents, "will-navigate", { url }), target);
  expect(await reaches(url)).toBe(true);
  for (const target of ["https://example.org/", "file:///", `${new URL(url).origin}@example.org/`])
    expect(await reaches(target), target).toBe(false);
  expect(await inShell(({ seen }) => seen.openWindow({}))).toEqual({ action: "deny" });
  for (const name of ["fullscreen", "media", "geolocation", "notifications", "openExternal", "clipboard-read"]) {
    const answers = await inShell(
      async ({ seen }, name) => [
        seen.checkPermission({}, name),
        await new Promise((grant) => seen.requestPermission({}, name, grant)),
      ],
      name,
    );
    expect(answers, name).toEqual([name === "fullscreen", name === "fullscreen"]);
  }
});

describe("the run is saved", () => {
  test.each([
    [
      "on closing, asked twice",
      ({ window, isPrevented }) => isPrevented(window, "close") && isPrevented(window, "close"),
    ],
    ["on quitting without a window", ({ app, isPrevented }) => isPrevented(app, "will-quit")],
    ["on logging out of Windows", ({ window, isPrevented }) => isPrevented(window, "query-session-end")],
    ["when that can't be delayed", ({ window }) => window.emit("session-end")],
    ["on shutting down", ({ powerMonitor, isPrevented }) => isPrevented(powerMonitor, "shutdown")],
  ])("%s", async (_, end) => {
    const { child, home, sweeps, inShell } = await runningShell();
    const reached = await sweeps();
    expect(await inShell(end)).toBe(true);
    expect((await child.outcome).code).toBe(0);
    expectSaved(home, reached);
  });

  test.each(POSIX ? ["message", "signal"] : ["message"])("on Ctrl+C as a %s, after files were written", async (way) => {
    const { child, home, page, sweeps } = await runningShell();
    await page.call("prefer", { theme: "dark" });
    await page.call("saveRun", {});
    await soon(sweeps).toBeGreaterThan(reachedIn(runsIn(home)[0]));
    const reached = await sweeps();
    askToStop(child, "SIGINT", way === "message");
    expect((await child.outcome).code).toBe(0);
    expectSaved(home, reached);
  });

  test.runIf(POSIX)("when the launcher's message is all that reaches Electron, as on Windows", async () => {
    const [home, dist] = [scratchFolder(), scratchFolder()];
    // The script keeps the launcher's signal to itself.
    writeFileSync(join(dist, "electron"), `#!/bin/sh\ntrap : TERM\n"${process.execPath}" "${STAND_IN}"\n`, {
      mode: 0o755,
    });
    const env = { ...process.env, DISPLAY: ":fake", HEXCAGE_HOME: home, ELECTRON_OVERRIDE_DIST_PATH: dist };
    const launcher = spawnHexcage([], { env, ...WITH_CHANNEL });
    const reached = await (await startRunIn(launcher)).sweeps();
    askToStop(launcher, "SIGINT");
    expect((await launcher.outcome).code).toBe(0);
    expectSaved(home, reached);
  });

  test("without waiting for a start that is being set up", async () => {
    const { child, home, page, sweeps, inShell } = await runningShell();
    const reached = await sweeps();
    const settings = { disks: 1e6, mixture: "binary", packingFraction: 0.9 };
    page.call("start", { lane: "explore", settings, pace: PLAYING }).catch(() => {});
    await soon(async () => (await page.call("look", { lane: "explore", look: {} })).state).toBe("preparing");
    await inShell(({ app }) => app.quit());
    expect((await child.outcome).code).toBe(0);
    expectSaved(home, reached);
  });

  test("in a new folder, if its own was deleted", async () => {
    const { child, home, page, sweeps } = await runningShell();
    await page.call("saveRun", {});
    rmSync(runsIn(home)[0], { recursive: true, maxRetries: 5 });
    const reached = await sweeps();
    askToStop(child, "SIGINT");
    await child.outcome;
    expectSaved(home, reached);
  });
});

test("a run that can't be saved keeps the window open, until the user gives it up", async () => {
  const { child, home, sweeps, inShell } = await runningShell();
  writeFileSync(join(home, "runs"), "");
  const close = (answer) => inShell(({ app, seen }, answer) => seen.answers.push(answer) && app.quit(), answer);
  await close("Keep the Window Open");
  await soon(() => dialogsIn(inShell)).toEqual(["The run can't be saved"]);
  await soon(sweeps).toBeGreaterThan(await sweeps());
  await close("Quit Without Saving");
  expect((await child.outcome).code).toBe(0);
});

test("the machine stays awake for a run and for a study, and the run is saved if it sleeps anyway", async () => {
  const { home, page, inShell } = await runningShell();
  const blockers = () => inShell(({ seen }) => seen.blockers);
  await soon(blockers).toEqual(["prevent-app-suspension"]);
  await page.call("pace", { lane: "explore", pace: { ...PLAYING, playing: false } });
  await soon(blockers).toEqual(["stopped"]);
  const name = await page.call("startStudy", {
    study: "relax",
    settings: { density: [0.9], samples: 1, method: "rfmc", sweeps: 1e9 },
  });
  await soon(blockers).toEqual(["stopped", "prevent-app-suspension"]);
  await page.call("cancelStudy", { name });
  await soon(blockers).toEqual(["stopped", "stopped"]);

  await inShell(({ powerMonitor }) => powerMonitor.emit("suspend"));
  await soon(() => runsIn(home).map((folder) => existsSync(join(folder, "checkpoint.bin")))).toEqual([true]);
});

test("a crashed page is loaded again, and if it crashes again at once the user decides", async () => {
  const { child, home, sweeps, inShell } = await runningShell();
  const crash = (answers) =>
    inShell(({ window, seen }, answers) => {
      seen.answers = answers;
      window.webContents.emit("render-process-gone", {}, { reason: "oom" });
    }, answers);
  await crash([]);
  await soon(() => inShell(({ window }) => window.calls)).toEqual(["reload"]);
  await crash(["Reload"]);
  await soon(() => inShell(({ window }) => window.calls)).toEqual(["reload", "reload"]);
  expect(await dialogsIn(inShell)).toEqual(["The window keeps crashing"]);
  const reached = await sweeps();
  await crash(["Save and Quit"]);
  await child.outcome;
  expectSaved(home, reached);
});

test("a second launch opens nothing, and brings the first window to the front", async () => {
  const { code, stdout } = await spawnShell({ STAND_IN_SECOND: "1" }).child.outcome;
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringMatching(/^Hexcage is open already.*\s+$/) });
  const { inShell } = await runningShell();
  expect(await inShell(({ app, window }) => app.emit("second-instance") && window.calls)).toEqual(["restore", "focus"]);
});

test("the menu saves the run, says why if it can't, and shows the runs and the manual", async () => {
  const { home, inShell } = await runningShell();
  const choose = (label) =>
    inShell(
      ({ seen }, label) =>
        seen.menu
          .flatMap(({ submenu = [] }) => submenu)
          .find((item) => item.label === label)
          .click(),
      label,
    );
  writeFileSync(join(home, "runs"), "");
  await choose("Save Run");
  expect(await dialogsIn(inShell)).toEqual([expect.stringMatching(/^Can't write to .*runs/)]);
  rmSync(join(home, "runs"));
  for (const label of ["Show the Runs Folder", "Show the Manual", "Save Run"]) await choose(label);
  expect(await inShell(({ seen }) => seen.opened)).toEqual([join(home, "runs"), join(ROOT, "docs")]);
  expect(reachedIn(runsIn(home)[0])).toBeGreaterThan(0);
});

test("an error at start-up is shown and printed", async () => {
  const { code, stdout, stderr } = await spawnShell({ STAND_IN_LOAD_ERROR: "ERR_FAILED" }).child.outcome;
  expect([code, stdout.trim()]).toEqual([1, "Error box: Hexcage can't start: ERR_FAILED"]);
  expect(stderr).toContain("ERR_FAILED");
});
