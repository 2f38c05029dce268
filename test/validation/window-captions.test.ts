// What Explore says stays true, and what it refuses it gives a reason for.
import { expect, test } from "vitest";
import { PRESETS } from "../../src/renderer/explore/presets.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  field,
  openPage,
  openWindow,
  radio,
  running,
  viewOf,
  visit,
} from "../support/window.js";

const SLOW = { colouring: "plain", speed: 10 };

/** From now on, each such request waits until its function in the list is called. */
function holdBack({ state: { handlers } }, name: string): (() => void)[] {
  const [answer, waiting] = [handlers[name], []];
  handlers[name] = (...args) => new Promise((go) => waiting.push(go)).then(() => answer(...args));
  return waiting;
}

describeWindow("captions and refusals", () => {
  test("a preset plays, and its caption stands only while its colouring, density and method do", async () => {
    const { page, server } = await openWindow({ preferences: SLOW });
    await page.locator("[data-zoom]").waitFor();
    await button(page, "Pause").click();
    await button(page, "Play").waitFor();
    await page.getByLabel("Preset").selectOption("packed");
    const caption = page.getByText(PRESETS.packed.caption);
    await caption.waitFor();
    await running(page);
    await page.getByText("Flat out").waitFor();

    const reset = () => button(page, "Reset").click();
    const colour = (name: string) => () => page.getByLabel("Colour by").selectOption(name);
    for (const [leave, comeBack] of [
      [colour("plain"), colour("displacement")],
      [() => radio(page, "Arrows").click(), () => radio(page, "Magnified").click()],
      [() => enter(page, "Density", "0.3"), reset],
      [() => page.getByLabel("Method").selectOption("metropolis"), reset],
    ]) {
      await leave();
      await caption.waitFor({ state: "detached" });
      await comeBack();
      await caption.waitFor();
    }
    await (await openPage(server)).getByText(PRESETS.packed.caption).waitFor();
  });

  test("a cancelled preset leaves the run, its colouring and its speed as they were", async () => {
    const { page, server } = await openWindow({ preferences: SLOW });
    await page.locator("[data-zoom]").waitFor();
    const { run } = (await viewOf(server)).system;
    // A set-up that lasts until it is cancelled.
    const { handlers } = server.state;
    const { start } = handlers;
    handlers.start = (request, from) =>
      start({ ...request, settings: { ...request.settings, equilibrate: 1e9 } }, from);
    await page.getByLabel("Preset").selectOption("vacancies");
    await button(page, "Cancel").click();
    await eventually(() => page.getByLabel("Preset").inputValue()).toBe("own");
    for (const reloads of [false, true]) {
      if (reloads) await page.reload();
      expect(await page.getByLabel("Colour by").inputValue()).toBe("plain");
      await page.getByText("10 moves/s").waitFor();
    }
    expect(await viewOf(server)).toMatchObject({ system: { run }, status: { speed: 10 } });
  });

  test("the note on ageing goes with the density that it told of", async () => {
    const settings = { disks: 100, mixture: "binary", packingFraction: 0.75, equilibrate: 10, seed: 1 };
    const { page } = await openWindow({ settings, preferences: SLOW });
    await page.getByTestId("ageing").waitFor();
    await enter(page, "Density", "0.2");
    await page.getByTestId("ageing").waitFor({ state: "detached" });
  });

  test("a refusal is scrolled into view in a small window", async () => {
    const { page } = await openWindow({ preferences: SLOW });
    await page.setViewportSize({ width: 1024, height: 400 });
    await page.locator("[data-zoom]").waitFor();
    await enter(page, "Density", "1.14");
    await page.getByText("η = 0.895").waitFor();
    await field(page, "Seed").scrollIntoViewIfNeeded();
    await page.getByLabel("Box", { exact: true }).selectOption("square");
    const [alert, sidebar] = [page.getByRole("alert"), page.getByRole("region", { name: "Settings" })];
    await eventually(async () => (await alert.boundingBox()).y - (await sidebar.boundingBox()).y).toBeGreaterThan(-1);
  });

  test("a refused start keeps its reason when a change was waiting behind it", async () => {
    const { page, server } = await openWindow({ preferences: SLOW });
    await page.locator("[data-zoom]").waitFor();
    const waiting = holdBack(server, "start");
    await enter(page, "Vacancies", "999");
    await enter(page, "Step", "0.5");
    await eventually(() => waiting.length).toBe(1);
    waiting[0]();
    await eventually(() => field(page, "Step").inputValue()).toBe("0.15");
    expect(await page.getByRole("alert").innerText()).toMatch(/would leave none/);
  });

  test("a refusal whose field has left the screen goes to the banner", async () => {
    const { page, server } = await openWindow({ preferences: SLOW });
    await page.locator("[data-zoom]").waitFor();
    const waiting = holdBack(server, "change");
    await enter(page, "Density", "2");
    await visit(page, "Runs");
    await page.getByTestId("runs-folder").waitFor();
    await eventually(() => waiting.length).toBe(1);
    waiting[0]();
    await page
      .getByRole("alert")
      .getByText(/past close packing/)
      .waitFor();
  });
});
