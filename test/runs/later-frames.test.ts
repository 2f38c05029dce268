// A crash leaves a trajectory that is ahead of its checkpoint.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCheckpoint, saveCheckpoint } from "../../src/runs/folder.js";
import { usageOf } from "../../src/runs/usage.js";
import { openState } from "../support/app-state.js";
import { hexcage, hexcageJson, scratchFolder } from "../support/cli.js";
import { contentsOf, runWords, shortenPlan } from "../support/runs.js";

const FLAGS = "--lattice 6x6 --rows-every 5 --frames-every 10 --sweeps";
const PAUSED = { playing: false, speed: null };
const trajectoryIn = (folder: string) => readFileSync(join(folder, "trajectory.gsd"));

/** A run with frames up to sweep 500, and a checkpoint at sweep 20 or, `atOnce`, from before the first frame. */
async function cutOff(out: string, atOnce = false) {
  const longer = scratchFolder();
  await hexcageJson(runWords(`${FLAGS} 20`, out));
  await hexcageJson(runWords(`${FLAGS} 500`, longer));
  if (atOnce) saveCheckpoint(out, { ...loadCheckpoint(out, true), isPrevious: false });
  copyFileSync(join(longer, "trajectory.gsd"), join(out, "trajectory.gsd"));
  return trajectoryIn(out);
}

test.each([
  [false, /at sweep 20\. The 48 frames after that are kept/],
  [true, /at sweep 0\. The 51 frames after that are kept/],
])("resuming keeps the later frames and says so, and ends as if undisturbed (%s)", async (atOnce, notice) => {
  const [out, calm] = [scratchFolder(), scratchFolder()];
  const before = await cutOff(out, atOnce);
  expect((await hexcage(["resume", out, "--sweeps", "10"])).stderr).toMatch(notice);
  expect(trajectoryIn(out).equals(before)).toBe(true);

  shortenPlan(out, 600);
  await Promise.all([hexcageJson(["resume", out]), hexcageJson(runWords(`${FLAGS} 600`, calm))]);
  expect([contentsOf(out), readdirSync(out)]).toEqual([contentsOf(calm), readdirSync(calm)]);
});

test("the window keeps them through a stop and a change, and sets them aside for a recording of other frames", async () => {
  const { call, home } = openState();
  const folder = join(home, "runs", "cut");
  const before = await cutOff(folder);
  const resume = () => call("resumeRun", { name: "cut", pace: PAUSED, previous: false });
  const shown = async () => (await call("look", { lane: "explore", look: {} })).system.history.start;
  await resume();
  await call("recordRun", { frames: null });
  await call("change", { run: await shown(), change: { step: 0.3 } });
  await resume();
  expect(trajectoryIn(folder).equals(before)).toBe(true);

  await call("step", { run: await shown() });
  await call("recordRun", { frames: { sweeps: 7 } });
  const { frames, earlier } = usageOf(folder);
  expect([frames, readFileSync(join(folder, earlier)).equals(before)]).toEqual([4, true]);
});

test("a command that takes other frames says where the first ones are", async () => {
  const out = scratchFolder();
  const before = await cutOff(out);
  const { stderr } = await hexcage(["resume", out, "--sweeps", "15"]);
  const [, earlier] = /The trajectory as it was is (.*)/.exec(stderr);
  expect([usageOf(out).frames, readFileSync(earlier).equals(before)]).toEqual([5, true]);
});
