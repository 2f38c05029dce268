// What goes in comes back, or a notice says why not.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plainWords } from "../../src/formats/text/writer.js";
import { openTrajectory } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { cases } from "../support/effort.js";
import { converted, fixture, framesOf, stored, typeNames, written } from "../support/files.js";

const EXTENSIONS = ["gsd", "xyz", "dump", "csv"];
const given = (name: string) => fixture("handback", name);
const textOf = (name: string, extension: string) => readFileSync(converted(given(name), extension).path, "utf8");
const atomsOf = (dump: string) => [...dump.matchAll(/^\d+ \d+ .*/gm)].map(([row]) => row.split(" ").map(Number));

describe.each(EXTENSIONS)("through %s", (extension) => {
  const back = (name: string) => framesOf(converted(given(name), extension).path).frames;

  test.each([
    ["hoomd-binary-AB.gsd", ["A", "B"]],
    ["hoomd-binary.gsd", ["big", "small"]],
  ])("the types of %s keep their names, order and sizes", (name, names) => {
    const [{ types, configuration }] = back(name);
    expect(types.names).toEqual(names);
    expect(types.ofDisks).toEqual(framesOf(given(name)).frames[0].types.ofDisks);
    expect(configuration.radii).toEqual(Float64Array.from(types.ofDisks, (type) => [0.7, 0.5][type]));
  });

  test("ids and numbered types stay with their disks", () => {
    expect(back("types-and-ids.dump").map((frame) => [[...frame.ids], typeNames(frame).join("")])).toEqual([
      [[10, 20, 30, 40], "1212"],
      [[10, 30, 40, 50], "1122"],
    ]);
  });

  test("steps stay", () => {
    expect(back("hoomd-steps.gsd").map(({ step }) => step)).toEqual([1000n, 1000000n, 5000000000n]);
  });

  test("wrapped positions never pass for paths", () => {
    expect(back("hoomd-no-images.gsd").map(({ wrapped }) => wrapped)).toEqual(Array(20).fill(true));
  });

  test("a name that could be mistaken stays text, and its change is told", () => {
    const [frame] = framesOf(given("hoomd-binary.gsd")).frames;
    const { path, notices } = written(
      [{ ...frame, types: { ...frame.types, names: ['=A1,"x"\n#', "größer"] } }],
      extension,
    );
    const names = [extension === "gsd" ? '=A1,"x"\n#' : "_A1__x___", "größer"];
    expect(typeNames(framesOf(path).frames[0])).toEqual(Array.from(frame.types.ofDisks, (type) => names[type]));
    expect(notices.filter((notice) => /can't hold the name/.test(notice))).toHaveLength(extension === "gsd" ? 0 : 1);
  });

  test("other disks in a frame that was read are written, without the labels of the old ones", () => {
    const [frame] = framesOf(given("types-and-ids.dump")).frames;
    const configuration = { ...frame.configuration, positions: Float64Array.of(1, 1), radii: Float64Array.of(0.5) };
    const { path, notices } = written([{ ...frame, configuration }], extension);
    expect(framesOf(path).frames[0].configuration).toEqual(configuration);
    expect(notices[0]).toMatch(/the ids of another number of disks/);
  });
});

test("names that become one word are numbered, however many they are", () => {
  const words = plainWords(["a_2", ...Array(20_000).fill("a")], () => {});
  expect([words.slice(0, 4), new Set(words).size]).toEqual([["a_2", "a", "a_3", "a_4"], 20_001]);
});

test("a dump heads wrapped positions x y, and says that the images were stale", () => {
  expect(textOf("hoomd-no-images.gsd", "dump")).toMatch(/ITEM: ATOMS id type x y z radius/);
  expect(converted(given("hoomd-no-images.gsd"), "dump").notices).toEqual([expect.stringMatching(/frame 0 alone/)]);
});

test("ids that are made up for a changing number of disks are told as such", () => {
  const path = stored("frame,x,y\n0,1,1\n1,1,1\n1,5,5\n");
  expect(converted(path, "dump", { radius: 1, open: true }).notices).toEqual([expect.stringMatching(/only count/)]);
});

test("a box or an id that no format could hand back is refused or replaced", () => {
  const read = (text: string, lx: number, ly: number) =>
    framesOf(stored(text), { radius: 0.1, box: { lx, ly } }).frames[0];
  expect(() => read("1 1\n", 1e13, 1)).toThrow(/too large, too thin/);
  expect(() => read("1 1\n", 1e120, 1e120)).toThrow(/too large, too thin/);
  expect(read("particle x y\n1e200 1 1\n", 9, 9).ids).toEqual(Float64Array.of(1e9 + 2));
});

test("a dump's bounds hold its coordinates", () => {
  const dump = textOf("hoomd-mono.gsd", "dump");
  const [x, y] = [5, 6].map((line) => dump.split("\n")[line].split(" ").map(Number));
  const inside = atomsOf(dump).filter((atom) => atom[2] >= x[0] && atom[2] < x[1] && atom[3] >= y[0] && atom[3] < y[1]);
  expect([inside.length, x[0]]).toEqual([64, -Math.fround(8.96) / 2]);
});

test("a dump gives back the very numbers of a data file, and names what it leaves", () => {
  const { path, notices } = converted(fixture("awkward", "lammps-data-sphere.data"), "dump");
  expect(readFileSync(path, "utf8")).toMatch(/^7 2 0\.992 0\.893 0\.0 1 1 0 0\.7 1$/m);
  expect(notices).toEqual(["Not handed on: Velocities."]);
});

test.each([
  ["squares.gsd", /shape "Polygon".*--radius/],
  ["typeid-out-of-range.gsd", /typeid 1/],
])("%s is refused by its cause, unless a radius is given", (name, cause) => {
  expect(() => openTrajectory(given(name))).toThrow(cause);
  expect(framesOf(given(name), { radius: 0.6 }).frames[0].configuration.radii).toHaveLength(36);
});

test("a GSD file that is cut anywhere gives all its whole frames", () => {
  const [frame] = framesOf(given("hoomd-mono.gsd")).frames;
  const snapshots = Array.from({ length: 70 }, (_, k) => ({ ...frame, step: BigInt(k), trials: 1n, sweeps: k }));
  const [folder, bytes] = [scratchFolder(), readFileSync(written(snapshots, "gsd").path)];
  const ends = snapshots.map((_, k) => readFileSync(written(snapshots.slice(0, k + 1), "gsd", folder).path).length);
  for (let length = ends[0]; length < bytes.length; length += 1777) {
    const trajectory = openTrajectory(stored(bytes.subarray(0, length)));
    const whole = ends.filter((end) => end <= length).length;
    expect([trajectory.frames, trajectory.read(-1).sweeps], `cut at ${length}`).toEqual([whole, whole - 1]);
    expect(trajectory.notices).toEqual([expect.stringMatching(/cut short/)]);
    trajectory.close();
  }
});

const between = (min: number, max: number) => fc.noBias(fc.nat(1e9)).map((k) => min + ((max - min) * k) / 1e9);
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });

/** Disks on sites far apart, which come and go, in a box that may lean and lie anywhere. */
const trajectories = fc
  .record({
    box: fc.record({ lx: between(20, 90), ly: between(20, 90), tilt: fc.oneof(fc.constant(0), between(-9, 9)) }),
    origin: fc.tuple(between(-50, 50), between(-50, 50)),
    names: fc.uniqueArray(fc.constantFrom("A", "B", "small", "big", "0", "1", "2", "7", "Ar"), {
      minLength: 1,
      maxLength: 3,
    }),
    firstId: fc.constantFrom(0, 1, 1000),
    winding: fc.constantFrom("wrapped", "images", "unwrapped"),
    units: maybe(fc.constantFrom("lj", "µm")),
    periodic: maybe(fc.constantFrom([false, false], [true, false])),
    timed: fc.boolean(),
    frames: fc.array(
      fc.record({
        step: fc.bigInt(0n, 2n ** 63n - 1n),
        time: between(0, 1e4),
        sites: fc.subarray([3, 4, 5, 6, 7, 8]).map((more) => [0, 1, 2, ...more]),
        noise: fc.array(between(0, 1), { minLength: 40, maxLength: 40 }),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  })
  .map(({ box, origin, names, firstId, winding, units, periodic, timed, frames }) =>
    frames.map(({ step, time, sites, noise }) => {
      const images = Int32Array.from(
        sites.flatMap((site) => [site, site + 9].map((k) => (winding === "wrapped" ? 0 : 7 * noise[k] - 3))),
      );
      const positions = sites.flatMap((site, i) => {
        const u = ((site % 3) + 0.3 + 0.4 * noise[18 + site]) / 3 + images[2 * i];
        const v = (Math.floor(site / 3) + 0.3 + 0.4 * noise[27 + site]) / 3 + images[2 * i + 1];
        return [origin[0] + u * box.lx + v * box.tilt, origin[1] + v * box.ly];
      });
      return {
        configuration: {
          box,
          positions: Float64Array.from(positions),
          radii: Float64Array.from(sites, (site) => 0.3 + (site % names.length) / 7),
        },
        ids: Float64Array.from(sites, (site) => firstId + 3 * site),
        types: { names, ofDisks: Uint32Array.from(sites, (site) => site % names.length) },
        columns: [{ name: "energy", width: 1, values: Float64Array.from(sites, (site) => noise[site] - 0.5) }],
        images: winding === "images" ? images : undefined,
        wrapped: winding === "wrapped",
        ...{ step, time: timed ? time : undefined, origin, units, periodic },
      };
    }),
  );

test.each(EXTENSIONS.flatMap((first) => EXTENSIONS.map((second) => [first, second])))(
  "random frames come through %s and then %s",
  (...pair) => {
    const folders = [scratchFolder(), scratchFolder()];
    const near = (values) => Array.from(values, (value: number) => expect.closeTo(value, 11));
    const survives = fc.property(trajectories, (snapshots) => {
      let [frames, notices] = [snapshots, ""];
      for (const [k, extension] of pair.entries()) {
        const file = written(frames, extension, folders[k]);
        [frames, notices] = [framesOf(file.path).frames, notices + file.notices.join()];
      }
      expect(frames).toHaveLength(snapshots.length);
      frames.forEach((frame, k) => {
        const { configuration, origin, ids, step, time, wrapped, periodic, columns, units, images } = snapshots[k];
        expect(frame).toMatchObject({ ids, step, wrapped, columns, origin: near(origin) });
        expect([frame.time, frame.periodic, typeNames(frame)]).toEqual([time, periodic, typeNames(snapshots[k])]);
        expect([...frame.configuration.positions]).toEqual(near(configuration.positions));
        expect([...frame.configuration.radii]).toEqual(near(configuration.radii));
        expect(Object.values(frame.configuration.box)).toEqual(near(Object.values(configuration.box)));
        if (frame.units !== units) expect(notices).toMatch(/can't name the unit "µm"/);
        if (images && pair.every((extension) => /gsd|dump/.test(extension))) expect(frame.images).toEqual(images);
      });
    });
    fc.assert(survives, { seed: 14, numRuns: cases(100) });
  },
);
