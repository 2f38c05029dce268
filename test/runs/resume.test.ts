import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { holdersOf } from "../../src/runs/lock.js";
import {
  askToStop,
  expectRefusal,
  hexcage,
  hexcageJson,
  POSIX,
  scratchFolder,
  soon,
  spawnHexcage,
  WITH_CHANNEL,
} from "../support/cli.js";
import { contentsOf, reachedIn, runWords, withoutTimings } from "../support/runs.js";

test.each([
  ["SIGINT", "message"],
  ...(POSIX
    ? [
        ["SIGINT", "signal"],
        ["SIGTERM", "signal"],
      ]
    : []),
])("%s as a %s saves the run, and until then it can't be written twice", async (signal, way) => {
  const out = scratchFolder();
  const words = runWords("--lattice 10x12 --sweeps 1e12", out);
  const child = spawnHexcage(words, WITH_CHANNEL);
  await soon(() => existsSync(join(out, "observables.csv"))).toBe(true);
  await expectRefusal(["resume", out], new RegExp(`in use by process ${child.pid}`));
  await expectRefusal(words, /already holds a run/);
  askToStop(child, signal, way === "message");
  const { code, stderr } = await child.outcome;
  expect([code, /hexcage resume/.test(stderr)]).toEqual([signal === "SIGINT" ? 130 : 143, true]);
  expect(reachedIn(out)).toBeGreaterThan(0);
  expect(holdersOf(out)).toEqual([]);
});

test("--sweeps extends a finished run, which otherwise stays as it is", async () => {
  const [whole, out] = [scratchFolder(), scratchFolder()];
  const flags = "--lattice 10x12 --warmup 10 --rows-every 5 --frames-every log:1";
  const first = await hexcageJson(runWords(`${flags} --sweeps 90`, out));
  const before = contentsOf(out);
  expect(withoutTimings(await hexcageJson(["resume", out]))).toEqual(withoutTimings(first));
  expect(contentsOf(out)).toEqual(before);

  const longer = await hexcageJson(["resume", out, "--sweeps", "900"]);
  expect(withoutTimings(longer)).toEqual(withoutTimings(await hexcageJson(runWords(`${flags} --sweeps 990`, whole))));
  expect(contentsOf(out)).toEqual(contentsOf(whole));
  expect(await hexcageJson(["analyze", join(out, "trajectory.gsd")])).toMatchObject({ frames: 5 });
});

test("a folder changes nothing in the trajectory, and its last row is the summary's", async () => {
  const out = scratchFolder();
  const flags = "--lattice 10x12 --sweeps 333.3";
  const kept = await hexcageJson(runWords(`${flags} --rows-every log`, out));
  expect(kept).toMatchObject(withoutTimings(await hexcageJson(`run --seed 7 ${flags}`)));
  const rows = readFileSync(join(out, "observables.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.slice(1, 5).map(([sweeps]) => Number(Number(sweeps).toFixed(1)))).toEqual([0, 1, 1.3, 1.6]);
  expect(Object.fromEntries(rows[0].map((name, k) => [name, Number(rows.at(-1)[k])]))).toMatchObject({
    sweeps: kept.sweeps,
    accepted: kept.accepted,
    phi6: kept.phi6,
    msd: kept.msd,
  });
});

test("bad input leaves no folder behind", async () => {
  const home = scratchFolder();
  const out = join(home, "run");
  await expectRefusal(runWords("--density 2", out), /close packing/);
  await expectRefusal(runWords("--rows-every 1e-3 --sweeps 1e9", out), /--rows-every/);
  await expectRefusal(runWords("--frames-every log:0", out), /per decade/);
  await expectRefusal("run --frames-every 10", /--out/);
  await expectRefusal(["resume", out], /holds no run/);
  expect(readdirSync(home)).toEqual([]);
  expect((await hexcage(runWords("--lattice 4x4", out))).code).toBe(0);
  await expectRefusal(runWords("--lattice 4x4", home), /not empty/);
});
