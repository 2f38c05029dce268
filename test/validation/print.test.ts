import { decode } from "fast-png";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { COLOURS } from "../../src/simulation/method-labels.js";
import { PALETTE } from "../../src/support/figure.js";
import {
  button,
  describeWindow,
  eventually,
  numberIn,
  openWindow,
  radio,
  running,
  SMALL,
  saved,
} from "../support/window.js";

/** A saved chart's size, the colour of its corner, and the share of its pixels that have a given colour. */
async function printed(page: Page, title: string) {
  const png = await saved(button(page, `Save ${title} as PNG`));
  const { width, height, data, channels } = decode(png);
  const colourAt = (k: number) => (data[k] << 16) | (data[k + 1] << 8) | data[k + 2];
  const share = (colour: string, rows = height) => {
    const wanted = Number.parseInt(colour.slice(1), 16);
    let count = 0;
    for (let k = 0; k < rows * width * channels; k += channels) if (colourAt(k) === wanted) count++;
    return count / (rows * width);
  };
  return { size: [width, height], corner: [...data.subarray(0, channels)], share };
}

describeWindow("A saved chart", () => {
  it("is drawn for print under the dark theme, as the user has set it, or says why not", async () => {
    const { page } = await openWindow({ settings: { ...SMALL, density: 1.1 }, colorScheme: "dark" });
    await running(page);
    await button(page, "Pause").click();
    await radio(page, "Structure").check();

    const scattering = await printed(page, "Structure factor");
    expect([scattering.size, scattering.corner]).toEqual([
      [2232, 1932],
      [255, 255, 255, 255],
    ]);
    expect(scattering.share("#000004"), "the ground of S(k)").toBeGreaterThan(0.1);

    const whole = await printed(page, "Pair correlation");
    expect([whole.size, whole.corner]).toEqual([
      [2100, 1401],
      [255, 255, 255, 255],
    ]);
    expect(whole.share("#ffffff")).toBeGreaterThan(0.8);
    expect(whole.share("#17202c", 120), "the title").toBeGreaterThan(0.005);
    expect(whole.share(PALETTE[1]), "the curve").toBeGreaterThan(0.005);

    // No two disks are nearer than a diameter, so a zoom on the top left corner holds nothing of the curve.
    const canvas = page.getByTestId("chart-pair-correlation").locator("canvas");
    await canvas.scrollIntoViewIfNeeded();
    const { x, y } = await canvas.boundingBox();
    await page.mouse.move(x + 42, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + 50, y + 50);
    await page.mouse.up();
    await button(page, "Unzoom").waitFor();
    expect((await printed(page, "Pair correlation")).share(PALETTE[1])).toBe(0);

    await page.evaluate(() => {
      HTMLCanvasElement.prototype.toBlob = (take) => take(null);
    });
    await button(page, "Save Pair correlation as PNG").click();
    await eventually(() => page.getByText("pair-correlation.png could not be saved.").count()).toBe(1);
  });
});

describeWindow("The race's saved charts", () => {
  it("have the bars, and leave out a curve that the user has hidden", async () => {
    const { page } = await openWindow({ view: "race", colorScheme: "dark" });
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(10);
    await button(page, "Pause").click();
    const bars = await printed(page, "CPU time per 1000 moves");
    expect(bars.size).toEqual([2100, 1401]);
    expect(bars.corner).toEqual([255, 255, 255, 255]);
    expect(bars.share(PALETTE[COLOURS.metropolis])).toBeGreaterThan(0.05);

    const curves = async () => {
      const { share } = await printed(page, "Bond order along the lattice");
      return Object.values(COLOURS).filter((colour) => share(PALETTE[colour]) > 0);
    };
    const all = await curves();
    // The middle entry of the legend.
    const canvas = page.getByTestId("chart-race-phi6").locator("canvas");
    await canvas.click({ position: { x: (await canvas.boundingBox()).width / 2, y: 14 } });
    await eventually(curves).toEqual(all.filter((colour) => colour !== COLOURS.thinning));
    expect(all).toContain(COLOURS.thinning);
  });
});
