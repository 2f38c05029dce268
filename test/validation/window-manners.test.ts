// What holds for every control, and between two pages.
import { expect, test } from "vitest";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  field,
  numberIn,
  openPage,
  openWindow,
  radio,
  running,
  SMALL,
  viewOf,
  visit,
} from "../support/window.js";

const clipped = (page) =>
  page
    .locator("input:not([type]), textarea, select, h2")
    .evaluateAll((all) =>
      all
        .filter((box) => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1)
        .map((box) => box.value ?? box.textContent),
    );

describeWindow("the window's manners", () => {
  test("Space pauses after a click on anything, and presses what the keyboard has reached", async () => {
    const { page, server } = await openWindow();
    await running(page);
    const run = async () => (await viewOf(server)).system?.run;
    const first = await run();
    await button(page, "Reset").click();
    await eventually(async () => (await run()) ?? first).not.toBe(first);
    const second = await run();
    await page.keyboard.press(" ");
    await button(page, "Play").waitFor();
    await radio(page, "Dynamics").click();
    await page.keyboard.press(" ");
    await button(page, "Pause").click();
    await button(page, "Play").waitFor();
    expect(await run()).toBe(second);

    await page.keyboard.press("Tab");
    await page.keyboard.press("Tab");
    await page.keyboard.press(" ");
    await eventually(async () => (await run()) ?? second).not.toBe(second);
  });

  test("Escape closes menus, the inspector and an enlarged chart", async () => {
    const { page } = await openWindow();
    await running(page);
    for (const name of ["Export…", "Canvas 2D"]) {
      await page.getByText(name, { exact: true }).click();
      await page.locator("details[open]").waitFor();
      await page.keyboard.press("Escape");
      expect(await page.locator("details[open]").count()).toBe(0);
    }
    await page.getByText("Export…").click();
    await page.getByTestId("picture").press("Enter");
    expect(await page.locator("details[open]").count()).toBe(0);
    await page.getByTestId("inspector").waitFor();
    await radio(page, "Structure").click();
    await page.keyboard.press("Escape");
    await page.getByTestId("inspector").waitFor({ state: "detached" });

    const chart = page.getByTestId("chart-orientational-correlation").locator("canvas");
    const height = async () => (await chart.boundingBox()).height;
    await eventually(height).toBeGreaterThan(170);
    await button(page, "Enlarge Orientation").click();
    await eventually(height).toBeGreaterThan(500);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await eventually(height).toBeLessThan(300);
  });

  test("a second page follows the first one's settings, and doesn't undo them", async () => {
    const { page, server } = await openWindow();
    await running(page);
    const second = await openPage(server);
    await field(second, "Seed").fill("12");
    await enter(page, "Seed", "7");
    await eventually(async () => (await viewOf(server)).system?.settings.seed).toBe(7);
    await enter(page, "Step", "0.25");
    await eventually(() => field(second, "Step").inputValue()).toBe("0.25");
    expect(await field(second, "Seed").inputValue(), "what is being typed stays").toBe("12");
    await field(second, "Seed").fill("1");
    await field(second, "Seed").blur();
    await eventually(() => field(second, "Seed").inputValue()).toBe("7");
    await enter(page, "Vacancies", "2");
    await page.getByLabel("Colour by").selectOption("defects");
    await radio(second, "Arrows").click();
    for (const each of [page, second]) {
      const shown = async () => [
        await field(each, "Step").inputValue(),
        await field(each, "Vacancies").inputValue(),
        await each.getByLabel("Colour by").inputValue(),
        await radio(each, "Arrows").isChecked(),
      ];
      await eventually(shown).toEqual(["0.25", "2", "defects", true]);
    }
  });

  test("a reload shows the study that is running, and no field clips its value or shows an id", async () => {
    const { page } = await openWindow({
      settings: { ...SMALL, seed: Number.MAX_SAFE_INTEGER, step: 0.1234567890123456 },
    });
    await radio(page, "ε").click();
    await running(page);
    expect(await clipped(page)).toEqual([]);

    await visit(page, "Studies");
    expect(await page.locator("option").allInnerTexts()).toSatisfy((names) =>
      names.every((name) => /^[A-Z]/.test(name)),
    );
    await page.getByLabel("Study", { exact: true }).selectOption("efficiency");
    await enter(page, "Seed", "4503599627370496");
    expect(await clipped(page)).toEqual([]);
    await button(page, "Run").click();
    await page.getByRole("link", { name: "Studies running" }).waitFor();
    await page.reload();
    await eventually(() => page.getByTestId("study-state").innerText()).toMatch(/^Running/);
    await button(page, "Cancel").click();
  });

  test("a start that jams says so once, and offers a way on", async () => {
    const { page } = await openWindow({ settings: { disks: 60, mixture: "binary", packingFraction: 0.9, seed: 1 } });
    await eventually(() => page.getByRole("alert").allInnerTexts()).toEqual([expect.stringMatching(/jammed at/)]);
    await button(page, "Start the first preset").click();
    await eventually(() => numberIn(page, "disks")).toBe(5000);
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("a long compression shows its progress, and can be cancelled", async () => {
    const { page, server } = await openWindow({
      settings: { disks: 20000, grains: 30, packingFraction: 0.75, seed: 1 },
    });
    await running(page);
    const { system, status } = await viewOf(server);
    await enter(page, "Density", "0.9");
    await page.getByRole("status").getByText("Compressing").waitFor();
    await button(page, "Cancel").click();
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(status.sweeps + 100);
    expect((await viewOf(server)).system.run).toBe(system.run);
    await eventually(() => field(page, "Density").inputValue()).toBe("0.75");
  });
});
