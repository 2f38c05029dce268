import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { msd, phi6, phi6Real, Simulation, withoutDrift } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  field,
  numberIn,
  openWindow,
  running,
  SMALL,
  saved,
  savedRows,
  viewOf,
} from "../support/window.js";

describeWindow("the explorer's settings", () => {
  test("reach the simulation, and survive a restart", async () => {
    const { page, server, home } = await openWindow();
    await running(page);
    const settings = async () => (await viewOf(server)).system?.settings;
    await enter(page, "Disks", "1,000");
    await eventually(() => numberIn(page, "disks")).toBe(986);
    await page.getByRole("radio", { name: "η" }).check();
    await eventually(async () => Number(await field(page, "Density").inputValue())).toBeCloseTo(0.225 * Math.PI, 9);
    for (const [name, text, wanted] of [
      ["Density", "0,5", { packingFraction: 0.5 }],
      ["Step", "0.4", { step: 0.4 }],
      ["Seed", "77", { seed: 77 }],
    ] as const) {
      await enter(page, name, text);
      await eventually(settings).toMatchObject(wanted);
    }
    await page.getByRole("radio", { name: "Sector" }).click();
    await eventually(settings).toMatchObject({ sampler: "sector" });
    await page.getByLabel("Method").selectOption("metropolis");
    await eventually(settings).toMatchObject({ method: "metropolis" });
    await button(page, "Change to the dark theme").click();
    await eventually(() => readFileSync(join(home, "preferences.json"), "utf8")).toContain("dark");

    const again = await openWindow({ home, settings: null });
    await running(again.page);
    expect((await viewOf(again.server)).system.settings).toEqual(await settings());
    expect(await again.page.locator("html").getAttribute("data-theme")).toBe("dark");
  });

  test("are explained beside the field when they are wrong, and the run goes on", async () => {
    const { page, server } = await openWindow();
    await running(page);
    const { run } = (await viewOf(server)).system;
    for (const [name, text, cause] of [
      ["Density", "1.2", /past close packing/],
      ["Disks", "20x23", /even number of rows/],
      ["Disks", "1e8", /limit/],
      ["Step", "<b>far</b>", /finite number/],
      ["Seed", "1.5", /whole number/],
    ] as const) {
      await enter(page, name, text);
      const note = page.locator(".field", { has: field(page, name) }).getByRole("alert");
      await eventually(() => note.innerText()).toMatch(cause);
    }
    expect((await viewOf(server)).system.run).toBe(run);
  });

  test("fall back on the defaults from a damaged file, which is kept", async () => {
    const home = scratchFolder();
    writeFileSync(join(home, "preferences.json"), '{"settings": {"lattice": "3x3"}}');
    const { page } = await openWindow({ home, settings: null });
    expect(await page.getByRole("alert").innerText()).toMatch(/even number of rows/);
    await eventually(() => numberIn(page, "disks")).toBe(5000);
    expect(readFileSync(join(home, "preferences.json.damaged"), "utf8")).toContain("3x3");
  });
});

describeWindow("the explorer's charts", () => {
  test("save the library's own trajectory for that seed, and a picture", async () => {
    const { page } = await openWindow();
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(300);
    await button(page, "Pause").click();
    for (const [chart, curve, observe] of [
      ["phi6", "along the lattice", (simulation) => phi6Real(simulation.configuration())],
      ["phi6", "modulus", (simulation) => phi6(simulation.configuration())],
      ["msd", "without drift", (simulation) => msd(withoutDrift(simulation.displacements()))],
      ["msd", "with drift", (simulation) => msd(simulation.displacements())],
    ] as const) {
      const rowsNow = async () => (await savedRows(page, chart)).filter(([label]) => label === curve).slice(0, 200);
      // A chart is drawn only a few times a second.
      await eventually(async () => (await rowsNow()).length).toBeGreaterThan(10);
      const rows = await rowsNow();
      const simulation = new Simulation(SMALL);
      for (const [, sweeps, value] of rows.map((row) => row.map(Number))) {
        simulation.advanceTo(BigInt(Math.round(sweeps * simulation.n)));
        expect(observe(simulation)).toBe(value);
      }
    }
    expect(String((await saved(button(page, "Save Displacement as PNG"))).subarray(1, 4))).toBe("PNG");
  });

  test("show the dynamics, and the pressure with its error", async () => {
    const { page } = await openWindow({ settings: { ...SMALL, method: "metropolis", density: 0.6 } });
    await running(page);
    await page.getByRole("radio", { name: "Dynamics" }).click();
    expect(String(await saved(button(page, "Save Caging as CSV")))).toMatch(/^cage-relative,[\d.]+,0\.\d+/m);
    await page.getByRole("radio", { name: "Pressure" }).click();
    await eventually(() => page.getByTestId("mean-pressure").innerText()).toMatch(/^2\.\d+ ± /);
    await expectAccessible(page);
  });

  test("change their axes, and zoom", async () => {
    const { page } = await openWindow();
    await running(page);
    await button(page, "Pause").click();
    const chart = page.getByTestId("chart-phi6");
    const pixels = () => chart.locator("canvas").evaluate((canvas) => canvas.toDataURL());
    const before = await pixels();
    await button(chart, "log x").click();
    await eventually(pixels).not.toBe(before);
    await chart.locator("canvas").dragTo(chart.locator("canvas"), {
      sourcePosition: { x: 100, y: 50 },
      targetPosition: { x: 200, y: 90 },
    });
    await button(chart, "Unzoom").click();
    await button(chart, "Unzoom").waitFor({ state: "detached" });
  });
});

describeWindow("the window", () => {
  test("rejoins the running simulation on a reload", async () => {
    const { page, server } = await openWindow();
    await running(page);
    const { system, status } = await viewOf(server);
    await page.reload();
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(status.sweeps);
    expect((await viewOf(server)).system.run).toBe(system.run);
  });

  test("offers to start again when the simulation's thread dies", async () => {
    const threads = [];
    const note = (thread) => threads.push(thread);
    process.on("worker", note);
    const { page } = await openWindow();
    await running(page);
    process.off("worker", note);
    await threads[0].terminate();
    expect(await page.getByRole("alert").innerText()).toMatch(/ended unexpectedly/);
    await button(page, "Start again").click();
    await page.getByRole("alert").waitFor({ state: "detached" });
    await running(page);
  });

  test("says when the connection is lost, and goes on when it is back", async () => {
    const { page, server } = await openWindow({ expectedErrors: /WebSocket/ });
    let cut = false;
    const sockets = [];
    await page.routeWebSocket(/socket$/, (socket) => {
      sockets.push(socket);
      if (cut) void socket.close();
      else socket.connectToServer();
    });
    await page.reload();
    await running(page);
    cut = true;
    await sockets[0].close();
    expect(await page.getByRole("alert").innerText()).toMatch(/connection to Hexcage is lost/);
    const { sweeps } = (await viewOf(server)).status;
    cut = false;
    await page.getByRole("alert").waitFor({ state: "detached" });
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(sweeps);
  });
});
