import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, test } from "vitest";
import { msd, Simulation } from "../../src/index.js";
import { loadCheckpoint } from "../../src/runs/folder.js";
import { hexcageJson, soon, spawnHexcage } from "../support/cli.js";
import { block, reachedIn, runWords } from "../support/runs.js";
import { runsIn } from "../support/shell.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  field,
  numberIn,
  openWindow,
  running,
  SMALL,
  visit,
} from "../support/window.js";

describeWindow("runs", () => {
  test("closing saves the run, which the next window lists, resumes exactly and deletes", async () => {
    const first = await openWindow({ expectedErrors: /WebSocket/ });
    await running(first.page);
    await first.page.getByText("Options…").click();
    await enter(first.page, "Name", "<b>../cold</b>");
    await first.page.getByText("Kept under Runs as <b>../cold</b>").waitFor();
    await enter(first.page, "Frames to a decade", "many");
    await button(first.page, "Start recording").click();
    await first.page.getByText(/The spacing must be a number/).waitFor();
    await field(first.page, "Frames to a decade").fill("5");
    await button(first.page, "Start recording").click();
    await first.page.getByText(/^Recording: \d+ frames?, [\d.]+ kB on disk$/).waitFor();
    await expectAccessible(first.page);
    await first.server.close();
    const [folder] = runsIn(first.home);
    const reached = reachedIn(folder);

    const { page } = await openWindow({ home: first.home, settings: { ...SMALL, seed: 99 } });
    await visit(page, "Runs");
    await button(page, "Resume").waitFor();
    expect(await page.getByTestId("runs-folder").innerText()).toBe(join(first.home, "runs"));
    await page.getByRole("cell", { name: "RFMC", exact: true }).first().waitFor();
    await page.getByRole("cell", { name: /^[\d.]+ kB$/ }).waitFor();
    expect(await page.getByTestId("kept-name").innerText()).toBe("<b>../cold</b>");
    await button(page, "Rename").click();
    await page.keyboard.type("warm");
    await page.keyboard.press("Enter");
    await page.getByText("warm", { exact: true }).waitFor();
    await expectAccessible(page);
    await button(page, "Resume").click();
    await page.getByText("Kept under Runs as warm").waitFor();
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(1.01 * reached);
    await page.getByLabel("Preset").selectOption("packed");
    await eventually(() => numberIn(page, "disks")).toBe(1020);

    const kept = Simulation.restore(loadCheckpoint(folder).state);
    const undisturbed = new Simulation(SMALL);
    undisturbed.advanceTo(kept.trials);
    expect([kept.sweeps > reached, msd(kept.displacements())]).toEqual([true, msd(undisturbed.displacements())]);
    expect((await hexcageJson(["resume", folder, "--sweeps", "10"])).sweeps).toBe(Math.ceil(kept.sweeps) + 10);

    await visit(page, "Runs");
    await button(page, "Delete").click();
    await page.getByText("There is none yet.").waitFor();
    expect(runsIn(first.home)).toEqual([]);
  });

  test("after a crash the last run is offered", async () => {
    const { page, home, server } = await openWindow({ expectedErrors: /WebSocket/ });
    const crashing = spawnHexcage("serve", { env: { ...process.env, HEXCAGE_HOME: home } });
    await page.goto((await once(createInterface(crashing.stdout), "line"))[0]);
    await running(page);
    await button(page, "Save run").click();
    await eventually(() => runsIn(home).flatMap((folder) => readdirSync(folder))).toContain("observables.csv");
    crashing.kill("SIGKILL");
    await crashing.outcome;

    await page.goto(server.url);
    await button(page, "Resume it").click();
    await page.getByText(/Kept under Runs/).waitFor();
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(reachedIn(runsIn(home)[0]));
  });

  test("a CSV that can't be written is reported until it is up to date again", async () => {
    const { page, home } = await openWindow();
    await running(page);
    await button(page, "Save run").click();
    await page.getByText(/Kept under Runs/).waitFor();
    await soon(() => readdirSync(runsIn(home)[0])).toContain("observables.csv");
    const release = await block(join(runsIn(home)[0], "observables.csv"));
    await button(page, "Save run").click();
    await page.getByText(/Can't write .*observables.csv.*Nothing is lost/).waitFor();
    await button(page, "Pause").click();
    release();
    await page.getByText(/Kept under Runs/).waitFor();
    expect(readFileSync(join(runsIn(home)[0], "observables.csv"), "utf8")).toMatch(/^sweeps,.*\n0,0,/);
  });

  test("a page reaches no run outside the runs folder", async () => {
    const { server, home } = await openWindow();
    await hexcageJson(runWords("--lattice 4x4", join(home, "other")));
    expect(() => server.state.handlers.deleteRun({ name: "../other" })).toThrow(/no run/);
  });
});
