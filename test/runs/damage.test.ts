import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { decodeCheckpoint } from "../../src/runs/checkpoint.js";
import { nextTime } from "../../src/runs/spacing.js";
import { expectRefusal, hexcageJson, ROOT, scratchFolder } from "../support/cli.js";
import { describeWith } from "../support/needs.js";
import { contentsOf, runWords } from "../support/runs.js";

const FLAGS = "--lattice 6x6 --rows-every 10 --frames-every 20";

/** A finished run of 100 sweeps, and what it should hold at 200. */
async function finished() {
  const [out, longer] = [scratchFolder(), scratchFolder()];
  await Promise.all([
    hexcageJson(runWords(`${FLAGS} --sweeps 100`, out)),
    hexcageJson(runWords(`${FLAGS} --sweeps 200`, longer)),
  ]);
  return { out, extend: ["resume", out, "--sweeps", "100"], wanted: contentsOf(longer) };
}

test("a damaged checkpoint is refused, and the one before it leads to the same end", async () => {
  const { out, extend, wanted } = await finished();
  const bytes = readFileSync(join(out, "checkpoint.bin"));
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(join(out, "checkpoint.bin"), bytes);
  await expectRefusal(extend, /checkpoint\.bin is damaged.*--previous/);
  const before = contentsOf(out, readdirSync(out));
  await expectRefusal([...extend, "--previous", "--rows-every", "1e-9"], /more than the limit/);
  expect(contentsOf(out, readdirSync(out))).toEqual(before);
  await hexcageJson([...extend, "--previous"]);
  expect(contentsOf(out)).toEqual(wanted);
  expect(readFileSync(join(out, "checkpoint.bin.set-aside"))).toEqual(bytes);
});

test.each(["run-v1", "run-v3-equilibrating"])("any cut or flipped bit of %s's checkpoint is noticed", (fixture) => {
  const bytes = readFileSync(join(ROOT, "test/fixtures", fixture, "checkpoint.bin"));
  const at = fc.oneof(fc.nat(60), fc.nat(bytes.length - 1));
  const property = fc.property(at, fc.nat(7), (byte, bit) => {
    const flipped = Buffer.from(bytes);
    flipped[byte] ^= 1 << bit;
    for (const damaged of [flipped, bytes.subarray(0, byte)])
      expect(() => decodeCheckpoint(damaged)).toThrow(InputError);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describeWith("/dev/full, as on Linux", process.platform === "linux", "on a full disk", () => {
  test("a run says so, and goes on from its last checkpoint once there is room", async () => {
    const { out, extend, wanted } = await finished();
    const before = contentsOf(out);
    symlinkSync("/dev/full", join(out, "writing.tmp"));
    await expectRefusal(extend, /the disk is full\. Its last checkpoint is intact/);
    expect(contentsOf(out)).toEqual(before);
    await hexcageJson(extend);
    expect(contentsOf(out)).toEqual(wanted);
  });
});

test("an edited CSV is kept beside the true one, and a lost one is written again", async () => {
  const { out, extend, wanted } = await finished();
  writeFileSync(join(out, "observables.csv"), "my notes");
  await hexcageJson(["resume", out]);
  const kept = readdirSync(out).find((name) => name.includes("edited"));
  expect(readFileSync(join(out, kept), "utf8")).toBe("my notes");
  rmSync(join(out, "observables.csv"));
  await hexcageJson(extend);
  expect(contentsOf(out)).toEqual(wanted);
});

test("the next time of a spacing is later, and the same from any moment before it", () => {
  const spacings = fc.oneof(
    fc.record({ perDecade: fc.integer({ min: 1, max: 1000 }) }),
    fc.record({ sweeps: fc.constantFrom(1e-9, 0.3, 7, 1e20) }),
  );
  const times = fc.tuple(fc.bigInt(0n, 9999n), fc.bigInt(0n, 28n)).map(([digits, power]) => digits * 10n ** power);
  const property = fc.property(spacings, times, fc.integer({ min: 1, max: 1e6 }), (spacing, trials, n) => {
    const next = nextTime(spacing, trials, n);
    expect(next).toBeGreaterThan(trials);
    expect(nextTime(spacing, next - 1n, n)).toBe(next);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
