// What the explorer gives up, and what it doesn't.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openState } from "../support/app-state.js";

const PAUSED = { playing: false, speed: null };
const START = { lane: "explore", settings: { lattice: "6x6", density: 0.9, seed: 1 }, pace: PAUSED };

test("a run that can't be resumed leaves alone the start that is being set up", async () => {
  const { call, home } = openState();
  mkdirSync(join(home, "runs", "damaged"), { recursive: true });
  writeFileSync(join(home, "runs", "damaged", "checkpoint.bin"), "nothing");
  const started = call("start", START);
  await expect(call("resumeRun", { name: "damaged", pace: PAUSED, previous: false })).rejects.toThrow(/is damaged/);
  expect(await started).toBe(true);
});

test("a page that leaves ends its movie's replay", async () => {
  const { call, state } = openState();
  await call("start", START);
  const { system } = await call("look", { lane: "explore", look: {} });
  await call("film", { run: system.history.start, from: 0 });
  const endless = call("filmTo", 1e15);
  state.leave(state);
  await expect(endless).rejects.toThrow(/stopped/);
});
