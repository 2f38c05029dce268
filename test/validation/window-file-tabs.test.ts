// Each tab acts on the file that it shows.
import { existsSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test, vi } from "vitest";
import { EXPORT_NAMES } from "../../src/protocol/files.js";
import { range } from "../../src/support/lists.js";
import { hexcageJson } from "../support/cli.js";
import { fixture, framesOf, stored } from "../support/files.js";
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
  saved,
  viewOf,
  visit,
} from "../support/window.js";

/** A row of so many disks in each of three frames. */
function row(disks: number, name: string): string {
  const rows = range(3).flatMap((frame) => range(disks).map((k) => `${frame},${3 * k + 1},${frame + 1},1,30,30\n`));
  return stored(`frame,x,y,radius,lx,ly\n${rows.join("")}`, name);
}

const choose = (page: Page, path: string) => page.locator("input[type=file]").setInputFiles(path);
const heading = (page: Page, name: string) => page.getByRole("heading", { name, exact: true }).waitFor();
const facts = (page: Page) => page.getByTestId("facts").innerText();

async function exported(page: Page, format: string, name = "saved"): Promise<string> {
  await page.getByText("Export this frame…").click();
  return stored(await saved(button(page.locator("details[open]"), format)), name);
}

describeWindow("a tab's file", () => {
  test("is the one that it exports and simulates, whatever another tab opens", async () => {
    const { page, server } = await openWindow({ view: "files" });
    const other = await openPage(server, { view: "files" });
    await choose(page, row(4, "a.csv"));
    await heading(page, "a.csv");
    await choose(other, row(7, "b.csv"));
    await heading(other, "b.csv");

    const paths = await Promise.all([page, other].map((tab) => exported(tab, "CSV")));
    expect(paths.map((path) => framesOf(path).frames[0].configuration.radii.length)).toEqual([4, 7]);
    await button(page, "Simulate from this frame").dblclick();
    await page.getByText(/Frame 2 of a.csv/).waitFor();
    expect((await viewOf(server)).system.n).toBe(4);
  });

  test("comes back after a reload with its frame and its answers, and is freed when it is closed", async () => {
    const { page, server } = await openWindow({ view: "files" });
    const created = vi.spyOn(server.state.files, "create");
    await choose(page, row(4, "a.csv"));
    await page.getByRole("slider", { name: "Frame" }).fill("1");
    await enter(page, "Radius", "0,5");
    await radio(page, "Field of view").check();
    await page.getByLabel("With free areas").check();
    await eventually(() => facts(page)).toContain("At the edge");
    const before = await facts(page);

    await visit(page, "Runs");
    await page.reload();
    await visit(page, "Files");
    await page.getByText("Frame 1 of 0–2").waitFor();
    expect([await facts(page), await field(page, "Radius").inputValue()]).toEqual([before, "0.5"]);
    for (const box of [radio(page, "Field of view"), page.getByLabel("With free areas")])
      expect(await box.isChecked()).toBe(true);

    const { path } = server.state.files.get(created.mock.results[0].value);
    await button(page, "Close the file").click();
    await eventually(() => existsSync(path)).toBe(false);
    await page.reload();
    await heading(page, "Drop a file here");
  });

  test("says so if it was closed while the tab was away", async () => {
    const { page, server } = await openWindow({ view: "files" });
    await choose(page, row(4, "a.csv"));
    await heading(page, "a.csv");
    await server.state.files.close();
    await page.reload();
    await page.getByText(/closed while this page was away/).waitFor();
    await choose(page, row(7, "b.csv"));
    await heading(page, "b.csv");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("is not replaced by a slow one that was given up", async () => {
    const { page } = await openWindow({ view: "files" });
    // The first upload never ends by itself.
    await page.route(/\/file\//, () => {}, { times: 1 });
    await Promise.all([page.waitForRequest(/\/file\//), choose(page, row(4, "slow.csv"))]);
    await heading(page, "Reading slow.csv…");
    await Promise.all([page.waitForEvent("requestfailed"), choose(page, row(7, "b.csv"))]);
    await heading(page, "b.csv");
    await page.reload();
    await heading(page, "b.csv");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("is a field of view again after an export, in every format", async () => {
    const { page, server } = await openWindow({ view: "files" });
    const other = await openPage(server, { view: "files" });
    await choose(page, fixture("awkward", "field-of-view.csv"));
    await enter(page, "Radius", "1.4");
    await radio(page, "Field of view").check();
    await eventually(() => facts(page)).toContain("At the edge");
    const physics = async (tab: Page) => (await facts(tab)).replace(/^[^η]*/, "");
    for (const format of Object.values(EXPORT_NAMES)) {
      const path = await exported(page, format, `as ${format}`);
      await choose(other, path);
      await heading(other, `as ${format}`);
      expect([await physics(other), await radio(other, "Field of view").isChecked()]).toEqual([
        await physics(page),
        true,
      ]);
      expect((await hexcageJson(["analyze", path])).edge).toBeGreaterThan(0);
    }
    await radio(other, "Periodic").check();
    await button(other, "Simulate from this frame").waitFor();
  });

  test("takes no guess at a radius of 5,7, and shows what it has understood", async () => {
    const { page } = await openWindow({ view: "files" });
    await choose(page, stored("type,x,y,lx,ly\n1,10,10,60,60\n2,30,30,60,60\n", "two.csv"));
    await enter(page, "Radius", "5,7");
    await page.getByText(/could be the number 5.7, or the list 5; 7/).waitFor();
    await enter(page, "Radius", "5;7");
    await page.getByText("The radius is 5 for type 1 and 7 for type 2.").waitFor();
    await enter(page, "Radius", "5.7");
    await page.getByText("Every disk has the radius 5.7.").waitFor();
  });

  test("can be an example, whose disks have structure and move", async () => {
    const { page } = await openWindow({ view: "files" });
    await expectAccessible(page);
    await button(page, "Try an example").dblclick();
    await page.getByText("Frame 200 of 0–200").waitFor();
    await page.getByText("Export all frames…").click();
    const path = stored(await saved(button(page.locator("details[open]"), "GSD")));
    const { defects, n } = await hexcageJson(["analyze", path]);
    // A crystal has next to none, and a gas 70%.
    expect([defects > 0.1 * n, defects < 0.4 * n]).toEqual([true, true]);
    expect((await hexcageJson(["dynamics", path])).rows.at(-1).msd).toBeGreaterThan(1);
  });
});
