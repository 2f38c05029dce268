// Reset, movies and requests from the explorer, which all go by the run's own time 0 and its own changes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { toFractions } from "../../src/geometry/fractions.js";
import { Simulation } from "../../src/index.js";
import { holdsRun, loadCheckpoint } from "../../src/runs/folder.js";
import { hexcageJson, scratchFolder } from "../support/cli.js";
import { runsIn, spawnShell, startRunIn } from "../support/shell.js";
import {
  button,
  describeWindow,
  enter,
  eventually,
  field,
  numberIn,
  openPage,
  openWindow,
  radio,
  SMALL,
  saved,
  viewOf,
  visit,
} from "../support/window.js";

const disksOf = async (server) => (await server.state.lanes.explore.ask("snapshot")).configuration;

/** Does `act`, and waits until the page shows the start or the change that it brings about. */
async function doing(page: Page, server, act: () => Promise<unknown>) {
  await eventually(async () => (await viewOf(server)).state).toBe("ready");
  const { run } = (await viewOf(server)).system;
  const { handlers } = server.state;
  const { look } = handlers;
  let shown = run;
  handlers.look = (request, from) => {
    shown = request.look.have?.run ?? shown;
    return look(request, from);
  };
  await act();
  const isShown = async () => shown !== run && shown === (await viewOf(server)).system?.run;
  await eventually(isShown).toBe(true);
  handlers.look = look;
  await page.locator(".status-overlay").waitFor({ state: "detached" });
  return viewOf(server);
}

async function pausedAtZero(options = {}) {
  const { page, server, home } = await openWindow({ preferences: { colouring: "plain", speed: 1 }, ...options });
  const act = (work: () => Promise<unknown>) => doing(page, server, work);
  await page.locator("[data-zoom]").waitFor();
  await button(page, "Pause").click();
  await button(page, "Play").waitFor();
  const reset = () => act(() => button(page, "Reset").click());
  await reset();
  const equilibrate = async (sweeps: string) => {
    await enter(page, "Sweeps of chains", sweeps);
    return act(() => button(page, "Equilibrate").dblclick());
  };
  const remove = async () => {
    await radio(page, "Remove").click();
    return act(() => page.getByTestId("picture").press("Enter"));
  };
  const step = async () => {
    const { accepted } = (await viewOf(server)).status;
    await button(page, "Step one event").click();
    await eventually(() => numberIn(page, "accepted")).toBe(accepted + 1);
  };
  return { page, server, home, act, reset, equilibrate, remove, step };
}

describeWindow("time 0", () => {
  test("Equilibrate at time 0 is done once, gives the bits of --equilibrate, and outlasts Reset", async () => {
    const { page, server, home, act, reset, equilibrate } = await pausedAtZero({
      settings: { ...SMALL, lattice: "8x10", method: "chains" },
      expectedErrors: /WebSocket/,
    });
    expect((await equilibrate("1 000")).system.history.changes).toEqual([{ sweeps: 0, equilibrate: 1000 }]);
    const zero = await disksOf(server);
    await button(page, "Step one event").click();
    await eventually(() => numberIn(page, "accepted")).toBeGreaterThan(0);
    await act(() => enter(page, "Density", "0.7"));
    const { system, status } = await reset();
    expect([status.sweeps, system.settings.density, await disksOf(server)]).toEqual([0, 0.9, zero]);

    await server.close();
    const flags = "run --lattice 8x10 --density 0.9 --method chains --seed 1 --equilibrate 1000 --sweeps 20";
    const [kept, own] = [
      await hexcageJson(["resume", runsIn(home)[0], "--sweeps", "20"]),
      await hexcageJson(flags.split(" ")),
    ];
    expect([kept.accepted, kept.msd]).toEqual([own.accepted, own.msd]);
  });

  test("a movie from time 0 has the equilibration and the removed disks, and the run stays as it was", async () => {
    const { page, server, equilibrate, remove, step } = await pausedAtZero({ settings: { ...SMALL, lattice: "8x10" } });
    await equilibrate("20");
    await remove();
    const zero = await disksOf(server);
    for (let k = 0; k < 3; k++) await step();
    await remove();
    await equilibrate("10");
    await step();
    await page.reload();
    const [before, last] = [await viewOf(server), await disksOf(server)];

    const [{ handlers }, frames] = [server.state, []];
    const { filmPicture } = handlers;
    handlers.filmPicture = async (look, from) => {
      frames.push((await filmPicture({}, from)).positions);
      return filmPicture(look, from);
    };
    await page.getByRole("button", { name: "Export a large" }).click();
    await radio(page, "Movie").check();
    const form = { "Width (pixels)": 160, "Height (pixels)": 120, "From (sweeps)": 0, Frames: 3 };
    for (const [label, value] of Object.entries({ ...form, "To (sweeps)": before.status.sweeps }))
      await enter(page, label, String(value));
    await saved(button(page, "Record"));
    expect([frames[0], frames.at(-1)]).toEqual([toFractions(zero), toFractions(last)]);
    const after = await viewOf(server);
    expect([after.system, after.status.sweeps, await disksOf(server)]).toEqual([
      before.system,
      before.status.sweeps,
      last,
    ]);
  });

  test("after a resume, Reset starts from the file's frame that it names", async () => {
    const path = join(scratchFolder(), "frame.txt");
    const { box, positions } = new Simulation({ disks: 50, packingFraction: 0.5, seed: 1 }).configuration();
    const rows = Array.from(
      { length: 50 },
      (_, k) => `${positions[2 * k]} ${positions[2 * k + 1]} 1 ${box.lx} ${box.ly}`,
    );
    writeFileSync(path, ["x y radius lx ly", ...rows].join("\n"));
    const { page, server, act, reset, equilibrate, remove, step } = await pausedAtZero();
    await visit(page, "Files");
    await page.locator("input[type=file]").setInputFiles(path);
    await act(() => page.getByRole("button", { name: /^Simulate/ }).click());
    await button(page, "Pause").click();
    await button(page, "Play").waitFor();
    await step();
    await remove();
    await act(() => enter(page, "Density", "0.4"));
    await equilibrate("10");
    await button(page, "Save run").click();
    await page.getByText(/Kept under Runs/).waitFor();
    await act(() => page.getByLabel("Preset").selectOption("vacancies"));

    await visit(page, "Runs");
    await act(() => button(page, "Resume").click());
    await button(page, "Pause").click();
    await button(page, "Play").waitFor();
    await reset();
    expect(await page.getByTestId("origin").innerText()).toBe("Frame 0 of frame.txt");
    const given = [...positions].map((x) => expect.closeTo(x, 12));
    expect([...(await disksOf(server)).positions]).toEqual(given);
    expect((await act(() => enter(page, "Seed", "7"))).system.settings.seed).toBe(7);
    expect([...(await disksOf(server)).positions]).toEqual(given);
  });

  test("grains that were compressed in steps to 0.875 can be reset, and the next launch starts", async () => {
    const settings = { disks: 500, grains: 4, packingFraction: 0.76, method: "rfmc", seed: 1 } as const;
    expect(() => new Simulation({ ...settings, packingFraction: 0.875 })).toThrow(/jammed/);
    const { page, server, act, reset, equilibrate, step } = await pausedAtZero({ settings });
    await step();
    for (const packingFraction of ["0.8", "0.84", "0.875"]) {
      await equilibrate("500");
      await act(() => enter(page, "Density", packingFraction));
    }
    const preferences = await server.state.handlers.preferences();
    await reset();
    expect(await field(page, "Density").inputValue()).toBe("0.76");
    expect(await page.getByRole("alert").count()).toBe(0);

    const next = await openWindow({ settings: preferences.preferences.settings });
    await eventually(() => numberIn(next.page, "disks")).toBe(500);
  });

  test("Reset takes back what was changed after time 0, and Start keeps it", async () => {
    const { page, act, reset, step } = await pausedAtZero();
    for (const [again, density] of [
      [reset, 0.9],
      [() => act(() => button(page, "Start").click()), 0.8],
    ] as const) {
      await step();
      await act(() => enter(page, "Density", "0.8"));
      expect(await again()).toMatchObject({ status: { sweeps: 0 }, system: { settings: { density, seed: 1 } } });
    }
  });

  test("a tab that shows an earlier run neither changes the present one nor removes a disk from it", async () => {
    const { page, server, act } = await pausedAtZero();
    const stale = await openPage(server);
    const held: (() => void)[] = [];
    let isFrozen = false;
    await stale.routeWebSocket(/socket/, (socket) => {
      const end = socket.connectToServer();
      socket.onMessage((message) =>
        isFrozen && JSON.parse(String(message)).m === "look" ? held.push(() => end.send(message)) : end.send(message),
      );
    });
    await stale.reload();
    await stale.locator("[data-zoom]").waitFor();
    await radio(stale, "Remove").click();
    isFrozen = true;
    await eventually(() => held.length).toBeGreaterThan(0);
    const { system } = await act(() => enter(page, "Seed", "2"));

    await stale.getByTestId("picture").press("Enter");
    await enter(stale, "Step", "0.5");
    await button(stale, "Reset").click();
    isFrozen = false;
    for (const send of held) send();
    await stale.getByText("Another run has taken the place of the one that you saw").first().waitFor();
    await eventually(() => field(stale, "Seed").inputValue()).toBe("2");
    expect((await viewOf(server)).system.run).toBe(system.run);
  });

  test("a named run that is changed right before a crash is offered with the change", async () => {
    const { child, home } = spawnShell();
    const { url } = await startRunIn(child);
    const page = await openPage({ url }, { expectedErrors: /WebSocket/ });
    await page.getByText("Options…").click();
    await enter(page, "Name", "cold");
    await page.getByText("Kept under Runs as cold").waitFor();
    await page.keyboard.press("Escape");
    for (const density of ["0.8", "0.7", "0.6"]) {
      await enter(page, "Density", density);
      await page.getByText(`η = ${((Math.PI / 4) * Number(density)).toFixed(4).slice(0, -1)}`).waitFor();
    }
    const changesIn = (folder: string): number =>
      (holdsRun(folder) && loadCheckpoint(folder).plan.changes?.length) || 0;
    await eventually(() => runsIn(home).map(changesIn).sort()).toEqual([0, 3]);
    child.kill("SIGKILL");
    await child.outcome;

    const next = await openWindow({ home });
    await next.page.getByRole("alert").getByText(/cold/).waitFor();
    await button(next.page, "Resume it").click();
    await eventually(() => field(next.page, "Density").inputValue()).toBe("0.6");
  });

  test("a name that is typed before the page has seen its run goes to that run", async () => {
    const { page, server } = await pausedAtZero();
    const { handlers } = server.state;
    const { look } = handlers;
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    handlers.look = (...args) => released.then(() => look(...args));
    await page.reload();
    await page.getByText("Options…").click();
    await enter(page, "Name", "early");
    release();
    await page.getByText("Kept under Runs as early").waitFor();
  });

  test("a held point asks for one step at a time", async () => {
    const { page, server } = await pausedAtZero();
    const { handlers } = server.state;
    const [{ step }, waiting] = [handlers, []];
    handlers.step = (...args) => new Promise((go) => waiting.push(go)).then(() => step(...args));
    for (let k = 0; k < 30; k++) await page.keyboard.down(".");
    await page.keyboard.up(".");
    await eventually(() => waiting.length).toBeGreaterThan(0);
    for (const go of waiting) go();
    await page.getByTestId("event").waitFor();
    expect([waiting.length, (await viewOf(server)).status.accepted]).toEqual([1, 1]);
  });
});
