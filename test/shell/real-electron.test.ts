// The only test that may skip in CI: it needs Electron's binary (`npx install-electron`) and a display.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { _electron } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { findBinary, hasDisplay } from "../../src/cli/launch/binary.js";
import { GPU_FLAGS } from "../../src/cli/launch/index.js";
import { eventually, numberIn } from "../support/window.js";

test("real Electron opens on a running simulation, agrees with its GPU, and saves a download", async ({ skip }) => {
  const executablePath = findBinary();
  skip(!executablePath, "needs Electron's binary: npx install-electron");
  skip(!hasDisplay(), "needs a display");

  const folder = mkdtempSync(join(tmpdir(), "hexcage-electron-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env as Record<string, string>;
  const args = [resolve("."), ...GPU_FLAGS, `--user-data-dir=${join(folder, "profile")}`];
  const app = await _electron.launch({ executablePath, args, env: { ...env, HEXCAGE_HOME: folder }, cwd: folder });
  try {
    const page = await app.firstWindow();
    const sweeps = page.locator("[data-testid=sweeps]");
    const first = await sweeps.textContent();
    await expect.poll(() => sweeps.textContent(), { timeout: 60_000 }).not.toBe(first);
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
