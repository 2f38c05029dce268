// Hexcage's own frames read back bit for bit, from every format.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decimalSum } from "../../src/formats/lammps/bounds.js";
import { createWriter, InputError, Simulation, type Snapshot } from "../../src/index.js";
import { snapshotOf } from "../../src/runs/snapshot.js";
import { hexcageJson, scratchFolder } from "../support/cli.js";
import { cases } from "../support/effort.js";
import { converted, fixture, framesOf, written } from "../support/files.js";
import { describeWithPython, python } from "../support/python.js";

const EXTENSIONS = ["gsd", "xyz", "dump", "csv"];
const disksOf = (frames: Snapshot[]) => frames.map(({ configuration }) => configuration);

function framesFrom(options, sweeps: number): Snapshot[] {
  const simulation = new Simulation({ seed: 1, ...options });
  return [0, sweeps, sweeps].map((more) => {
    simulation.advance(more);
    return snapshotOf(simulation);
  });
}

const SYSTEMS = {
  "a crystal next to close packing": framesFrom({ lattice: "6x6", epsilon: 1e-7 }, 1e13),
  "a gas whose paths wind round the box": framesFrom({ lattice: "4x4", density: 0.2, step: 5 }, 3000),
  "disks that all differ in size": framesFrom({ disks: 40, mixture: "power", density: 0.9 }, 20),
  "disks that event chains left touching": framesFrom({ lattice: "6x6", density: 0.8, method: "chains" }, 300),
};

describe.each(EXTENSIONS)("%s", (extension) => {
  test.each(Object.entries(SYSTEMS))("holds %s", (_, snapshots) => {
    const { frames } = framesOf(written(snapshots, extension).path);
    expect(disksOf(frames)).toEqual(disksOf(snapshots));
    expect(frames.flatMap(({ notices }) => notices)).toEqual([]);
  });

  test("holds a box of any size, tilt and origin, and disks in any of its images", () => {
    const folder = scratchFolder();
    const share = fc.noBias(fc.nat(1e9)).map((k) => k / (1e9 + 7));
    const holds = fc.property(
      fc.array(share, { minLength: 12, maxLength: 12 }),
      fc.integer({ min: -9, max: 7 }),
      fc.boolean(),
      ([a, b, c, d, e, ...noise], power, placed) => {
        const unit = 10 ** power;
        const box = { lx: (1 + a) * unit, ly: (1 + b) * unit, tilt: (c - 0.5) * unit };
        const origin: [number, number] | undefined = placed ? [(d - 0.5) * 9 * unit, e * unit] : undefined;
        const positions = [0, 1].flatMap((i) => {
          const [u, v] = [0, 1].map((axis) => i / 2 + noise[2 * i + axis] / 9 + Math.round(99 * noise[4 + i] - 50));
          return [u * box.lx + v * box.tilt, v * box.ly];
        });
        const radii = Float64Array.of(0.1 * unit, (0.05 + noise[6] / 20) * unit);
        const configuration = { box, positions: Float64Array.from(positions), radii };
        const [frame] = framesOf(written([{ configuration, origin, wrapped: false }], extension, folder).path).frames;
        expect(frame.configuration).toEqual(configuration);
        if (origin) expect(frame.origin).toEqual(origin);
      },
    );
    fc.assert(holds, { seed: 21, numRuns: cases(200) });
  });

  test("takes no frame once it is closed, and leaves alone the file that has its descriptor now", () => {
    const [snapshot] = SYSTEMS["disks that all differ in size"];
    const paths = ["a", "b"].map((name) => join(scratchFolder(), `${name}.${extension}`));
    const first = createWriter(paths[0]);
    first.close();
    const second = createWriter(paths[1]);
    expect(() => first.write(snapshot)).toThrow(InputError);
    first.close();
    second.write(snapshot);
    second.close();
    expect(readFileSync(paths[1])).toEqual(readFileSync(written([snapshot], extension).path));
  });

  test("refuses numbers that are no disks, and keeps the frames around them", () => {
    const [snapshot] = SYSTEMS["disks that all differ in size"];
    const { box, positions, radii } = snapshot.configuration;
    const path = join(scratchFolder(), `a.${extension}`);
    const writer = createWriter(path);
    writer.write(snapshot);
    for (const fault of [
      { positions: positions.with(5, Number.NaN) },
      { positions: positions.slice(2) },
      { radii: radii.with(0, -1) },
      { box: { lx: box.lx, ly: box.ly } },
    ])
      expect(() => writer.write({ configuration: { box, positions, radii, ...fault } } as Snapshot)).toThrow(
        InputError,
      );
    writer.write(snapshot);
    writer.close();
    expect(disksOf(framesOf(path).frames)).toEqual(disksOf([snapshot, snapshot]));
  });
});

test("a run's trajectory gives the run's own density and MSD, and so does every conversion", async () => {
  const out = scratchFolder();
  const words = "run --lattice 6x6 --epsilon 1e-6 --sweeps 3e11 --frames-every 7.5e10 --seed 1 --out".split(" ");
  const summary = await hexcageJson([...words, out]);
  const path = join(out, "trajectory.gsd");
  const disks = disksOf(framesOf(path).frames);
  const [first, last] = [disks[0], disks[4]];
  expect(first).toEqual(snapshotOf(new Simulation({ lattice: "6x6", epsilon: 1e-6 })).configuration);
  const squares = last.positions.reduce((sum, value, k) => sum + (value - first.positions[k]) ** 2, 0);
  expect(squares / 36 / summary.msd).toBeCloseTo(1, 9);
  for (const extension of EXTENSIONS) expect(disksOf(framesOf(converted(path, extension).path).frames)).toEqual(disks);
});

test("sums of printed numbers are exact", () => {
  expect(decimalSum(["0.1", "2e-1"])).toBe("0.3");
  expect(decimalSum(["1,5", "-.25", "1e-999999"], ["+1.D1"])).toBe("-8.75");
  expect(decimalSum(["1e+21", "1e-7"])).toBe("1000000000000000000000.0000001");
});

describeWithPython("gsd", "a GSD file that others write too", () => {
  test("a trajectory of float32 frames goes on with exact ones, and gsd reads both", async () => {
    const out = scratchFolder();
    cpSync(fixture("run-v1"), out, { recursive: true });
    const path = join(out, "trajectory.gsd");
    const before = disksOf(framesOf(path).frames);
    const { minGap } = await hexcageJson(["resume", out, "--sweeps", "100"]);
    expect(disksOf(framesOf(path).frames).slice(0, 3)).toEqual(before);
    expect((await hexcageJson(["analyze", path])).minGap).toBeCloseTo(minGap, 13);
    const steps = python("import gsd.hoomd\nresult = [int(f.configuration.step) for f in gsd.hoomd.open(given)]", path);
    expect(steps).toEqual([0, 50, 100, 150, 200]);
  });

  test("a frame that gsd appends has its own disks, and not the exact ones of the first", () => {
    const { path } = written(SYSTEMS["a gas whose paths wind round the box"].slice(0, 1), "gsd");
    python(
      `import copy, gsd.hoomd
with gsd.hoomd.open(given, 'r+' if hasattr(gsd.hoomd, 'Frame') else 'rb+') as file:
    frame = copy.deepcopy(file[0])
    frame.particles.position = frame.particles.position + [0.25, 0, 0]
    file.append(frame)
result = None`,
      path,
    );
    const { frames } = framesOf(path);
    const [first, second] = disksOf(frames);
    expect(second.positions[0] - first.positions[0]).toBeCloseTo(0.25, 5);
    expect(frames[1].omitted).toEqual([]);
  });
});
