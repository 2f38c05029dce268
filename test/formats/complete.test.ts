import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { completeFrame } from "../../src/formats/complete.js";
import { GsdWriter } from "../../src/formats/gsd/writer.js";
import { minGap } from "../../src/geometry/overlap.js";
import { createWriter, openTrajectory, readConfiguration } from "../../src/index.js";
import { adoptStart } from "../../src/simulation/starts/index.js";
import { scratchFolder } from "../support/cli.js";

const pair = (distance: number, position: number, radius = 0) => ({
  box: { lx: 10, ly: 10, tilt: 0 },
  positions: Float64Array.of(1, 1, 1 + distance, 1),
  radii: Float64Array.of(0.4, 0.6),
  rounding: { position, radius },
});

it("shrinks the radii no more than it must, and says so", () => {
  const { configuration, notices } = completeFrame(pair(0.9999, 5e-5), {}, "a", 0);
  // The smaller disk keeps clear by the rounding of a position in this box.
  const factor = 0.9999 * (1 - (160 * Number.EPSILON) / 0.4);
  expect([...configuration.radii]).toEqual([expect.closeTo(0.4 * factor, 14), expect.closeTo(0.6 * factor, 14)]);
  expect(minGap(configuration)).toBeGreaterThanOrEqual(0);
  expect(notices).toEqual([expect.stringMatching(/shrunk by a share of 1e-4/)]);
});

it.each([
  ["no overlap", pair(1, 5e-5)],
  ["an overlap past the file's rounding", pair(0.999, 5e-5)],
  ["a gross overlap in a file of few digits", pair(0.9, 0.05)],
])("leaves %s as it is", (_, raw) => {
  expect(completeFrame(raw, {}, "a", 0)).toMatchObject({ configuration: { radii: raw.radii }, notices: [] });
});

it("takes a given radius as exact", () => {
  const raw = pair(0.999, 0, 0.005);
  expect(completeFrame(raw, {}, "a", 0).notices).toHaveLength(1);
  expect(completeFrame(raw, { radius: 0.5 }, "a", 0).configuration.radii).toEqual(Float64Array.of(0.5, 0.5));
});

it("mends touching disks that went through float32, at any scale and winding", () => {
  const path = join(scratchFolder(), "a.gsd");
  const between = (min: number, max: number) => fc.noBias(fc.nat(1e9)).map((k) => min + ((max - min) * k) / 1e9);
  fc.assert(
    fc.property(between(-6, 6), between(-1000, 1000), fc.integer({ min: -2, max: 2 }), (power, shift, lean) => {
      const radius = 10 ** power;
      const lattice = Array.from({ length: 64 }, (_, i) => [2 * (i % 8) + (i >> 3), Math.sqrt(3) * (i >> 3)]);
      const writer = GsdWriter.create(path, []);
      writer.write({
        configuration: {
          box: { lx: 16 * radius, ly: 8 * Math.sqrt(3) * radius, tilt: (8 + 2 * lean) * radius },
          positions: Float64Array.from(lattice.flat(), (value) => (value + shift) * radius),
          radii: new Float64Array(64).fill(radius),
        },
      });
      writer.close();
      const mended = readConfiguration(path);
      expect(mended.radii[0] / radius).toBeCloseTo(1, 5);
      expect(() => adoptStart(mended, { step: 0.15 })).not.toThrow();
    }),
    { seed: 1, numRuns: 100 },
  );
});

it("names the setting that a file lacks", () => {
  const path = join(scratchFolder(), "a.txt");
  writeFileSync(path, "1.5 1.5\n4.5 2.5\n");
  const lacks = (setting: string) =>
    expect.objectContaining({ setting, message: expect.stringContaining(`--${setting}`) });
  const box = { lx: 8, ly: 9 };
  expect(() => openTrajectory(path, { box })).toThrow(lacks("radius"));
  expect(() => openTrajectory(path, { radius: 1 })).toThrow(lacks("box"));
  expect(() => readConfiguration(path, { box, radius: 1e6 })).toThrow(/far too large/);
  expect(readConfiguration(path, { box, radius: 1 }).box).toEqual({ ...box, tilt: 0 });
});

it("refuses by name what is no configuration", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "empty"), "");
  writeFileSync(join(folder, "packed"), gzipSync(gzipSync("1 1\n")));
  createWriter(join(folder, "new.gsd")).close();
  const causes = {
    ".": /is a folder/,
    empty: /is empty/,
    packed: /gzip/,
    "new.gsd": /no frames/,
    none: /no such file/,
  };
  for (const [name, cause] of Object.entries(causes)) expect(() => openTrajectory(join(folder, name))).toThrow(cause);
});
