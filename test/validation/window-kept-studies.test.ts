import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { StudyFolder } from "../../src/studies/folder.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  field,
  openPage,
  openWindow,
  radio,
} from "../support/window.js";

const state = (page) => eventually(() => page.getByTestId("study-state").innerText());
const folderOf = (page): Promise<string> => page.getByTestId("study-folder").innerText();
const settingsOf = async (page) => StudyFolder.open(await folderOf(page)).job.settings;
const goesOn = (page) => eventually(() => page.getByText("Run goes on from here").count());

/** Fills in a study that takes one thread, and never ends. */
async function endless(page, sweeps = "1e12") {
  await page.getByLabel("Method").selectOption("rfmc");
  const texts = { Lattice: "6x6", Densities: "0.95", Sweeps: sweeps, Samples: "1" };
  for (const [label, text] of Object.entries(texts)) await enter(page, label, text);
}

async function cancel(page) {
  await state(page).toMatch(/^Running/);
  await button(page, "Cancel").click();
  await state(page).toMatch(/^Cancelled/);
}

describeWindow("kept studies", () => {
  test("Run goes on only while it says so, a new study draws a new seed, and the list leads back", async () => {
    const { page, home } = await openWindow({ view: "studies" });
    await endless(page);
    await button(page, "Run").dblclick();
    await cancel(page);
    const [first, { seed }] = [await folderOf(page), await settingsOf(page)];
    await goesOn(page).toBe(1);
    await field(page, "Sweeps").fill("2e12");
    await goesOn(page).toBe(0);
    await enter(page, "Sweeps", "1e12");
    await page.reload();
    await goesOn(page).toBe(1);
    await button(page, "Run").click();
    await cancel(page);
    expect(readdirSync(join(home, "studies"))).toHaveLength(1);

    await enter(page, "Sweeps", "2e12");
    await page.getByText("Run starts a new study").waitFor();
    await button(page, "Run").click();
    await cancel(page);
    expect(await settingsOf(page)).toMatchObject({ sweeps: 2e12, seed: expect.toSatisfy((own) => own !== seed) });

    await button(page, "All studies").click();
    await button(page, "Rename").last().click();
    await page.keyboard.type("<b>first</b>\n");
    const row = page.getByRole("row", { name: "<b>first</b>" });
    await row.waitFor();
    await expectAccessible(page);
    await button(row, "Continue").dblclick();
    await cancel(page);
    expect([await folderOf(page), await field(page, "Seed").inputValue()]).toEqual([first, ""]);
  });

  test("two tabs each show, and cancel, their own study", async () => {
    const { page, server } = await openWindow({ view: "studies" });
    await endless(page);
    await button(page, "Run").click();
    await cancel(page);
    const own = await folderOf(page);
    const other = await openPage(server, { view: "studies" });
    await endless(other, "2e12");
    await button(other, "Run").click();
    await state(other).toMatch(/^Running/);

    await page.reload();
    await page.getByText("Another study is running.").waitFor();
    await state(page).toMatch(/^Cancelled/);
    expect([await folderOf(page), await button(page, "Cancel").count()]).toEqual([own, 0]);
    await goesOn(page).toBe(0);
    await button(page, "Continue").click();
    await page.getByRole("alert").getByText("is still running").waitFor();
    await button(page, "Show it").click();
    await cancel(page);
    await state(other).toMatch(/^Cancelled/);
    expect(await folderOf(page)).toBe(await folderOf(other));
  });

  test("the densities are the same after a tour of their measures, and a count may have commas", async () => {
    const { page } = await openWindow({ view: "studies" });
    await endless(page, "1,000,000,000");
    for (const measure of ["η", "ε", "η"]) await radio(page, measure).click();
    await eventually(() => field(page, "Densities").inputValue()).toBe("0.7461282552");
    await field(page, "Densities").press("Enter");
    await radio(page, "ρ").click();
    await eventually(() => field(page, "Densities").inputValue()).toBe("0.95");
    await button(page, "Run").click();
    await cancel(page);
    expect(await settingsOf(page)).toMatchObject({ density: [0.95], sweeps: 1e9 });
  });

  test("a refusal is in view, whether or not it has a field", async () => {
    const { page, home } = await openWindow({ view: "studies" });
    await page.setViewportSize({ width: 1024, height: 640 });
    const isInView = (alert) => {
      const { x, y, height } = alert.getBoundingClientRect();
      return document.elementFromPoint(x + 5, y + height / 2) === alert;
    };
    const refused = async (words: RegExp) => {
      await button(page, "Run").click();
      await eventually(() => page.getByRole("alert").filter({ hasText: words }).evaluate(isInView)).toBe(true);
    };
    await radio(page, "Disordered").click();
    await enter(page, "Seed", "many");
    await page.getByLabel("Study", { exact: true }).scrollIntoViewIfNeeded();
    await refused(/seed/);
    await page.getByLabel("Study", { exact: true }).selectOption("verify");
    await radio(page, "Disordered").click();
    await page.getByLabel("Mixture").selectOption("binary");
    await refused(/equal disks only/);
    await page.getByLabel("Mixture").selectOption("equal");
    writeFileSync(join(home, "studies"), "");
    await refused(/Can't write to/);
  });
});
