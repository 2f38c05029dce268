import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launchChromium } from "../support/browser.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { describeWith } from "../support/needs.js";

describeWith("Chromium on the PATH", CHROMIUM, "npm start", () => {
  test("brings up the paper's system, already running", async () => {
    const home = scratchFolder();
    // Without a display or a binary, it serves.
    const withoutElectron = { DISPLAY: "", WAYLAND_DISPLAY: "", ELECTRON_OVERRIDE_DIST_PATH: home };
    const env = { ...process.env, ...withoutElectron, ELECTRON_SKIP_BINARY_DOWNLOAD: "1", HEXCAGE_HOME: home };
    const npm = spawn("npm", ["start", "--silent"], { cwd: ROOT, env, detached: true });
    const [url] = await once(createInterface(npm.stdout), "line");
    const browser = await launchChromium();
    onTestFinished(async () => {
      await browser.close();
      process.kill(-(npm.pid as number));
      await once(npm, "close");
    });

    const page = await browser.newPage();
    await page.goto(url);
    const number = async (id: string) => Number((await page.getByTestId(id).innerText()).replace(/\s/g, ""));
    await expect.poll(() => number("disks"), { timeout: 60_000 }).toBe(23288);
    await expect.poll(() => number("sweeps"), { timeout: 60_000 }).toBeGreaterThan(20);
    expect(await page.getByLabel("Method").inputValue()).toBe("rfmc");
    expect(await page.getByRole("textbox", { name: "Density" }).inputValue()).toBe("0.9");
  });
});
