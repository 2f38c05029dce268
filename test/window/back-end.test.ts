import { expect, test, vi } from "vitest";
import { WITH_GPU as gpu } from "../support/effort.js";
import {
  button,
  describeWindow,
  eventually,
  expectAccessible,
  numberIn,
  openWindow,
  running,
  SMALL,
  viewOf,
} from "../support/window.js";

function suite() {
  test.each(["light", "dark"] as const)("names its back end, and is accessible in %s", async (colorScheme) => {
    const { page } = await openWindow({ colorScheme });
    await running(page);
    await page.getByText(gpu ? "WebGPU in software" : "Canvas 2D", { exact: true }).click();
    expect(await page.getByTestId("back-end").innerText()).toContain("chrome://flags");
    await expectAccessible(page);
  });

  test("in the desktop app on Linux it offers the graphics card, and names no command", async () => {
    const { page, server } = await openWindow();
    const set = vi.fn();
    server.state.gpuSwitch = { read: () => ({ on: false, failed: true }), set };
    await page.reload();
    await running(page);
    const badge = page.getByTestId("back-end");
    await badge.locator("summary").click();
    await badge.getByText("didn't start with the graphics card").waitFor();
    expect(await badge.locator("code").count()).toBe(0);
    await expectAccessible(page);
    await button(page, "Use the graphics card").click();
    await eventually(() => set.mock.calls).toEqual([[true]]);
  });

  test.each(["rfmc", "metropolis"])("shows the total free area of one frame under %s", async (method) => {
    const { page, server } = await openWindow({ settings: { ...SMALL, method } });
    await running(page);
    await button(page, "Pause").click();
    await button(page, "Play").waitFor();
    const { picture } = await server.state.lanes.explore.look({ totalArea: true });
    await eventually(async () => (await numberIn(page, "tree-area")) / picture.totalArea).toBeCloseTo(1, 5);
    if (gpu) expect((await numberIn(page, "gpu-area")) / picture.totalArea).toBeCloseTo(1, 3);
    else expect(await page.getByTestId("gpu-area").count()).toBe(0);
  });

  test("near close packing says where the areas come from", async () => {
    const { page } = await openWindow({ settings: { ...SMALL, density: undefined, epsilon: 1e-7 } });
    await eventually(() => numberIn(page, "tree-area")).toBeLessThan(1e-9);
    const text = () => page.getByTestId("cross-check").innerText();
    await eventually(async () => /float32/.test(await text())).toBe(gpu);
  });

  test("pauses, steps, slows down and resets by keyboard", async () => {
    const { page, server } = await openWindow();
    await running(page);
    await page.keyboard.press(" ");
    await button(page, "Play").waitFor();
    const { accepted } = (await viewOf(server)).status;
    await page.keyboard.press(".");
    await eventually(async () => (await viewOf(server)).status.accepted).toBe(accepted + 1);
    await page.getByRole("slider", { name: "Speed" }).press("Home");
    await eventually(async () => (await viewOf(server)).status.speed).toBe(1);
    await page.keyboard.press("r");
    await eventually(() => numberIn(page, "sweeps")).toBe(0);
    await button(page, "Play").click();
    await page.getByTestId("event").waitFor();
  });
}

describeWindow("the explorer", suite, { gpu });
