import { expect, test } from "vitest";
import { Simulation } from "../../src/index.js";
import { sitesOf } from "../../src/simulation/simulation.js";
import { relaxationsIn, SlowModes, warningWith } from "../../src/simulation/slow-modes.js";
import { weighted } from "../../src/support/time-average.js";
import { hexcage, hexcageJson, scratchFolder } from "../support/cli.js";
import { estimate } from "../support/statistics.js";

function relaxationsOf(options, interval) {
  const [simulation, modes] = [new Simulation({ ...options, seed: 1 }), new SlowModes()];
  return relaxationsIn(
    Array.from({ length: 200 }, () => {
      simulation.advance(interval);
      return modes.read(sitesOf(simulation));
    }),
  );
}

test("a ψ6 that turns slowly is slow, though its modulus is steady", () => {
  const turning = Array.from({ length: 200 }, (_, k) => [Math.cos(k / 40), Math.sin(k / 40), null]);
  expect(warningWith(undefined, relaxationsIn(turning), true)).toMatch(/ψ6 relaxed \d times.*"chains"/);
  expect(warningWith("Still drifting.", relaxationsIn(turning), false)).toMatch(/^Still drifting\..*for longer\.$/);
});

test.each([
  ["a crystal", { lattice: "9x8", packingFraction: 0.8, step: 0.3 }, 50],
  ["a fluid", { lattice: "9x8", packingFraction: 0.5, step: 1 }, 50],
  ["a gas without bonds", { lattice: "2x2", density: 1e-5 }, 1],
  ["a mixture that flows", { disks: 64, mixture: "power", packingFraction: 0.7, method: "chains" }, 50],
])("%s in a long run gets no warning", (_, options, interval) => {
  expect(warningWith(undefined, relaxationsOf(options, interval), true)).toBeUndefined();
});

test("swaps alone don't count as the cages' relaxation", () => {
  const glass = { disks: 128, mixture: "continuous", packingFraction: 0.83, method: "chains", swaps: 5 };
  expect(relaxationsOf(glass, 1).cages).toBe(0);
});

test("the averages of a glass warn, in text and in JSON", async () => {
  const glass = "--disks 128 --polydispersity 0.23 --packing-fraction 0.8 --warmup 5000 --sweeps 10000 --seed 1";
  const folders = [scratchFolder(), scratchFolder()];
  const [run, study] = await Promise.all(
    [`run ${glass} --pressure`, `pressure ${glass} --samples 1`].map((words, k) =>
      hexcageJson([...words.split(" "), "--out", folders[k]]),
    ),
  );
  const texts = await Promise.all(folders.map((folder) => hexcage(["resume", folder])));
  const warnings = [run.averages.pressure, run.averages.phi6, study.rows[0]].map(({ warning }) => warning);
  for (const text of [...warnings, ...texts.map(({ stdout }) => stdout)])
    expect(text).toMatch(/the cages never relaxed.*"chains"/);
});

test("a weighted series has the mean of the sums' ratio", () => {
  expect(estimate(weighted([6 / 1, 6 / 2, 8 / 5], [1, 2, 5])).mean).toBeCloseTo(20 / 8, 14);
});
