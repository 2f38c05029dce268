// Most tests call the commands in their own process. That must tell the same as a process does, and leave nothing behind.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hexcage, scratchFolder, spawnHexcage } from "../support/cli.js";
import { fixture } from "../support/files.js";

test.each([
  [["run", "--help"]],
  [["run", "--no-such-flag"]],
  [["run", "--density", "9"]],
  [["analyze", fixture("run-v1/trajectory.gsd"), "--frames", "all"]],
])("%j prints and ends as in a process of its own", async (words) => {
  expect(await hexcage(words)).toEqual(await spawnHexcage(words).outcome);
});

test("a call leaves no folder, exit code, listener, lock or open file to the next", async () => {
  const cwd = scratchFolder();
  const traces = () => ({
    folder: process.cwd(),
    exitCode: process.exitCode,
    listeners: process.eventNames().map((event) => [event, process.listenerCount(event)]),
    openFiles: process.platform === "linux" && readdirSync("/proc/self/fd").length,
  });
  const calls = (name: string) =>
    [
      `run --lattice 6x6 --sweeps 10 --frames-every 5 --out ${name}`,
      `resume ${name} --sweeps 10`,
      `dynamics ${name}/trajectory.gsd`,
      `relax --lattice 6x6 --sweeps 1 --samples 2 --jobs 1 --out ${name}-study`,
      `run --lattice 6x6 --out ${name}`,
    ].map(async (words) => (await hexcage(words, { cwd })).code);
  // Node opens a few files of its own when they are first needed.
  await Promise.all(calls("first"));
  const before = traces();
  expect(await Promise.all(calls("second"))).toEqual([0, 0, 0, 0, 2]);
  expect(traces()).toEqual(before);
  expect(readdirSync(join(cwd, "second")).filter((name) => name.startsWith("lock"))).toEqual([]);
});
