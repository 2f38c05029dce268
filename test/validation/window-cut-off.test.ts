import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { usageOf } from "../../src/runs/usage.js";
import { expectRefusal, scratchFolder, soon, spawnHexcage } from "../support/cli.js";
import { runWords } from "../support/runs.js";
import { button, describeWindow, eventually, numberIn, openPage, openWindow, visit } from "../support/window.js";

const DISMISS = "Dismiss, and leave it under Runs";
const offers = (page) => eventually(() => page.getByText(/was cut off/).allInnerTexts());

/** Kills a run that has more frames than its checkpoint knows of. */
async function crash(home: string, name: string, flags = ""): Promise<string> {
  const folder = join(home, "runs", name);
  const child = spawnHexcage(runWords(`--lattice 6x6 --sweeps 1e10 --frames-every 1e4${flags}`, folder));
  await soon(() => usageOf(folder).frames).toBeGreaterThan(3);
  child.kill("SIGKILL");
  await child.outcome;
  return folder;
}

describeWindow("a run that was cut off", () => {
  test("is offered past newer runs, reloads and failed attempts, until it is dismissed", async () => {
    const home = scratchFolder();
    await crash(home, "first");
    const folder = await crash(home, "second", " --checkpoint-every 0");
    await expectRefusal(["resume", folder, "--rows-every", "1e-9"], /more than the limit/);
    writeFileSync(join(folder, "checkpoint.bin"), "damaged");
    const { page, server } = await openWindow({ home, preferences: { speed: 1 } });
    await eventually(() => numberIn(page, "disks")).toBe(480);
    await button(page, "Resume it").click();
    await button(page, "Resume the previous checkpoint").waitFor();
    await button(page, "Save run").click();
    await page.getByText(/Kept under Runs/).waitFor();
    await page.reload();
    await offers(page).toEqual([expect.stringMatching(/^The run second was cut off.*So was one other\.$/)]);

    const other = await openPage(server, { view: "runs" });
    await button(other, DISMISS).dblclick();
    await offers(page).toEqual([expect.stringMatching(/^The run first was cut off[^.]*\.$/)]);
    await other.reload();
    await offers(other).toEqual([expect.stringMatching(/^The run first/)]);
  });

  test("keeps all its frames when it is resumed, and says so", async () => {
    const home = scratchFolder();
    const folder = await crash(home, "cut");
    const [before, { frames }] = [readFileSync(join(folder, "trajectory.gsd")), usageOf(folder)];
    const { page } = await openWindow({ home, view: "runs", preferences: { speed: 1 } });
    await button(page, "Resume it").click();
    await page.getByText(`at sweep 0. The ${frames} frames after that are kept`).waitFor();
    await offers(page).toEqual([]);
    await visit(page, "Runs");
    await button(page, `View ${frames}`).waitFor();
    expect(readFileSync(join(folder, "trajectory.gsd")).equals(before)).toBe(true);
  });
});
