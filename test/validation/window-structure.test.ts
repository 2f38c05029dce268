import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import {
  describeWindow,
  eventually,
  expectAccessible,
  openWindow,
  SMALL,
  saved,
  savedRows,
  viewOf,
} from "../support/window.js";

/** The brightness of the picture of S(k) at (kx, ky), given as shares of the cutoff. */
const brightness = (page: Page, x: number, y: number) =>
  page
    .getByTestId("chart-structure-factor")
    .locator("canvas")
    .evaluate(
      (canvas: HTMLCanvasElement, [left, top]) => {
        const [red, green, blue] = canvas.getContext("2d").getImageData(left, top, 1, 1).data;
        return (red + green + blue) / 765;
      },
      [84 + 254 * (1 + x), 14 + 254 * (1 - y)],
    );

async function column(page: Page, title: string): Promise<number[]> {
  const text = String(await saved(page.getByRole("button", { name: `Save ${title} as CSV` })));
  return text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",")[2]));
}

describeWindow("The structure panels", () => {
  it.each(["rfmc", "metropolis"])("show a crystal as one, and keep up with it under %s", async (method) => {
    const settings = { ...SMALL, density: 1.1, method };
    const { page, server } = await openWindow({ settings, colorScheme: "dark" });
    await page.getByRole("radio", { name: "Structure" }).check();
    // The first ring of Bragg peaks is at 6.75 per mean spacing, with a peak on the ky axis and none on the kx axis.
    await eventually(() => brightness(page, 0, 6.75 / 15)).toBeGreaterThan(0.5);
    expect(await brightness(page, 6.75 / 15, 0)).toBeLessThan(0.25);

    expect(Math.min(...(await column(page, "Orientation")))).toBeGreaterThan(0.9);
    // The pair sum ends at ten mean spacings. The last bin of the field is a twentieth of a decade wide.
    const { box } = (await viewOf(server)).system;
    const distances = (await savedRows(page, "orientational-correlation")).slice(1).map((row) => Number(row[1]));
    expect(distances.at(-1) * 10 ** (1 / 40)).toBeCloseTo(Math.min(box.lx, box.ly) / 2, 6);
    expect(distances).toEqual(distances.toSorted((a, b) => a - b));
    expect((await column(page, "Structure factor")).some((s) => s > 0.8 * 480)).toBe(true);
    expect(await column(page, "Free areas at step 0.15")).toHaveLength(50);
    const g = await column(page, "Pair correlation");
    expect(g.slice(0, 20)).toEqual(new Array(20).fill(0));
    await eventually(() => column(page, "Pair correlation")).not.toEqual(g);
    await expectAccessible(page);
  });
});
