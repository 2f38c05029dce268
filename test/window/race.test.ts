import { expect, test } from "vitest";
import { RACE_LANES } from "../../src/protocol/lane.js";
import { WITH_GPU as gpu } from "../support/effort.js";
import {
  button,
  describeWindow,
  eventually,
  expectAccessible,
  numberIn,
  openPage,
  openWindow,
  saved,
  savedRows,
  viewOf,
  visit,
} from "../support/window.js";

async function openRace(options = {}) {
  const { page, server } = await openWindow({ view: "race", ...options });
  /** The lanes as the main process has them. */
  const views = () => Promise.all(RACE_LANES.map((name) => server.state.lanes[name].look({})));
  for (const name of RACE_LANES) await eventually(() => numberIn(page, `sweeps-${name}`)).toBeGreaterThan(0);
  return {
    page,
    server,
    systems: async () => (await views()).map((view) => view.system),
    moving: async () => (await views()).map(({ status }) => status?.playing && !status.held),
  };
}

const [ALL, NONE] = [true, false].map((moving) => RACE_LANES.map(() => moving));

function suite() {
  test("RFMC wins by far at ε = 0.001, in words, on one scale and in charts that can be saved", async () => {
    const { page, systems } = await openRace();
    expect((await systems()).map((system) => system.settings)).toMatchObject(
      RACE_LANES.map((method) => ({ method, epsilon: 1e-3 })),
    );
    expect(await page.getByTestId("density").innerText()).toMatch(/ρ = 1\.1535\s+ε = 0\.001/);
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(10);
    expect(await page.getByTestId("verdict").innerText()).toMatch(/^RFMC is \d+ times as fast as Metropolis/);
    expect(await page.getByTestId("words-metropolis").innerText()).toMatch(/accepts 1 trial in [123]\d,000/);
    await page
      .getByTestId("words-thinning")
      .getByText(/bounds/)
      .waitFor();

    expect(await button(page, "Save the picture as PNG").count()).toBe(RACE_LANES.length);

    await page.keyboard.press(" ");
    await button(page, "Play").waitFor();
    const shown = () =>
      page
        .getByTestId("stage")
        .evaluateAll((stages) => [
          ...new Set(
            stages.map(
              ({ dataset }, k) =>
                `${dataset.backEnd} ${dataset.magnification > 30} ${dataset.magnification} ${stages[k].querySelector(".legend").ariaLabel}`,
            ),
          ),
        ]);
    await eventually(shown).toEqual([expect.stringMatching(`^${gpu ? "webgpu" : "canvas"} true .* from 0 to 0.00`)]);

    const [, ...costs] = await savedRows(page, "race-cost");
    expect(costs.map(([name]) => name)).toEqual(["Metropolis", "RFMC", "Thinning"]);
    const [metropolis, rfmc] = costs.map(([, cost]) => Number(cost));
    expect(rfmc).toBeGreaterThan(0);
    expect(metropolis).toBeGreaterThan(10 * rfmc);
    const chart = page.getByTestId("chart-race-cost");
    const [blue, orange] = await chart.locator("canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return [2, 0].map(
        (high) => data.filter((_, k) => k % 4 === 0 && data[k + high] > data[k + 2 - high] + 150).length,
      );
    });
    expect(blue, "bars in true proportion").toBeGreaterThan(Math.max(500, 10 * orange));
    expect(String((await saved(chart.getByRole("button", { name: "PNG" }))).subarray(1, 4))).toBe("PNG");

    const [header, ...rows] = await savedRows(page, "race-phi6");
    expect(header).toEqual(["series", "time (sweeps)", "1 − φ6"]);
    expect(new Set(rows.map(([series]) => series))).toEqual(new Set(["Metropolis", "RFMC", "Thinning"]));
    await expectAccessible(page);
  });
  if (gpu) return;

  test("the slider restarts the lanes in the fluid, from the keyboard, and Metropolis wins", async () => {
    const { page, systems } = await openRace({ colorScheme: "dark" });
    await page.getByRole("slider", { name: "Density" }).press("Home");
    expect(await page.getByTestId("density").innerText()).toContain("ρ = 0.695");
    await eventually(async () => (await systems()).map((system) => system?.settings.epsilon)).toEqual([
      0.398, 0.398, 0.398,
    ]);
    await page.getByRole("heading", { name: "Metropolis wins" }).waitFor();
    expect(await page.getByTestId("words-metropolis").innerText()).toMatch(/accepts \d\d% of its trials/);
    await button(page, "Pause").click();
    await expectAccessible(page);

    await page.reload();
    await eventually(() => page.getByTestId("density").innerText()).toContain("ε = 0.398");
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(0);
  });

  test("the lanes run while any page watches them, and hold no explorer that another page watches", async () => {
    const { page, server, systems, moving } = await openRace();
    const runs = async () => (await systems()).map((system) => system?.run);
    const held = async () => (await viewOf(server)).status?.held;
    const first = await runs();

    await visit(page, "Explore");
    await eventually(moving).toEqual(NONE);
    const second = await openPage(server, { view: "race" });
    await eventually(moving).toEqual(ALL);
    await eventually(held).toBe(false);
    await visit(page, "Runs");
    await eventually(held).toBe(true);
    expect(await moving()).toEqual(ALL);
    await second.close();
    await eventually(async () => [await held(), await moving()]).toEqual([false, NONE]);

    await visit(page, "Race");
    await button(page, "Pause").click();
    await eventually(moving).toEqual(NONE);
    await page.reload();
    await button(page, "Play").click();
    await eventually(moving).toEqual(ALL);
    expect(await runs()).toEqual(first);
    await button(page, "Restart").click();
    await eventually(async () => (await runs()).every((run) => run && !first.includes(run))).toBe(true);
  });

  test("a failed lane says why, and starts again with its rivals", async () => {
    const { page, server, systems, moving } = await openRace();
    const [, { settings }] = await systems();
    const { rfmc } = server.state.lanes;
    await rfmc.stop();
    await expect(rfmc.start({ settings: { ...settings, lattice: "no lattice" } })).rejects.toThrow(/lattice/);
    const alert = page.getByRole("region", { name: "RFMC", exact: true }).getByRole("alert");
    expect(await alert.innerText()).toContain("lattice");
    await eventually(() => numberIn(page, "speed-up")).toBeNaN();
    await alert.getByRole("button").click();
    await eventually(moving).toEqual(ALL);
    await eventually(() => numberIn(page, "speed-up")).toBeGreaterThan(0);
  });
}

describeWindow("the race", suite, { gpu });
