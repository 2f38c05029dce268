// Real Electron. Without its binary (`npx install-electron`) or a display these skip, but not under `npm run check-machine`.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { _electron } from "playwright-core";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { findBinary, hasDisplay } from "../../src/cli/launch/binary.js";
import { GPU_FLAGS } from "../../src/cli/launch/index.js";
import { WINDOW_OPEN } from "../../src/protocol/shell.js";
import { askToStop, scratchFolder, soon, spawnHexcage, WITH_CHANNEL } from "../support/cli.js";
import { expectSaved } from "../support/shell.js";
import { eventually, numberIn } from "../support/window.js";

beforeEach(({ skip }) => {
  const lacking = !findBinary() ? "Electron's binary: npx install-electron" : !hasDisplay() && "a display";
  if (lacking && process.env.npm_lifecycle_event === "check-machine") throw new Error(`This check needs ${lacking}`);
  skip(Boolean(lacking), `needs ${lacking}`);
});

// Playwright starts Electron in a way of its own, so only this shows that `npm start` works.
test("the launcher opens the real window, a second launch finds it, and Ctrl+C saves the run", async () => {
  const env = { ...process.env, HEXCAGE_HOME: scratchFolder() };
  const launcher = spawnHexcage([], { env, ...WITH_CHANNEL });
  onTestFinished(() => launcher.kill() && launcher.outcome);
  await soon(() => launcher.text.stderr).toMatch(/window is open|can't open|open already/);
  expect(launcher.text.stderr).toContain(WINDOW_OPEN);
  expect(await spawnHexcage([], { env }).outcome).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("open already"),
  });
  // The page starts the run, and from out here there is no seeing when.
  await sleep(15_000);
  askToStop(launcher, "SIGINT");
  expect((await launcher.outcome).code).toBe(0);
  expectSaved(env.HEXCAGE_HOME, 1);
});

test("real Electron opens on a running simulation, agrees with its GPU, and saves a download", async () => {
  const [executablePath, folder] = [findBinary(), scratchFolder()];
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env as Record<string, string>;
  const args = [resolve("."), ...GPU_FLAGS, `--user-data-dir=${join(folder, "profile")}`];
  const app = await _electron.launch({
    executablePath,
    args,
    env: { ...env, HEXCAGE_HOME: folder },
    cwd: folder,
    chromiumSandbox: true,
  });
  try {
    const page = await app.firstWindow();
    const sweeps = page.locator("[data-testid=sweeps]");
    const first = await sweeps.textContent();
    await eventually(() => sweeps.textContent()).not.toBe(first);
    expect(await page.evaluate("[typeof require, typeof process]")).toEqual(["undefined", "undefined"]);

    const backEnd = await page.getByTestId("back-end").locator("summary").innerText();
    console.log(`This machine draws with: ${backEnd}`);
    if (backEnd.startsWith("WebGPU")) {
      await page.getByRole("button", { name: "Pause" }).click();
      const apart = async () => Math.abs((await numberIn(page, "gpu-area")) / (await numberIn(page, "tree-area")) - 1);
      await eventually(apart).toBeLessThan(1e-3);
    }

    const saved = join(folder, "table.csv");
    await app.evaluate(({ session }, path) => {
      session.defaultSession.once("will-download", (_event, item) => item.setSavePath(path));
    }, saved);
    await page.evaluate(() => {
      const href = URL.createObjectURL(new Blob(["a,b\n"], { type: "text/csv" }));
      Object.assign(document.createElement("a"), { href, download: "table.csv" }).click();
    });
    await expect.poll(() => readFileSync(saved, "utf8"), { timeout: 30_000 }).toBe("a,b\n");
  } finally {
    await app.close();
  }
});
