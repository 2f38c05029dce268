import { expect, test } from "vitest";
import {
  button,
  describeWindow,
  enter,
  eventually,
  field,
  openPage,
  openWindow,
  radio,
  viewOf,
} from "../support/window.js";

const BOTH_READINGS = '"10,000" could be 10000 or 10.';

describeWindow("A typed number", () => {
  test("is read as it was meant, and shown back", async () => {
    const { page, server } = await openWindow();
    const settings = async () => (await viewOf(server)).system?.settings;
    await button(page, "Pause").click();
    for (const [label, text, key, value] of [
      ["Density", "1,125", "density", 1.125],
      ["Step", "5×10⁻²", "step", 0.05],
      ["Seed", "10,000", "seed", 10_000],
    ] as const) {
      await enter(page, label, text);
      await eventually(settings).toMatchObject({ [key]: value });
      await eventually(() => field(page, label).inputValue()).toBe(String(value));
    }
    await enter(page, "Disks", "1\u2009020");
    await eventually(settings).toMatchObject({ lattice: "30x34" });
  });

  test("that has two readings starts no equilibration, by either of them or by the number before it", async () => {
    const { page, server } = await openWindow();
    const changes = async () => (await viewOf(server)).system?.history.changes;
    await button(page, "Pause").click();
    await enter(page, "Sweeps of chains", "7");
    await field(page, "Sweeps of chains").fill("10,000");
    await button(page, "Equilibrate").click();
    await page.getByRole("region", { name: "Settings" }).getByText(BOTH_READINGS).waitFor();

    await enter(page, "Sweeps of chains", "1.000,5");
    expect(await field(page, "Sweeps of chains").inputValue()).toBe("1000.5");
    await button(page, "Equilibrate").click();
    await eventually(changes).toMatchObject([{ equilibrate: 1000.5 }]);
    await eventually(() => page.getByText(BOTH_READINGS).count()).toBe(0);
  });

  test("that has two readings starts no study, and a list may have decimal commas", async () => {
    const { page, server } = await openWindow({ view: "studies" });
    await enter(page, "Densities", "0,7 0,72");
    expect(await field(page, "Densities").inputValue()).toBe("0.7, 0.72");
    await enter(page, "Sweeps", "10,000");
    await button(page, "Run").click();
    await page.getByText(BOTH_READINGS).waitFor();
    expect(await field(page, "Sweeps").inputValue()).toBe("10,000");
    expect(server.state.handlers.shared().study).toBeUndefined();
    await enter(page, "Sweeps", "10 000");
    expect(await field(page, "Sweeps").inputValue()).toBe("10000");
    expect(await page.getByText(BOTH_READINGS).count()).toBe(0);
  });

  test("stays the density while its measure is switched, in any tab and over a reload", async () => {
    const { page, server } = await openWindow({ settings: { lattice: "20x24", density: 0.95, seed: 1 } });
    await button(page, "Pause").click();
    const second = await openPage(server);
    await radio(page, "η").click();
    await field(page, "Density").press("Enter");
    await page.reload();
    await radio(second, "ε").click();
    await eventually(() => field(page, "Density").inputValue()).toBe("0.1772758664");
    await radio(page, "ρ").click();
    await eventually(() => field(page, "Density").inputValue()).toBe("0.95");
    expect((await viewOf(server)).system).toMatchObject({ settings: { density: 0.95 }, history: { changes: [] } });
  });
});
