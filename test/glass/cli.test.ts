import { join } from "node:path";
import { expect, test } from "vitest";
import { expectRefusal, hexcageJson, scratchFolder } from "../support/cli.js";

const GLASS = "--disks 101 --mixture binary --packing-fraction 0.8 --equilibrate 100 --seed 1";

test("a glass runs, and resumes where an undisturbed run ends", async () => {
  const folder = join(scratchFolder(), "glass");
  const whole = await hexcageJson(`run ${GLASS} --sweeps 200`);
  expect(whole).toMatchObject({ n: 101, packingFraction: 0.8, jammed: false });
  expect(whole.minGap).toBeGreaterThan(0);
  await hexcageJson([...`run ${GLASS} --sweeps 100 --frames-every 100 --out`.split(" "), folder]);
  expect((await hexcageJson(["resume", folder, "--sweeps", "100"])).msd).toBe(whole.msd);
  await expectRefusal(["run", "--from", join(folder, "trajectory.gsd"), "--disks", "50"], /"disks" can't be set/);
});

test("the studies take a mixture, and keep it in their folder", async () => {
  const words = [...`relax ${GLASS} --sweeps 20 --samples 2 --jobs 1 --out`.split(" "), join(scratchFolder(), "relax")];
  const relaxed = await hexcageJson(words);
  expect(relaxed).toMatchObject({ n: 101, settings: { mixture: "binary", sizeRatio: 1.4 } });
  expect(relaxed.rows[0].phi6).toBeLessThan(0.4);
  expect(await hexcageJson(words)).toEqual(relaxed);

  const timed = await hexcageJson("efficiency --disks 101 --size-ratio 1.4 --packing-fraction 0.6,0.7 --seconds 0.05");
  expect(timed.rows).toHaveLength(4);
  expect(timed).toMatchObject({ exponent: null, C: null });
});

test.each([
  ["run --mixture binary --lattice 20x24", /lattice can't go with "disks" or a mixture/],
  ["relax --disks 100 --lattice 40x46", /lattice can't go with/],
  ["verify --mixture binary", /equal disks only/],
  ["run --disks 100 --mixture binary --packing-fraction 0.9", /jammed at a packing fraction of 0\.8/],
])("%s is refused", (words, cause) => expectRefusal(words, cause));
