import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { range } from "../../src/support/lists.js";
import { scratchFolder } from "../support/cli.js";
import { apart, attribute, colourBy, type Pixel, readPixels } from "../support/stage.js";
import { button, describeWindow, eventually, openWindow, radio, saved } from "../support/window.js";

const [NEUTRAL, SIX, GROUND] = ["7d8694", "a3acb9", "f8f9fb"].map((hex) => [...Buffer.from(hex, "hex")]);

/** A perfect crystal, cut out of a larger one. */
async function openCrystal(side: number): Promise<Page> {
  const path = join(scratchFolder(), "crystal.xyz");
  const lines = range(side * side).map((k) => {
    const row = Math.floor(k / side);
    return `A ${2.1 * ((k % side) + (row % 2) / 2)} ${2.1 * Math.sqrt(0.75) * row} 0 1`;
  });
  const box = `Lattice="${2.1 * side} 0 0 0 ${2.1 * side} 0 0 0 1" Properties=species:S:1:pos:R:3:radius:R:1`;
  writeFileSync(path, [lines.length, box, ...lines, ""].join("\n"));
  const { page } = await openWindow({ view: "files", colorScheme: "light" });
  await page.locator("input[type=file]").setInputFiles(path);
  await radio(page, "Field of view").check();
  await page.getByText("At the edge", { exact: true }).waitFor();
  return page;
}

/** How many pixels are no blend of the ground and the two greys, which all lie near one line. */
async function colouredPixels(page: Page): Promise<number> {
  const { width, height, at } = await readPixels(page);
  const isColoured = (pixel: Pixel) => Math.max(...pixel) - Math.min(...pixel) > 40;
  return range(width * height).filter((k) => isColoured(at(k % width, k / width))).length;
}

function suite() {
  test("has six neighbours or the neutral colour, as disks and as a coarse field", async () => {
    const page = await openCrystal(120);
    await colourBy(page, "neighbours");
    await eventually(() => page.getByTestId("legend").getAttribute("aria-label")).toMatch(/grey at the edge/);
    expect(await attribute(page, "detail")).toBe("disks");
    expect(await colouredPixels(page)).toBe(0);

    const picture = page.getByTestId("picture");
    await picture.evaluate((canvas) => Object.assign(canvas.style, { width: "160px", height: "160px" }));
    await eventually(() => attribute(page, "detail")).toBe("field");
    expect(await colouredPixels(page)).toBe(0);
    const { at } = await readPixels(page);
    expect(apart(at(80, 80), SIX)).toBeLessThan(5);
    expect(apart(at(0, 0), GROUND)).toBe(0);
  });
}

for (const gpu of [false, true]) describeWindow("A crystal in a field of view", suite, { gpu });

describeWindow("The picture of a crystal in a field of view", () => {
  test("has one colour within the edge in every colouring, and names the edge's", async () => {
    const page = await openCrystal(30);
    for (const colouring of ["neighbours", "defects", "density", "order"]) {
      await colourBy(page, colouring);
      await page.getByRole("button", { name: "Export a large" }).click();
      await radio(page, "SVG").check();
      const svg = String(await saved(button(page, "Save")));
      const fills = [...svg.matchAll(/<circle [^>]*fill="rgb\((.*?)\)"/g)].map(([, rgb]) => rgb.split(",").map(Number));
      const inner = fills.filter((fill) => apart(fill, NEUTRAL) > 0);
      expect(inner.length, colouring).toBeGreaterThan(500);
      expect(inner.length, colouring).toBeLessThan(28 * 28 + 1);
      expect(Math.max(...inner.map((fill) => apart(fill, inner[0]))), colouring).toBeLessThan(8);
      expect(svg).toContain(">edge</text>");
    }
  });
});
