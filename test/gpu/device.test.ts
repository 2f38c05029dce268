import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM } from "../support/browser.js";
import { describeWith } from "../support/needs.js";
import { openBrowser } from "./harness.js";
import type { Harness } from "./page.js";

declare const harness: Harness;

async function openPage(gpu: boolean) {
  const browser = await openBrowser({ gpu });
  onTestFinished(browser.close);
  const page = await browser.newPage();
  return { page, backEnd: () => page.evaluate(async () => ({ ...(await harness.settled()), device: undefined })) };
}

describeWith("Chromium on the PATH", CHROMIUM, "the back end", () => {
  test("is the canvas where there is no adapter", async () => {
    const { backEnd } = await openPage(false);
    expect(await backEnd()).toEqual({ kind: "canvas", reason: expect.stringContaining("no graphics adapter") });
  });

  test("is the GPU if only the first request finds no adapter", async () => {
    const browser = await openBrowser();
    onTestFinished(browser.close);
    const page = await browser.newPage(`{
      const { requestAdapter } = GPU.prototype;
      GPU.prototype.requestAdapter = async () => ((GPU.prototype.requestAdapter = requestAdapter), null);
    }`);
    expect(await page.evaluate(async () => (await harness.settled()).kind)).toBe("webgpu");
  });

  test("regains a lost device twice, with less work at a time, and then gives way to the canvas", async () => {
    const { page, backEnd } = await openPage(true);
    for (let loss = 0; loss < 3; loss++) {
      expect(await backEnd()).toEqual({ kind: "webgpu", name: expect.stringMatching(/swiftshader/i), software: true });
      expect(await page.evaluate(() => harness.stepsPerSubmission())).toBe(2 ** 24 / 4 ** loss);
      await page.evaluate(async () => {
        const device = await harness.device();
        device.destroy();
        await device.lost;
      });
    }
    expect(await backEnd()).toEqual({ kind: "canvas", reason: expect.stringContaining("lost 3 times") });
  });

  test("gives way to the canvas after a GPU error", async () => {
    const { page, backEnd } = await openPage(true);
    await page.evaluate(async () => {
      const device = await harness.device();
      device.createBuffer({ size: 4, usage: 0 });
      device.queue.submit([]);
    });
    await expect
      .poll(backEnd, { timeout: 30_000 })
      .toEqual({ kind: "canvas", reason: expect.stringContaining("reported an error") });
  });
});
