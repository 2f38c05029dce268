import { expect, test } from "vitest";
import { looksOf, PRESETS } from "../../src/renderer/explore/presets.js";
import { withError } from "../../src/support/numbers.js";
import { mean } from "../../src/support/statistics.js";
import { timeAverage } from "../../src/support/time-average.js";
import {
  button,
  describeWindow,
  eventually,
  numberIn,
  openPage,
  openWindow,
  radio,
  running,
  SMALL,
  savedRows,
  viewOf,
} from "../support/window.js";

describeWindow("the explorer's charts", () => {
  test("begin with the growing grains, and suit each preset", async () => {
    const { grains } = PRESETS;
    const { page } = await openWindow({ settings: { ...grains.settings, seed: 1 }, preferences: looksOf(grains) });
    await page.setViewportSize({ width: 1024, height: 640 });
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(16_000);
    await button(page, "Pause").click();
    const place = await page.getByTestId("chart-grain-size").boundingBox();
    expect(Number(place?.y) + Number(place?.height)).toBeLessThan(640);
    const points = (await savedRows(page, "grain-size")).slice(1).map((row) => row.slice(1).map(Number));
    const sizeWithin = (from: number, to: number) => mean(points.flatMap(([x, y]) => (x > from && x < to ? y : [])));
    expect(sizeWithin(8000, 16_000)).toBeGreaterThan(1.5 * sizeWithin(0, 100));

    await page.getByLabel("Preset").selectOption("vacancies");
    await page.getByTestId("chart-caging").waitFor();
    await page.getByLabel("Preset").selectOption("packed");
    await page.getByTestId("chart-msd").waitFor();
    expect(await page.getByTestId("chart-grain-size").count()).toBe(0);
  });

  test("average the pressure over as many samples as the command line has rows", async () => {
    const { page } = await openWindow({
      settings: { lattice: "8x10", packingFraction: 0.6, method: "metropolis", seed: 1 },
    });
    await radio(page, "Pressure").click();
    const count = async () => Number(/(\d+) samples/.exec(await page.getByTestId("averaged-over").innerText())?.[1]);
    await eventually(count).toBeGreaterThan(180);
    await button(page, "Pause").click();
    await eventually(async () => {
      const latest = (await savedRows(page, "pressure")).slice(-(await count()));
      const { mean, error } = timeAverage(latest.map((row) => Number(row[2])));
      return withError(mean, error) === (await page.getByTestId("mean-pressure").innerText());
    }).toBe(true);
  });

  test("keep the speeds over a reload, and show the same in a second tab", async () => {
    const { page, server } = await openWindow();
    await eventually(async () => (await savedRows(page, "speed")).length).toBeGreaterThan(3);
    await button(page, "Pause").click();
    await button(page, "Play").waitFor();
    const other = await openPage(server);
    await eventually(async () => (await savedRows(other, "speed")).length).toBeGreaterThan(3);
    const speeds = await savedRows(other, "speed");
    await eventually(() => savedRows(page, "speed")).toEqual(speeds);
    await page.reload();
    await eventually(() => savedRows(page, "speed")).toEqual(speeds);
  });
});

describeWindow("the explorer's clock", () => {
  test("shows a single step after billions of sweeps", async () => {
    const { page, server } = await openWindow({ settings: { ...SMALL, density: undefined, epsilon: 1e-4 } });
    await running(page);
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(1e9);
    await button(page, "Pause").click();
    await button(page, "Play").waitFor();
    const exact = async () => Number((await viewOf(server)).status?.sweeps);
    const before = await exact();
    await page.keyboard.press(".");
    await eventually(exact).toBeGreaterThan(before);
    await eventually(() => numberIn(page, "sweeps")).toBeCloseTo(await exact(), 2);
  });
});
