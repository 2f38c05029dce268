// What an open window costs the kernel.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Simulation } from "../src/index.js";
import { startServer } from "../src/main/server/index.js";
import type { Status } from "../src/protocol/lane.js";
import type { SettingsInput } from "../src/simulation/settings.js";
import { threadSeconds } from "../src/support/cpu-time.js";
import { launchChromium } from "../test/support/browser.js";
import { type Cost, latticeFor, NEVER, pairedRatio, printHeader, printRow, type Section } from "./section.js";

function alone(simulation: Simulation, milliseconds: number): Cost {
  const [accepted, began] = [simulation.accepted, threadSeconds()];
  simulation.advanceTo(NEVER, { milliseconds });
  return { nsPerAccepted: (1e9 * (threadSeconds() - began)) / (simulation.accepted - accepted) };
}

/** Rounds of the bare loop and of the explorer's whole thread, which also takes pictures and samples. */
async function costs(settings: SettingsInput, rounds: number, milliseconds: number): Promise<[Cost[], Cost[]]> {
  const home = mkdtempSync(join(tmpdir(), "hexcage-"));
  writeFileSync(join(home, "preferences.json"), JSON.stringify({ settings }));
  const [server, browser] = await Promise.all([startServer({ home }), launchChromium()]);
  const lane = server.state.lanes.explore;
  const status = async (): Promise<Status> => {
    for (; ; await sleep(100)) {
      const view = await lane.look({});
      if (view.state === "ready") return view.status;
    }
  };
  try {
    await (await browser.newPage()).goto(server.url);
    await status();
    const simulation = new Simulation(settings);
    const [bare, shown]: Cost[][] = [[], []];
    for (let round = 0; round <= rounds; round++) {
      const before = await status();
      await sleep(milliseconds);
      const after = await status();
      shown.push({
        nsPerAccepted: (1e9 * (after.threadSeconds - before.threadSeconds)) / (after.accepted - before.accepted),
      });
      lane.hold("benchmark", true);
      bare.push(alone(simulation, milliseconds));
      lane.hold("benchmark", false);
    }
    return [bare.slice(1), shown.slice(1)];
  } finally {
    await Promise.all([browser.close(), server.close()]);
    rmSync(home, { recursive: true });
  }
}

export const window: Section = async (quick) => {
  const lattice = latticeFor(quick).join("x");
  const [rounds, milliseconds] = quick ? [1, 300] : [31, 500];
  console.log(`## With the window open

Moves per CPU second of the simulation's thread on ${lattice}, over those of the bare loop: medians of ${rounds} rounds of ${milliseconds / 1000} s.
`);
  printHeader("method", "ρ", "share kept (range)");
  for (const [method, density] of [
    ["rfmc", 0.9],
    ["rfmc", 1.14],
    ["metropolis", 0.9],
  ] as const) {
    const [bare, shown] = await costs({ lattice, method, density, seed: 1 }, rounds, milliseconds);
    printRow(method, density, pairedRatio(bare, shown));
  }
};
