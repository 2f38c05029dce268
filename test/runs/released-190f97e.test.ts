// What commit 190f97e stored opens whole.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize } from "node:v8";
import { expect, test } from "vitest";
import { openTrajectory, Simulation } from "../../src/index.js";
import { settingsOf } from "../../src/runs/changed-run.js";
import { loadCheckpoint } from "../../src/runs/folder.js";
import released from "../fixtures/190f97e/results.json";
import { hexcage, hexcageJson, ROOT } from "../support/cli.js";
import { asStored, copyOf, rowsIn } from "../support/runs.js";

function framesIn(folder) {
  const trajectory = openTrajectory(join(folder, "trajectory.gsd"));
  const frames = Array.from({ length: trajectory.frames }, (_, k) => trajectory.read(k).configuration);
  trajectory.close();
  return frames;
}

test.each(["glass", "crystal"])("the run folder of a %s tells what it told, and goes on", async (name) => {
  const { fixture, out } = copyOf(`190f97e/${name}`);
  const { sweeps } = released[name];
  expect(await hexcageJson(["resume", out])).toMatchObject(asStored(released[name]));
  expect(await hexcageJson(["resume", out, "--sweeps", String(sweeps)])).toMatchObject({ sweeps: 2 * sweeps });
  expect(rowsIn(out).startsWith(rowsIn(fixture))).toBe(true);
  const [then, now] = [fixture, out].map(framesIn);
  expect([now.slice(0, then.length), now.length > then.length]).toEqual([then, true]);
});

test("the window finds the settings that the glass began with", () => {
  const { plan, state } = loadCheckpoint(join(ROOT, "test/fixtures/190f97e/glass"));
  expect(settingsOf(plan, state)).toMatchObject({ mixture: "power", equilibrate: 200, swaps: 0.5 });
});

const RELAX = "relax --disks 30 --mixture binary --density 0.9 --time brownian --sweeps 2 --samples 2 --out";

test.each([RELAX, "resume"])("a study that is half done keeps its step and its starts under: %s", async (words) => {
  const { out } = copyOf("190f97e/relax");
  const { stdout, stderr } = await hexcage([...words.split(" "), out, "--json"]);
  expect(stderr).toMatch(/Missing 2 of 4 tasks/);
  expect(JSON.parse(stdout)).toMatchObject(released.relax);
  expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/were not equilibrated.*NOT those of Brownian/s);
});

test("a finished study gives its rows from its tasks", async () => {
  const { fixture, out } = copyOf("190f97e/pressure");
  expect(await hexcageJson(["resume", out])).toEqual(released.pressure);
  const tasksIn = (folder) =>
    readdirSync(join(folder, "tasks")).map((name) => readFileSync(join(folder, "tasks", name)));
  expect(tasksIn(out)).toEqual(tasksIn(fixture));
});

const states = deserialize(readFileSync(join(ROOT, "test/fixtures/190f97e/states.v8")));

test.each(Object.keys(released.states))("a state that the library saved under %s is restored, and goes on", (name) => {
  const simulation = Simulation.restore(states[name]);
  const { trials, accepted } = simulation;
  expect({ trials: String(trials), accepted, displacements: [...simulation.displacements()] }).toEqual(
    released.states[name],
  );
  expect(simulation.save()).toEqual(states[name]);
  simulation.advance(100);
  expect(simulation.accepted).toBeGreaterThan(accepted);
});
