import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launchChromium } from "../support/browser.js";
import { ROOT, scratchFolder, soon, watched } from "../support/cli.js";
import { describeWith } from "../support/needs.js";
import { eventually, numberIn } from "../support/window.js";

describeWith("Chromium on Linux", process.platform === "linux" && CHROMIUM, "npm start without Electron", () => {
  test("says why, and opens a browser on the first preset, already running", async () => {
    const home = scratchFolder();
    // With no desktop's settings in sight, xdg-open takes the browser that BROWSER names.
    const BROWSER = join(home, "browser");
    writeFileSync(BROWSER, '#!/bin/sh\necho "$1" >"$0.tmp"; mv "$0.tmp" "$0.url"\n', { mode: 0o755 });
    const desktop = {
      DISPLAY: ":fake",
      XDG_CURRENT_DESKTOP: "X-Generic",
      XDG_DATA_DIRS: home,
      XDG_CONFIG_DIRS: home,
      HOME: home,
      BROWSER,
    };
    const env = {
      PATH: process.env.PATH,
      ...desktop,
      npm_config_update_notifier: "false",
      ELECTRON_OVERRIDE_DIST_PATH: home,
    };
    const npm = watched(spawn("npm", ["start", "--silent"], { cwd: ROOT, env, detached: true }));
    const browser = await launchChromium();
    onTestFinished(async () => {
      await browser.close();
      process.kill(-(npm.pid as number));
      await npm.outcome;
    });
    await soon(() => existsSync(`${BROWSER}.url`)).toBe(true);
    expect(npm.text.stderr).toMatch(/The window can't open: there is no Electron binary/);
    const url = readFileSync(`${BROWSER}.url`, "utf8").trim();

    const page = await browser.newPage();
    await page.goto(url);
    expect(page.url()).toBe(npm.text.stdout.trim());
    expect((await fetch(url)).status, "the address on the browser's command line works once").toBe(403);
    await eventually(() => numberIn(page, "disks")).toBe(5000);
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(20);
    expect(await page.getByLabel("Method").inputValue()).toBe("auto");
    expect(await page.getByRole("textbox", { name: "Density" }).inputValue()).toBe("0.76");
  });
});
