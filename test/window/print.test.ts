import { expect, it } from "vitest";
import { PALETTE } from "../../src/support/figure.js";
import { printed } from "../support/print.js";
import { button, describeWindow, eventually, openWindow, radio, running, SMALL } from "../support/window.js";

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
