import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeConfiguration } from "../../src/analysis/describe.js";
import { createWriter, openTrajectory, readConfiguration } from "../../src/index.js";
import { InputError } from "../../src/support/errors.js";
import { scratchFolder } from "../support/cli.js";
import { describeWithPython, python } from "../support/python.js";

/** The package starts files of version 2 only, but it adds to one of version 1 in that version's way. */
const EMPTY_VERSION_1 = `import struct
header = struct.pack('<5Q2I64s64s80x', 0x65DF65DF65DF65DF, 256, 128, 256 + 4096, 128, 1 << 16, 1 << 16, b'test', b'hoomd')
open(given['path'], 'wb').write(header + bytes(4096 + 128 * 64))`;

/** Frames as chunks by name, each a NumPy type and its numbers. */
function written(frames: object[], { version = 2, schema = "hoomd" } = {}) {
  const path = join(scratchFolder(), "theirs");
  const versionWritten = python(
    `import gsd.fl, numpy
${version === 1 ? EMPTY_VERSION_1 : ""}
with gsd.fl.open(given['path'], '${version === 1 ? "rb+" : "wb"}', 'test', given['schema'], [1, 4]) as file:
    for frame in given['frames']:
        for name, (kind, values) in frame.items():
            file.write_chunk(name, numpy.array(values, dtype=kind))
        file.end_frame()
    result = file.gsd_version[0]`,
    { path, frames, schema },
  );
  expect(versionWritten).toBe(version);
  return path;
}

const shapes = (...list: object[]) => ({
  "particles/type_shapes": ["i1", list.map((shape) => [...Buffer.from(JSON.stringify(shape).padEnd(64, "\0"))])],
});
const at = (x: number, kind = "f4", z = 0) => ({
  "particles/position": [
    kind,
    [
      [x, 1, 0],
      [-3, -2, z],
    ],
  ],
});
const BOXED = { "configuration/box": ["f4", [10, 8, 1, 0.25, 0, 0]], "particles/N": ["u4", [2]] };
const BASE = { ...BOXED, "configuration/dimensions": ["u1", [2]], ...at(0) };

describeWithPython("gsd", "files by the gsd package", () => {
  it.each([1, 2])("inherit from frame 0, in version %i", (version) => {
    const first = { ...BASE, "particles/diameter": ["f4", [1, 1.5]] };
    const later = Array.from({ length: 150 }, (_, k) => at(k / 64));
    const path = written([first, { "particles/diameter": ["f4", [2, 2]] }, ...later], { version });
    expect(readConfiguration(path)).toEqual({
      box: { lx: 10, ly: 8, tilt: 2 },
      positions: Float64Array.of(149 / 64, 1, -3, -2),
      radii: Float64Array.of(0.5, 0.75),
    });
    expect(readConfiguration(path, { frame: 1 })).toMatchObject({
      positions: Float64Array.of(0, 1, -3, -2),
      radii: Float64Array.of(1, 1),
    });
  });

  it("keep float64, and take sizes from the shapes", () => {
    const spheres = shapes({ type: "Sphere", diameter: 1 }, { type: "Sphere", diameter: 1.4 });
    const path = written([{ ...BASE, ...at(0.1, "f8"), ...spheres, "particles/typeid": ["u4", [1, 0]] }]);
    expect(readConfiguration(path)).toMatchObject({
      positions: Float64Array.of(0.1, 1, -3, -2),
      radii: Float64Array.of(0.7, 0.5),
    });
  });

  it("get a notice where the shapes and the diameters disagree", () => {
    const first = {
      ...BASE,
      ...shapes({ type: "Sphere", diameter: 0.714286 }),
      "particles/diameter": ["f4", [1 / 1.4, 1 / 1.4]],
    };
    const trajectory = openTrajectory(written([first, { "particles/diameter": ["f4", [1, 2]] }]));
    expect(trajectory.read(0).notices).toEqual([]);
    expect(trajectory.read(1).notices).toEqual([expect.stringMatching(/disagree/)]);
    trajectory.close();
  });

  it("get no size by default, nor from a shape that is no disk", () => {
    for (const frame of [BASE, { ...BASE, ...shapes({ type: "Polygon" }) }]) {
      const path = written([frame]);
      expect(() => readConfiguration(path)).toThrow(/--radius/);
      expect(readConfiguration(path, { radius: 0.3 }).radii).toEqual(Float64Array.of(0.3, 0.3));
    }
  });

  it("keep their image flags unless a path jumps into a frame that has none", () => {
    const flags = (ix: number) => ({
      "particles/image": [
        "i4",
        [
          [ix, 0, 0],
          [0, 0, 0],
        ],
      ],
    });
    const wrapped = (...frames: object[]) => {
      const trajectory = openTrajectory(written([{ ...BASE, ...flags(2) }, ...frames]), { radius: 0.1 });
      const frame = trajectory.read(-1);
      trajectory.close();
      return frame.wrapped;
    };
    expect(wrapped(at(4), { ...at(-4), ...flags(3) }, at(4))).toBe(false);
    expect(wrapped(at(4), at(-4), at(0))).toBe(true);
    expect(wrapped(at(4), { ...at(-4), ...flags(3) }, at(-4))).toBe(true);
  });

  it("are refused when three-dimensional, or of another schema", () => {
    expect(() => openTrajectory(written([{ ...BOXED, ...at(0, "f4", 0.25) }]))).toThrow(/three-dimensional/);
    expect(() => openTrajectory(written([BASE], { schema: "other" }))).toThrow(/schema "other"/);
  });
});

function sample() {
  const path = join(scratchFolder(), "a.gsd");
  const writer = createWriter(path);
  const configuration = {
    box: { lx: 9, ly: 8, tilt: 1 },
    positions: Float64Array.of(1, 1, 4, 2, 7, 6),
    radii: Float64Array.of(0.7, 0.5, 0.7),
  };
  for (let k = 0; k < 3; k++) writer.write({ configuration, trials: 3n, sweeps: 1 });
  writer.close();
  return { path, bytes: readFileSync(path) };
}

it("keeps the whole frames of a file that is cut short", () => {
  const { path, bytes } = sample();
  writeFileSync(path, bytes.subarray(0, -1));
  const trajectory = openTrajectory(path);
  expect(trajectory).toMatchObject({ frames: 2, notices: [expect.stringMatching(/cut short in frame 2/)] });
  trajectory.close();
});

it("meets truncation, flipped bytes and huge counts with a result or a clear error", () => {
  const { path, bytes } = sample();
  // The header's numbers, the index in use, and the data.
  const ranges = [
    [8, 48],
    [1024, 1024 + 24 * 32],
    [5120, bytes.length - 8],
  ];
  const place = fc.oneof(...ranges.map(([min, max]) => fc.integer({ min, max })));
  const huge = fc.constantFrom(2 ** 22, 2 ** 31 - 1, 2 ** 32 - 1, 0x7f7fffff, 0x7fc00000, 1, 0);
  const harm = fc.oneof(
    fc.nat(bytes.length).map((length) => (file: Buffer) => file.subarray(0, length)),
    fc.tuple(place, fc.nat(7)).map(([k, bit]) => (file: Buffer) => {
      file[k] ^= 1 << bit;
      return file;
    }),
    fc.tuple(place, huge).map(([k, count]) => (file: Buffer) => {
      file.writeUInt32LE(count, k);
      return file;
    }),
  );
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.noBias(harm), fc.constantFrom(0, -1), (damage, frame) => {
      writeFileSync(path, damage(Buffer.from(bytes)));
      const before = process.memoryUsage().arrayBuffers;
      try {
        const configuration = readConfiguration(path, { frame });
        expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 22);
        expect(describeConfiguration(configuration).n).toBe(3);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toContain("a.gsd");
        outcomes.refused++;
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
});
