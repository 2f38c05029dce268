import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { attribute, exhibit } from "../support/stage.js";
import { describeWindow, eventually, openWindow } from "../support/window.js";

describeWindow("A click among tiny disks", () => {
  test("closes in again and again, until it can pick one", async () => {
    const simulation = new Simulation({ lattice: "200x230", density: 0.9 });
    const { page } = await openWindow({ preferences: { colouring: "plain", speed: 1 } });
    await exhibit(page, () => simulation);
    // As small as a million disks are in a whole window.
    const picture = page.getByTestId("picture");
    await picture.evaluate((canvas) => Object.assign(canvas.style, { width: "130px", height: "130px" }));
    await eventually(() => attribute(page, "detail")).toBe("field");
    for (const zoom of ["4.000", "16.00", "64.00"]) {
      expect(await picture.evaluate((canvas) => getComputedStyle(canvas).cursor)).toBe("zoom-in");
      await picture.click();
      await eventually(() => attribute(page, "zoom")).toBe(zoom);
    }
    await picture.click();
    await page.getByRole("heading", { name: /^Disk \d+$/ }).waitFor();
    expect(await attribute(page, "zoom")).toBe("64.00");
  });
});

describeWindow(
  "A stage wider than the largest texture",
  () => {
    test("stays on the GPU, and a click finds the disk under the pointer", async () => {
      const simulation = new Simulation({ lattice: "10x12", density: 0.9 });
      const { page } = await openWindow({ preferences: { colouring: "phase", speed: 1 } });
      await exhibit(page, () => simulation);
      const most = await page.evaluate(async () => (await navigator.gpu.requestAdapter()).limits.maxTextureDimension2D);
      const picture = page.getByTestId("picture");
      const wide = 1.5 * most;
      const style = { width: `${wide}px`, height: "240px", left: `${200 - wide / 2}px` };
      await picture.evaluate((canvas, style) => Object.assign(canvas.style, style), style);
      await eventually(() => picture.getAttribute("width").then(Number)).toBeGreaterThanOrEqual(8192);
      expect(Number(await picture.getAttribute("width"))).toBeLessThanOrEqual(most);
      expect(await attribute(page, "back-end")).toBe("webgpu");

      const { box, positions } = simulation.configuration();
      const [{ x, y }, scale, disk] = [await picture.boundingBox(), (0.97 * 240) / box.ly, 100];
      const [right, up] = [positions[2 * disk] - box.lx / 2, positions[2 * disk + 1] - box.ly / 2];
      await page.mouse.click(x + wide / 2 + scale * right, y + 120 - scale * up);
      await page.getByRole("heading", { name: `Disk ${disk}`, exact: true }).waitFor();
    });
  },
  { gpu: true },
);
