import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { describeWindow, eventually, expectAccessible, numberIn, openWindow, saved } from "../support/window.js";

async function openRace(options = {}) {
  const { page, server } = await openWindow({ view: "race", ...options });
  const { metropolis, rfmc } = server.state.lanes;
  /** Both lanes as the main process has them. */
  const views = async () =>
    (await Promise.all([metropolis.look({}), rfmc.look({})])).map((view) =>
      view.state === "ready" ? view : undefined,
    );
  await eventually(() => numberIn(page, "sweeps-metropolis")).toBeGreaterThan(0);
  await eventually(() => numberIn(page, "sweeps-rfmc")).toBeGreaterThan(0);
  return {
    page,
    lanes: { metropolis, rfmc },
    systems: async () => (await views()).map((view) => view?.system),
    playing: async () => (await views()).map((view) => view?.status.playing),
  };
}

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

async function savedRows(page: Page, chart: string) {
  const csv = await saved(page.getByTestId(`chart-${chart}`).getByRole("button", { name: "CSV" }));
  return csv
    .toString()
    .trim()
    .split("\n")
    .map((line) => line.split(","));
}

describeWindow("the race", () => {
  test("RFMC wins by far at ε = 0.001, and both charts can be saved", async () => {
    const { page, systems } = await openRace();
    expect((await systems()).map((system) => system?.settings)).toMatchObject([
      { method: "metropolis", epsilon: 1e-3 },
      { method: "rfmc", epsilon: 1e-3 },
    ]);
    expect(await page.getByTestId("race-density").innerText()).toMatch(/ρ = 1\.1535\s+ε = 0\.001/);
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(10);
    expect(await page.getByTestId("verdict").innerText()).toMatch(/^RFMC is \d+ times as fast as Metropolis/);

    const [, metropolis, rfmc] = await savedRows(page, "race-cost");
    expect([metropolis[0], rfmc[0]]).toEqual(["Metropolis", "RFMC"]);
    expect(Number(rfmc[1])).toBeGreaterThan(0);
    expect(Number(metropolis[1])).toBeGreaterThan(10 * Number(rfmc[1]));
    const png = await saved(page.getByTestId("chart-race-cost").getByRole("button", { name: "PNG" }));
    expect(png.subarray(1, 4).toString()).toBe("PNG");

    const [header, ...rows] = await savedRows(page, "race-phi6");
    expect(header).toEqual(["series", "time (sweeps)", "1 − φ6"]);
    expect(new Set(rows.map(([series]) => series))).toEqual(new Set(["Metropolis", "RFMC"]));
    await expectAccessible(page);
  });

  test("the slider restarts both lanes in the fluid, from the keyboard", async () => {
    const { page, systems } = await openRace({ colorScheme: "dark" });
    await page.getByRole("slider", { name: "Density" }).press("Home");
    expect(await page.getByTestId("race-density").innerText()).toContain("ρ = 0.695");
    await eventually(async () => (await systems()).map((system) => system?.settings.epsilon)).toEqual([0.398, 0.398]);
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(0);
    await button(page, "Pause").click();
    await expectAccessible(page);

    await page.reload();
    await eventually(() => page.getByTestId("race-density").innerText()).toContain("ε = 0.398");
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(0);
  });

  test("the lanes pause together, and are rejoined after another tab or a reload", async () => {
    const { page, systems, playing } = await openRace();
    const runs = async () => (await systems()).map((system) => system?.run);
    const first = await runs();
    const visit = (name: string) => page.getByRole("link", { name }).click();

    await visit("Explore");
    await eventually(playing).toEqual([false, false]);
    await visit("Race");
    await eventually(playing).toEqual([true, true]);
    await button(page, "Pause").click();
    await eventually(playing).toEqual([false, false]);
    await page.reload();
    await button(page, "Play").click();
    await eventually(playing).toEqual([true, true]);
    expect(await runs()).toEqual(first);

    await button(page, "Restart").click();
    await eventually(async () => (await runs()).every((run) => run && !first.includes(run))).toBe(true);
  });

  test("a failed lane says why, and starts again with its rival", async () => {
    const { page, lanes, systems, playing } = await openRace();
    const [, system] = await systems();
    if (!system) throw new Error("The lane isn't running.");
    lanes.rfmc.start({ settings: { ...system.settings, lattice: "no lattice" }, pace: { playing: true, speed: null } });
    const alert = page.getByRole("region", { name: "RFMC", exact: true }).getByRole("alert");
    expect(await alert.innerText()).toContain("lattice");
    expect(await numberIn(page, "speed-up")).toBeNaN();
    await alert.getByRole("button").click();
    await eventually(playing).toEqual([true, true]);
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(0);
  });
});

describeWindow(
  "the race",
  () => {
    test("both lanes are drawn on the one device, and measured", async () => {
      const { page } = await openRace();
      const drawn = page.locator("[data-testid=stage][data-back-end=webgpu][data-colouring=displacement]");
      await eventually(() => drawn.count()).toBe(2);
      await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(10);
    });
  },
  { gpu: true },
);
