import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readConfiguration } from "../../src/index.js";
import { hexcageJson, scratchFolder } from "../support/cli.js";
import { fixture, framesOf, typeNames } from "../support/files.js";
import { runWords } from "../support/runs.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  numberIn,
  openWindow,
  running,
  saved,
  viewOf,
} from "../support/window.js";

describeWindow("files", () => {
  async function store(bytes) {
    const path = join(scratchFolder(), "saved");
    writeFileSync(path, await bytes);
    return path;
  }
  const exported = async (page, menu, format) => {
    await page.getByText(menu).click();
    return store(saved(page.locator("details[open]").getByRole("button", { name: format })));
  };

  test("a trajectory can be scrubbed, exported and simulated on", async () => {
    const out = scratchFolder();
    await hexcageJson(runWords("--lattice 10x12 --density 0.8 --sweeps 300 --frames-every 100", out));
    const path = join(out, "trajectory.gsd");
    const { page, server } = await openWindow({ view: "files" });
    await page.locator("input[type=file]").setInputFiles(path);
    await page.getByText("Frame 3 of 0–3").waitFor();
    await page.getByRole("slider", { name: "Frame" }).fill("1");
    await page.getByText("Frame 1 of 0–3").waitFor();
    const { phi6 } = await hexcageJson(["analyze", path, "--frame", "1"]);
    expect(await page.getByTestId("facts").innerText()).toContain(String(Number(phi6.toPrecision(4))));
    await expectAccessible(page);

    expect(await hexcageJson(["analyze", await exported(page, "Export this frame…", "LAMMPS dump")])).toMatchObject({
      frames: 1,
      phi6: expect.closeTo(phi6, 9),
    });
    expect((await hexcageJson(["analyze", await exported(page, "Export all frames…", "CSV")])).frames).toBe(4);

    await button(page, "Simulate from this frame").click();
    await page.getByText(/Frame 1 of trajectory.gsd/).waitFor();
    await enter(page, "Step", "0.3");
    await eventually(async () => (await viewOf(server)).system).toMatchObject({ n: 120, settings: { step: 0.3 } });
    expect(readConfiguration(await exported(page, "Export…", "Extended XYZ")).radii).toHaveLength(120);
    await button(page, "Start from a lattice instead").click();
    await eventually(() => numberIn(page, "disks")).toBe(480);
  });

  test("a dropped file's missing size and box are asked for, and an overlap is named", async () => {
    const { page } = await openWindow();
    await running(page);
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["x,y\n1,1\n4,1\n1,5\n"], "<b>mine.csv"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
    await page.getByText("One thing is missing").waitFor();
    expect(await page.getByRole("alert").innerText()).toMatch(/^<b>mine.csv doesn't tell the size.*Enter their radius/);
    await enter(page, "Radius", "2");
    await eventually(() => page.getByRole("alert").innerText()).toMatch(/has no box. Enter its sides/);
    await enter(page, "Box", "wide");
    await eventually(() => page.getByRole("alert").innerText()).toMatch(/^The box takes the two sides/);
    await enter(page, "Box", "10x10");
    await page.getByRole("heading", { name: "<b>mine.csv", exact: true }).waitFor();
    await button(page, "Simulate from this frame").click();
    expect(await page.locator(".banner").innerText()).toMatch(/Disks 0 and 1 .* overlap by 1\. A radius of 1\.4999/);
    await enter(page, "Radius", "1");
    await page.locator(".banner").waitFor({ state: "detached" });
    await page.getByText("Columns", { exact: true }).waitFor();
  });

  test("numbered files play as one trajectory, to its end and again", async () => {
    const { page } = await openWindow({ view: "files" });
    const names = readdirSync(fixture("awkward", "file-per-frame"));
    await page
      .locator("input[type=file]")
      .setInputFiles(names.map((name) => fixture("awkward", "file-per-frame", name)));
    await page.getByText("Frame 4 of 0–4").waitFor();
    expect(await page.getByTestId("facts").innerText()).toMatch(/Step\s+1,000/);
    await page.getByRole("combobox", { name: "Frames a second" }).selectOption("2");
    // A frame can come and go between two looks from outside, so the page itself takes note of each.
    const shown = await page.getByTestId("frame").evaluateHandle((counter) => {
      const texts = [];
      const note = () => texts.at(-1) === counter.textContent || texts.push(counter.textContent);
      new MutationObserver(note).observe(counter, { characterData: true, childList: true, subtree: true });
      return texts;
    });
    await button(page, "Play").click();
    await eventually(() => shown.jsonValue()).toEqual([0, 1, 2, 3, 4].map((index) => `Frame ${index} of 0–4`));
    await button(page, "Play").waitFor();
    await page.keyboard.press("r");
    await page.getByText("Frame 0 of 0–4").waitFor();
    await page.keyboard.press(".");
    await page.getByText("Frame 1 of 0–4").waitFor();
  });

  test("the controls give a radius to each type, and a run hands the types back in the file's units", async () => {
    const { page } = await openWindow({ view: "files" });
    const path = fixture("awkward", "radius-by-type.lammpstrj");
    await page.locator("input[type=file]").setInputFiles(path);
    await eventually(() => page.getByRole("alert").innerText()).toMatch(/types 1 and 2/);
    await enter(page, "Radius", "0.5, 0.7");
    await eventually(() => page.getByTestId("facts").innerText()).toContain("0.4666");
    await page.getByLabel("With free areas").check();
    const [measured] = framesOf(await exported(page, "Export this frame…", "GSD")).frames;
    expect(measured.columns.map(({ name }) => name)).toContain("free_area");
    await eventually(() => page.locator(".banner").innerText()).toMatch(/centred on 0/);

    await page.getByRole("radio", { name: "The file's" }).check();
    await button(page, "Simulate from this frame").click();
    await page.getByText(/Frame 1 of radius-by-type/).waitFor();
    const [back] = framesOf(await exported(page, "Export…", "LAMMPS dump")).frames;
    const given = framesOf(path, { radius: [0.5, 0.7] }).frames[1];
    expect([typeNames(back), back.configuration.radii]).toEqual([typeNames(given), given.configuration.radii]);
  });

  test("a field of view needs no box, and can't be simulated", async () => {
    const { page } = await openWindow({ view: "files" });
    await page.locator("input[type=file]").setInputFiles(fixture("awkward", "field-of-view.csv"));
    await page.getByText("One thing is missing").waitFor();
    await enter(page, "Radius", "1.4");
    await page.getByRole("radio", { name: "Field of view" }).check();
    await eventually(() => page.getByTestId("facts").innerText()).toMatch(/0\.7678[\s\S]*At the edge/);
    expect(await page.locator("main").innerText()).not.toContain("--");
    expect(await button(page, "Simulate from this frame").count()).toBe(0);
    await expectAccessible(page);
  });
});
