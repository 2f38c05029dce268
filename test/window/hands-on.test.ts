// Changing a run as it goes, and seeing small motion.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { minGap, packingFraction, Simulation, withoutDrift } from "../../src/index.js";
import { hexcageJson } from "../support/cli.js";
import { WITH_GPU as gpu } from "../support/effort.js";
import { runsIn } from "../support/shell.js";
import { apart, colourBy, exhibit, readPixels } from "../support/stage.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  expectAccessible,
  field,
  numberIn,
  openWindow,
  radio,
  running,
  SMALL,
  savedRows,
  viewOf,
} from "../support/window.js";

const DENSE = { lattice: "8x10", epsilon: 1e-3, method: "rfmc", seed: 1 };
const snapshot = (server) => server.state.lanes.explore.ask("snapshot");
const stage = (page, name) => page.getByTestId("stage").getAttribute(`data-${name}`);

async function paused(page) {
  await running(page);
  await page.keyboard.press(" ");
  await button(page, "Play").waitFor();
}

function suite() {
  test("the method changes on the same disks, and the charts mark it and show the gain", async () => {
    const { page, server } = await openWindow({ settings: DENSE });
    const speeds = async (method) =>
      (await savedRows(page, "speed")).flatMap(([series, , speed]) =>
        series === method && speed ? Number(speed) : [],
      );
    await eventually(async () => (await speeds("RFMC")).length).toBeGreaterThan(1);
    await paused(page);
    const before = await snapshot(server);
    await page.getByLabel("Method").press("ArrowDown");
    await eventually(async () => (await viewOf(server)).status?.method).toBe("metropolis");
    const after = await snapshot(server);
    expect(after.trials).toBe(before.trials);
    expect([...after.configuration.positions]).toEqual(
      [...before.configuration.positions].map((x) => expect.closeTo(x, 12)),
    );

    await button(page, "Play").click();
    await eventually(async () => (await speeds("Metropolis")).length).toBeGreaterThan(0);
    expect(Math.max(...(await speeds("RFMC")))).toBeGreaterThan(10 * Math.max(...(await speeds("Metropolis"))));
    for (const chart of ["Sweeps per CPU second", "Bond order"])
      await page.getByRole("img", { name: `Chart: ${chart}. Marked: Metropolis` }).waitFor();
    const [header, first] = await savedRows(page, "phi6");
    expect([header[2], Number(first[1])]).toEqual(["1 − φ6", expect.closeTo(0.01, 2)]);
    await radio(page, "Since the last change").click();
    await eventually(async () => Number((await savedRows(page, "phi6")).at(-1)[1])).toBeLessThan(before.sweeps);
    await expectAccessible(page);
  });

  test("the slider expands and compresses what is there, and stops at a jam", async () => {
    const { page, server, home } = await openWindow({
      settings: { disks: 150, mixture: "binary", packingFraction: 0.7, seed: 1 },
    });
    await paused(page);
    const { sweeps } = await snapshot(server);
    const slider = page.getByRole("slider", { name: "Expand or compress" });
    const shown = async () => Number(await field(page, "Density").inputValue());
    for (const [key, sign] of [
      ["PageDown", -1],
      ["PageUp", 1],
    ] as const) {
      const before = await shown();
      await slider.press(key);
      await eventually(async () => sign * ((await shown()) - before)).toBeGreaterThan(0.05);
      const now = await snapshot(server);
      expect([now.sweeps, minGap(now.configuration) > 0]).toEqual([sweeps, true]);
      expect(packingFraction(now.configuration)).toBeCloseTo(await shown(), 12);
    }

    const [{ system }, place] = [await viewOf(server), await slider.inputValue()];
    await slider.press("End");
    await eventually(() => page.getByRole("alert").allInnerTexts()).toEqual([
      expect.stringMatching(/jammed at a packing fraction of 0\.8/),
    ]);
    await eventually(() => slider.inputValue()).toBe(place);
    expect((await viewOf(server)).system.run).toBe(system.run);
    await expectAccessible(page);

    await enter(page, "Step", "0.4");
    await eventually(() => page.getByRole("alert").count()).toBe(0);
    await button(page, "Save run").click();
    await page.getByText(/Kept under Runs/).waitFor();
    const kept = JSON.parse(readFileSync(join(runsIn(home)[0], "settings.json"), "utf8"));
    expect(kept.changes).toEqual([
      { sweeps, packingFraction: expect.any(Number) },
      { sweeps, packingFraction: system.settings.packingFraction },
      { sweeps, step: 0.4 },
    ]);
    await page.close();
    await server.close();
    expect(await hexcageJson(["resume", runsIn(home)[0], "--sweeps", "5"])).toMatchObject({
      step: 0.4,
      sweeps: Math.ceil(sweeps) + 5,
    });
  });

  test("disks are removed by a click or a key, and the camera and the clock stay", async () => {
    const { page, server } = await openWindow({ settings: { ...DENSE, epsilon: 0.02 } });
    await paused(page);
    const before = await snapshot(server);
    const picture = page.getByTestId("picture");
    await radio(page, "Remove").click();
    await picture.press("+");
    await eventually(() => stage(page, "zoom")).toBe("1.600");
    await picture.press("Enter");
    await eventually(() => stage(page, "disks")).toBe("79");
    const { width, height } = await picture.boundingBox();
    await picture.click({ position: { x: width / 2 + 120, y: height / 2 + 30 } });
    await eventually(() => stage(page, "disks")).toBe("78");

    const after = await snapshot(server);
    expect(after.sweeps - before.sweeps).toSatisfy((lead) => lead >= 0 && lead < 2 / 78);
    const places = ({ configuration: { positions } }) => [...positions].map((x) => x.toFixed(9));
    expect(places(before)).toEqual(expect.arrayContaining(places(after)));
    expect(await stage(page, "zoom")).toBe("1.600");
    await page.getByText(/Vacancies lower it to η = 0\.866/).waitFor();
  });

  test("a start can have vacancies or grains, and bad values leave the run as it was", async () => {
    const { page, server } = await openWindow();
    await enter(page, "Vacancies", "7");
    await eventually(() => numberIn(page, "disks")).toBe(473);
    const refused = async (name, text, cause) => {
      const { run } = (await viewOf(server)).system;
      await enter(page, name, text);
      await eventually(() => page.getByRole("alert").allInnerTexts()).toEqual([expect.stringMatching(cause)]);
      expect((await viewOf(server)).system.run).toBe(run);
    };
    await refused("Vacancies", "480", /would leave none of the lattice's 480/);
    await radio(page, "Lattice").press("ArrowRight");
    await eventually(async () => (await viewOf(server)).system).toMatchObject({ n: 480, settings: { grains: 6 } });
    await refused("Grains", "481", /more than the 480 disks/);
  });

  test("the first preset changes its colours within 5000 sweeps", async () => {
    const { page } = await openWindow({ settings: null, preferences: {} });
    await eventually(() => stage(page, "colouring")).toBe("phase");
    const [first, from] = [await readPixels(page), await numberIn(page, "sweeps")];
    await eventually(() => numberIn(page, "sweeps")).toBeGreaterThan(from + 5000);
    const later = await readPixels(page);
    // Patches of many disks, so that their jiggling doesn't count.
    const patch = ({ at }, x, y) =>
      [0, 1, 2].map(
        (c) => Array.from({ length: 400 }, (_, k) => at(x + (k % 20), y + k / 20)[c]).reduce((a, b) => a + b) / 400,
      );
    const corners = Array.from({ length: 256 }, (_, k) => [
      first.width / 2 + 20 * ((k % 16) - 8),
      first.height / 2 + 20 * ((k >> 4) - 8),
    ]);
    expect(corners.filter(([x, y]) => apart(patch(first, x, y), patch(later, x, y)) > 30).length).toBeGreaterThan(25);
  });

  test("magnified disks and arrows stand where the displacements say, and |ψ6| gets a scale that fits", async () => {
    const { page } = await openWindow({ settings: DENSE, preferences: { colouring: "plain" } });
    const simulation = new Simulation(DENSE);
    simulation.advance(1e6);
    await exhibit(page, () => simulation);
    const [{ lx, ly }, { positions }, moves] = [
      simulation.box,
      simulation.configuration(),
      withoutDrift(simulation.displacements()),
    ];
    /** The pixel so many radii along each inner disk's displacement, beyond its magnified end. */
    const probe = async (motion, name) => {
      await radio(page, name).click();
      await eventually(() => stage(page, "motion")).toBe(motion);
      const [factor, { at, width, height }] = [Number(await stage(page, "magnification")), await readPixels(page)];
      const scale = 0.97 * Math.min(width / lx, height / ly);
      const disks = [...Array(simulation.n).keys()].filter(
        (i) => Math.abs(positions[2 * i] / lx - 0.5) < 0.35 && Math.abs(positions[2 * i + 1] / ly - 0.5) < 0.35,
      );
      const along = (share, beyond) =>
        disks.flatMap((i) => {
          const length = Math.hypot(moves[2 * i], moves[2 * i + 1]);
          const times = share * factor + beyond / length;
          const [x, y] = [
            positions[2 * i] + times * moves[2 * i] - lx / 2,
            positions[2 * i + 1] + times * moves[2 * i + 1] - ly / 2,
          ];
          return length * factor > 0.3 ? [at(width / 2 + scale * x, height / 2 - scale * y)] : [];
        });
      return { factor, along, ground: at(1, 1) };
    };
    const [DISK, INK] = [
      [0x18, 0x66, 0xb4],
      [0x17, 0x20, 0x2c],
    ];

    const magnified = await probe("magnified", "Magnified");
    expect(magnified.factor).toBeGreaterThan(100);
    expect(magnified.along(1, 0.45).length).toBeGreaterThan(5);
    for (const pixel of magnified.along(1, 0.45)) expect(apart(pixel, DISK)).toBeLessThan(10);
    for (const pixel of magnified.along(1, -0.65)) expect(apart(pixel, magnified.ground)).toBeLessThan(10);

    const arrows = await probe("arrows", "Arrows");
    const inked = (pixels) => pixels.filter((pixel) => apart(pixel, INK) < 100).length / pixels.length;
    expect(inked(arrows.along(0.4, 0))).toBeGreaterThan(0.8);
    expect(inked(arrows.along(0, -0.3))).toBeLessThan(0.2);

    await colourBy(page, "order");
    expect(await page.getByTestId("legend").getAttribute("aria-label")).toMatch(/from 0\.9999\d to 1$/);
  });

  test("a chosen disk draws a trail, until the trails are cleared", async () => {
    const { page } = await openWindow({
      settings: { ...SMALL, lattice: "6x6", density: 0.3, step: 0.5 },
      preferences: { colouring: "plain", speed: 3000 },
    });
    await page.locator("[data-zoom]").waitFor();
    const orange = async () => {
      const { at, width, height } = await readPixels(page);
      let count = 0;
      for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) count += Number(at(x, y)[0] > at(x, y)[2] + 100);
      return count;
    };
    await radio(page, "Inspect").press("ArrowLeft");
    await page.getByTestId("picture").press("Enter");
    // Its ring alone has some 250.
    await eventually(orange).toBeGreaterThan(700);
    await expectAccessible(page);
    await button(page, "Clear trails").press("Enter");
    await eventually(orange).toBe(0);
  });

  test("the slow view steps each kernel, and has a density of its own", async () => {
    const { page } = await openWindow({ view: "slow" });
    const count = async (id) => Number((await page.getByTestId(id).innerText()).replaceAll(",", ""));
    await eventually(() => count("moves-rfmc")).toBeGreaterThan(0);
    expect(await page.locator(".period .miss").count()).toBeGreaterThan(0);
    await page.keyboard.press(" ");
    await page.getByRole("slider", { name: "Density" }).press("End");
    await eventually(async () => [await count("trials-metropolis"), await count("trials-rfmc")]).toEqual([0, 0]);
    expect(await page.getByRole("region", { name: "Metropolis" }).innerText()).toMatch(/accepts 1 trial in \d+,\d00/);

    await button(page, "One trial").press("Enter");
    await eventually(() => count("trials-metropolis")).toBe(1);
    expect(await count("moves-rfmc")).toBe(0);
    await page.keyboard.press(".");
    await eventually(() => count("moves-rfmc")).toBe(1);
    expect(await count("trials-metropolis")).toBe(2);
    expect(await page.getByTestId("story-rfmc").innerText()).toContain(
      `clock jumps by ${await page.getByTestId("trials-rfmc").innerText()} trial`,
    );
    await expectAccessible(page);
  });
}

describeWindow("hands on", suite, { gpu });
