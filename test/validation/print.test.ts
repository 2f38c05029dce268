import { expect, it } from "vitest";
import { COLOURS } from "../../src/simulation/method-labels.js";
import { PALETTE } from "../../src/support/figure.js";
import { printed } from "../support/print.js";
import { button, describeWindow, eventually, numberIn, openWindow } from "../support/window.js";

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
      const { share } = await printed(page, "Bond order φ6(t)");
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
