import { expect, test } from "vitest";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  numberIn,
  openWindow,
  radio,
  running,
  viewOf,
} from "../support/window.js";

const GLASS = { disks: 200, mixture: "power", packingFraction: 0.8, method: "metropolis", equilibrate: 0, seed: 1 };

describeWindow("equilibrium in the window", () => {
  test("chains are a method, whose time is marked, and whose pressure is averaged", async () => {
    const { page, server } = await openWindow({ settings: GLASS });
    await running(page);
    await radio(page, "Pressure").click();
    const averages = page.getByRole("region", { name: "Time averages" });
    await eventually(() => averages.innerText()).toMatch(/the cages never relaxed/);

    await page.getByLabel("Method").selectOption("chains");
    await page.getByText("their time is not physical").waitFor();
    await eventually(() => page.getByTestId("share").innerText()).toMatch(/^\d\d%$/);
    await eventually(() => page.getByTestId("mean-pressure").innerText()).toMatch(/^2\d\.?\d* ± /);
    await enter(page, "Swaps", "0.5");
    await eventually(async () => (await viewOf(server)).system?.settings.swaps).toBe(0.5);
    await expectAccessible(page);

    await page.getByLabel("Method").selectOption("rfmc");
    await eventually(async () => (await viewOf(server)).status?.method).toBe("rfmc");
    await button(page, "Reset").click();
    await eventually(async () => (await viewOf(server)).system?.history.changes).toEqual([]);
  });

  test("any observable can be charted, with its time average", async () => {
    const { page } = await openWindow({ settings: GLASS });
    await running(page);
    await radio(page, "More").click();
    await page.getByTestId("chart-defects").waitFor();
    await eventually(() => page.getByTestId("mean-defects").innerText()).toMatch(/^\d+\.?\d* ± /);
    await expectAccessible(page);
    await page.getByLabel("Observable").selectOption("minGap");
    await eventually(() => page.getByTestId("mean-minGap").innerText()).toMatch(/ ± /);
  });

  test("Equilibrate shows its progress, can be cancelled, and keeps the method and the clock", async () => {
    const { page, server } = await openWindow({ settings: GLASS });
    await running(page);
    await enter(page, "Sweeps of chains", "1e9");
    await button(page, "Equilibrate").click();
    await page.getByRole("status").getByText("Equilibrating").waitFor();
    await button(page, "Cancel").click();
    await eventually(async () => (await viewOf(server)).system?.history.changes).toEqual([]);

    const before = await numberIn(page, "sweeps");
    await enter(page, "Sweeps of chains", "2000");
    await button(page, "Equilibrate").click();
    await eventually(() => radio(page, "Since the last change").isChecked()).toBe(true);
    const { system, status } = await viewOf(server);
    expect(system.history.changes).toMatchObject([{ equilibrate: 2000 }]);
    expect(status.method).toBe("metropolis");
    expect(status.sweeps).toBeGreaterThan(0.99 * before);
    expect(await page.getByTestId("ageing").innerText()).toMatch(/still ageing: 2000 sweeps.*Press Equilibrate/);

    await enter(page, "Sweeps of chains", "Auto");
    await button(page, "Equilibrate").click();
    await eventually(async () => (await viewOf(server)).system?.equilibration.converged).toBe(true);
    await eventually(() => page.getByTestId("ageing").count()).toBe(0);
  });

  test("the melting loop is a preset of the pressure study, which tells of its equilibration", async () => {
    const { page } = await openWindow({ view: "studies" });
    await page.getByLabel("Study").selectOption("pressure");
    await button(page, "Melting loop").click();
    await eventually(() => page.getByLabel("Method").inputValue()).toBe("chains");
    await enter(page, "Equilibration", "1e9");
    await button(page, "Run").click();
    await eventually(() => page.getByTestId("study-state").innerText()).toMatch(/0 of \d+ tasks, equilibrating \(0%\)/);
    await button(page, "Cancel").click();
  });
});
