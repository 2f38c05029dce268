// "Use the graphics card" in the installed app on Linux, from the click to the next start.
import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { GPU_FLAGS } from "../../src/cli/launch/index.js";
import { shellWord } from "../../src/support/shell-word.js";
import { ROOT, scratchFolder, soon, watched } from "../support/cli.js";
import { expectSaved, installApp, STAND_IN, spawnShell, startRunIn } from "../support/shell.js";

const choiceIn = (home: string) => readFileSync(join(home, "graphics-card.txt"), "utf8").trim();

function homeWith(choice: string) {
  const home = scratchFolder();
  writeFileSync(join(home, "graphics-card.txt"), choice);
  return home;
}

/** Starts the app as the desktop's menu does. A start with flags only notes them, and ends. */
function startFromMenu(home: string) {
  const noted = join(home, "flags");
  const { folder, binary } = installApp(`[ $# -gt 1 ] || node ${shellWord(STAND_IN)}\necho "$@" >${shellWord(noted)}`);
  const env = { ...process.env, DISPLAY: ":fake", HEXCAGE_HOME: home, ELECTRON_OVERRIDE_DIST_PATH: folder };
  const child = watched(spawn(binary, { env }));
  onTestFinished(() => child.kill("SIGKILL") && child.outcome);
  const flagsFollow = () =>
    soon(() => existsSync(noted) && readFileSync(noted, "utf8").trim()).toBe([resolve(ROOT), ...GPU_FLAGS].join(" "));
  return { child, flagsFollow };
}

describe.runIf(process.platform === "linux")("the graphics card", () => {
  test("is chosen in the page: the run is saved, and the app starts again with the flags", async () => {
    const home = scratchFolder();
    const { child, flagsFollow } = startFromMenu(home);
    const { page, sweeps } = await startRunIn(child);
    expect(await page.call("gpu", null)).toEqual({ on: false, failed: false });
    const reached = await sweeps();
    await page.call("useGpu", true);
    await flagsFollow();
    expectSaved(home, reached);
    expect(choiceIn(home)).toBe("trying");
  });

  test("is remembered at the next start from the menu, which opens no window without the flags", async () => {
    const { child, flagsFollow } = startFromMenu(homeWith("on"));
    await flagsFollow();
    expect(await child.outcome).toMatchObject({ code: 0, stdout: "" });
  });

  test.each([
    ["Keep Using It", "on"],
    ["Go Back", "off"],
  ])("is on trial until the user says %s", async (answer, choice) => {
    const home = homeWith("trying");
    const { child } = spawnShell({ HEXCAGE_HOME: home, HEXCAGE_LAUNCHED: "1", STAND_IN_ANSWER: answer });
    await soon(() => choiceIn(home)).toBe(choice);
    if (choice === "off") expect((await child.outcome).code).toBe(75);
  });

  test("is in the File menu too, and a launcher that is there starts the app again", async () => {
    const home = homeWith("failed");
    const { child, inShell } = spawnShell({ HEXCAGE_HOME: home, HEXCAGE_LAUNCHED: "1" });
    const { page } = await startRunIn(child);
    expect(await page.call("gpu", null)).toEqual({ on: false, failed: true });
    await inShell(({ seen }) => seen.menu[0].submenu.find(({ label }) => label === "Use the Graphics Card").click());
    expect([(await child.outcome).code, choiceIn(home)]).toEqual([75, "trying"]);
  });
});
