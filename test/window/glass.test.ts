import { expect, test } from "vitest";
import {
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  field,
  numberIn,
  openWindow,
  viewOf,
} from "../support/window.js";

const textIn = (page, name) => field(page, name).inputValue();

describeWindow("a glass in the explorer", () => {
  test("is a preset, coloured by displacement, whose form fits the window", async () => {
    const { page, server } = await openWindow();
    await page.getByLabel("Preset").selectOption({ label: "Glass" });
    await eventually(() => numberIn(page, "disks")).toBe(4096);
    expect(await page.getByLabel("Preset").inputValue()).toBe("glass");
    expect((await viewOf(server)).system.equilibration.converged).toBe(true);
    expect(await page.getByLabel("Colour by").inputValue()).toBe("displacement");
    expect(await page.locator(".sidebar").evaluate((form) => form.scrollHeight - form.clientHeight)).toBe(0);
    await expectAccessible(page);
  });

  test("is chosen in the form, which leads on from a jam and back to a lattice", async () => {
    const { page, server } = await openWindow();
    await eventually(() => numberIn(page, "disks")).toBe(480);
    await page.getByRole("radio", { name: "Disordered" }).click();
    await eventually(() => textIn(page, "Size ratio")).toBe("1.4");
    expect((await viewOf(server)).system.equilibration).toBeDefined();
    await page.getByLabel("Equilibrate before time 0").click();
    await eventually(async () => (await viewOf(server)).system?.settings.equilibrate).toBe(0);
    await enter(page, "Size ratio", "9");
    await eventually(() => page.getByRole("alert").innerText()).toMatch(/between 1 and 5/);
    await page.getByLabel("Mixture").selectOption("continuous");
    await eventually(() => textIn(page, "Polydispersity")).toBe("0.2");
    await enter(page, "Disks", "211");
    await eventually(() => numberIn(page, "disks")).toBe(211);

    await enter(page, "Density", "1.15");
    await eventually(() => page.getByRole("alert").innerText()).toMatch(/jammed at a packing fraction of 0\.8/);
    await enter(page, "Density", "1");
    await eventually(() => page.getByRole("alert").count()).toBe(0);

    await page.getByRole("radio", { name: "Lattice" }).click();
    await eventually(() => numberIn(page, "disks")).toBe(224);
  });
});
