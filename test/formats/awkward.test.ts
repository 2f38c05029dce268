// Files as trackers, spreadsheets and simulators save them.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { describeConfiguration } from "../../src/analysis/describe.js";
import { parseSides } from "../../src/geometry/box.js";
import { openTrajectory } from "../../src/index.js";
import cases from "../fixtures/awkward/cases.json";
import { scratchFolder } from "../support/cli.js";
import { fixture, framesOf, stored } from "../support/files.js";

function optionsOf(flags: string[]) {
  const value = (name: string) => (flags.includes(name) ? flags[flags.indexOf(name) + 1] : undefined);
  const radius = value("--radius")?.split(",").map(Number);
  const box = value("--box");
  return { radius, box: box === undefined ? box : parseSides(box), open: flags.includes("--open") };
}

test.each(cases)("$file", ({ file, flags, expect: expected, refuse }) => {
  const read = () => framesOf(fixture("awkward", file), optionsOf(flags));
  if (refuse) return expect(read).toThrow(new RegExp(refuse));
  const { frames } = read();
  const found = { frames: frames.length, ...describeConfiguration(frames.at(-1).configuration) };
  for (const [name, value] of Object.entries(expected)) expect(Math.abs(found[name] - value), name).toBeLessThan(2e-5);
});

const GIVEN = { radius: 0.1, box: { lx: 40, ly: 40 } };
const COUNT = 24;
/** Disk i of frame f. */
const at = (f: number, i: number) => [1.125 + 5 * (i % 6) + f / 8, 2.375 + 7 * Math.floor(i / 6) + f / 4];
const disks = Array.from({ length: COUNT }, (_, i) => i);
const rows = (f: number, row: (x, y, i) => unknown, some = disks) =>
  some.map((i) => `${row(...at(f, i), i)}\n`).join("");
const three = (frame: (f: number) => string) => [0, 1, 2].map(frame).join("");
const byTrack = (row) => disks.map((i) => [2, 0, 1].map((f) => `${row(f, ...at(f, i), i)}\n`).join("")).join("");
const positionsIn = (content, options = {}) =>
  framesOf(stored(content), { ...GIVEN, ...options }).frames.map(({ configuration }) => [...configuration.positions]);
const expected = (frames: number[], some = disks) => frames.map((f) => some.flatMap((i) => at(f, i)));

describe("the same three frames", () => {
  test.each(
    Object.entries({
      "under other titles": `Frame No.;X-Centroid [px];Y-Centroid [px]\n${three((f) => rows(f, (x, y) => `${f + 1};${x};${y}`))}`,
      "by MATLAB's regionprops": `Centroid_1,Centroid_2,image\n${three((f) => rows(f, (x, y) => [x, y, f]))}`,
      "by napari": `index,axis-0,axis-1,axis-2\n${three((f) => rows(f, (x, y, i) => [i, f, y, x]))}`,
      "by a time with a unit": `Time (s)\tx\ty\n${three((f) => rows(f, (x, y) => `${f / 30}\t${x}\t${y}`))}`,
      "by track and time": `Track ID,t,x,y\n${byTrack((f, x, y, i) => [i, f / 2, x, y])}`,
      "with a row of units in a comment": `frame x y\n# - um um\n${three((f) => rows(f, (x, y) => `${f} ${x} ${y}`))}`,
      "between empty lines": three((f) => `${rows(f, (x, y) => `${x} ${y}`)}\n`),
      "under bare labels": three((f) => `Frame ${f}\n${rows(f, (x, y) => `${x} ${y}`)}`),
      "under a header each": three((f) => `x,y\n${rows(f, (x, y) => [x, y])}`),
      "under a count each": three((f) => `${COUNT} 40 40\n${rows(f, (x, y) => `${x} ${y}`)}`),
      "under a lone count each": three((f) => `${COUNT}\n${rows(f, (x, y) => `${x} ${y}`)}`),
      "as XYZ with the box for a comment": three((f) => `${COUNT}\n40 40\n${rows(f, (x, y) => `${x} ${y}`)}`),
      "as XYZ with numbers for species": three(
        (f) => `${COUNT}\n\n${rows(f, (x, y, i) => `${1 + (i % 2)} ${x} ${y}`)}`,
      ),
      "as XYZ that NumPy saved": three((f) => `${COUNT}\n\n${rows(f, (x, y) => `1.000e+00 ${x} ${y} 0.000e+00`)}`),
      "as XYZ with a fourth column": three((f) => `${COUNT}\n\n${rows(f, (x, y) => `${x} ${y} 0 0.5`)}`),
      "by atooms in three dimensions": three(
        (f) => `${COUNT}\ncolumns:id,pos,vel cell:40,40,1\n${rows(f, (x, y) => `A ${x} ${y} 0 1 2 3`)}`,
      ),
      "as .pos of one shape": three(
        (f) => `box 40 40 1\nshape "sphere 0.2 ff0000"\n${rows(f, (x, y) => `${x} ${y} 0`)}eof\n`,
      ),
    }),
  )("%s", (_, text) => {
    expect(positionsIn(text)).toEqual(expected([0, 1, 2]));
    expect(positionsIn(gzipSync(text))).toEqual(expected([0, 1, 2]));
  });

  test("with --columns, where nothing names them", () => {
    const text = three((f) => rows(f, (x, y) => `${y} ${f} ${x}`));
    expect(() => positionsIn(text)).toThrow(/Line 1 has 3 values.*--columns/);
    expect(positionsIn(text, { columns: ["y", "frame", "x"] })).toEqual(expected([0, 1, 2]));
    expect(() => positionsIn(text, { columns: ["x", "y"] })).toThrow(/3 values, but 2 columns/);
  });

  test.each([false, true])("as .npy of big-endian float32, in Fortran's order: %s", (fortran) => {
    const order = fortran ? "True" : "False";
    const header = `{'descr': '>f4', 'fortran_order': ${order}, 'shape': (3, ${COUNT}, 2), }`.padEnd(118);
    const data = Buffer.alloc(4 * 3 * COUNT * 2);
    expected([0, 1, 2]).forEach((frame, f) => {
      for (const [k, value] of frame.entries())
        data.writeFloatBE(value, 4 * (fortran ? f + 3 * ((k >> 1) + COUNT * (k % 2)) : f * 2 * COUNT + k));
    });
    const lead = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, "latin1");
    expect(positionsIn(Buffer.concat([lead, data]))).toEqual(expected([0, 1, 2]));
  });

  test.each([
    [
      ["a9.txt", "a10.txt.gz", "a100.txt"],
      [9n, 10n, 100n],
    ],
    [
      ["t0.25.txt", "t0.5.txt", "t1.txt"],
      [undefined, undefined, 1n],
    ],
    [
      ["run2.9", "run2.10", "run2.11"],
      [9n, 10n, 11n],
    ],
  ])("as the files %j", (names, steps) => {
    const folder = scratchFolder();
    names.forEach((name, f) => {
      const text = rows(f, (x, y) => `${x} ${y}`);
      writeFileSync(join(folder, name), name.endsWith(".gz") ? gzipSync(text) : text);
    });
    writeFileSync(join(folder, "log.lammps"), "hello");
    mkdirSync(join(folder, "old1"));
    for (const path of [folder, join(folder, `${names[0][0]}*`)]) {
      const { frames } = framesOf(path, GIVEN);
      expect(frames.map(({ configuration }) => [...configuration.positions])).toEqual(expected([0, 1, 2]));
      expect(frames.map(({ step }) => step)).toEqual(steps);
    }
    for (const name of ["b1", "b2"]) writeFileSync(join(folder, name), "1 2\n");
    expect(() => openTrajectory(folder, GIVEN)).toThrow(/several series.*b\*/);
  });
});

describe("one frame stays one", () => {
  const plain = (some: number[]) => rows(0, (x, y) => `${x} ${y}`, some);
  test.each(
    Object.entries({
      "with an empty line between its halves": `${plain(disks.slice(0, 12))}\n${plain(disks.slice(12))}`,
      "with a comment among its rows": `${plain(disks.slice(0, 5))}# the rest\n${plain(disks.slice(5))}`,
      "under a line that gives the box": `40.0 40.0\n${plain(disks)}`,
      "under units in brackets": `x y\n(um) (um)\n${plain(disks)}`,
      "with a time for each disk": `t x y\n${rows(0, (x, y, i) => `${i / 10} ${x} ${y}`)}`,
      "with a column t that goes up and down": `t x y\n${rows(0, (x, y, i) => `${i % 2} ${x} ${y}`)}`,
      "with a first id that is the count of the others": `n x y\n${rows(0, (x, y, i) => `${COUNT - 1 - i} ${x} ${y}`)}`,
    }),
  )("%s", (_, text) => {
    expect(positionsIn(text)).toEqual(expected([0]));
  });
});

test.each([
  ["frame,particle,x,y", (f, x, y, i) => [f, i, x, y]],
  ["frame,x,y", (f, x, y) => [f, x, y]],
])("a smaller last frame under %s is cut only if its end is missing", (header, row) => {
  const table = (last: number[]) =>
    `${header}\n${three((f) => rows(f, (...disk) => row(f, ...disk), f < 2 ? disks : last))}`;
  const lost = disks.filter((i) => i !== 7 && i !== 13);
  expect(positionsIn(table(lost)).at(-1)).toEqual(expected([2], lost)[0]);
  const { frames, notices } = framesOf(stored(table(disks.slice(0, -2))), GIVEN);
  expect([frames.length, notices.join()]).toEqual([2, expect.stringMatching(/cut short/)]);
});

test("a count above the rows tells of a cut, and a disk that only looks like one stays", () => {
  const plain = rows(0, (x, y) => `${x} ${y}`);
  expect(() => positionsIn(`30 40\n${plain}`)).toThrow(/cut short.*24 of 30/);
  expect(positionsIn(`30 4\n${plain}`)[0].slice(0, 2)).toEqual([30, 4]);
});

test("a fault in rows that were sorted is told by its own line", () => {
  const text = `particle,frame,x,y\n${byTrack((f, x, y, i) => [i, f, i === 9 && f === 1 ? "oops" : x, y])}`;
  expect(() => positionsIn(text)).toThrow(/Line 31 has "oops"/);
});

test("spots without a track keep their place in the frame, and match no other", () => {
  const { frames } = framesOf(stored("frame,TRACK_ID,x,y\n0,,1,1\n0,4,3,3\n1,None,1,1\n1,4,3,3\n"), GIVEN);
  expect(frames.map(({ ids }) => [...ids])).toEqual([
    [4, 1e9 + 2],
    [4, 1e9 + 4],
  ]);
  expect(frames[0].notices).toEqual([expect.stringMatching(/no track/)]);
});

test("a type keeps its radius in a frame that lacks another", () => {
  const path = stored("frame,type,x,y\n0,small,1,1\n0,big,5,5\n1,small,1,1\n1,small,5,5\n2,small,1,1\n2,big,5,5\n");
  const { frames } = framesOf(path, { ...GIVEN, radius: [0.7, 0.5] });
  expect(frames.map(({ configuration }) => [...configuration.radii]).slice(0, 2)).toEqual([
    [0.5, 0.7],
    [0.5, 0.5],
  ]);
  expect(frames[0].notices).toEqual([expect.stringMatching(/types big and small\. Their radii are 0\.7 and 0\.5/)]);
  expect(() => framesOf(path, { ...GIVEN, radius: [1, 2, 3] })).toThrow(/but 3 radii/);
  expect(() => framesOf(stored("1 1\n"), { ...GIVEN, radius: [1, 2] })).toThrow(/no types/);
});

test("a layer is thinner than half a radius", () => {
  const layer = (z: number) => framesOf(stored(`x y z\n1 1 7\n9 9 ${7 + z}\n`), { ...GIVEN, radius: 2 }).frames[0];
  expect(layer(0.99)).toMatchObject({ notices: [expect.stringMatching(/layer/)], columns: [{ name: "height" }] });
  expect(() => layer(1)).toThrow(/three-dimensional: z runs from 7 to 8/);
});

test("a field of view may lie anywhere, but must hold its disks", () => {
  const path = stored("x y\n1000 500\n1008 503\n");
  const open = (lx: number) => framesOf(path, { radius: 0.5, open: true, box: { lx, ly: 5 } }).frames[0];
  expect(open(10)).toMatchObject({ configuration: { open: true }, origin: [expect.closeTo(999), expect.closeTo(499)] });
  expect(() => open(5)).toThrow(/beyond a field of view/);
});

test("gzip that is cut gives its whole frames, and gzip that is damaged none", () => {
  const bytes = readFileSync(fixture("awkward", "gzip.lammpstrj.gz"));
  const { frames, notices } = framesOf(stored(bytes.subarray(0, -100)));
  expect([frames.length, notices[0]]).toEqual([2, expect.stringMatching(/gzip file was cut short/)]);
  const plain = gzipSync("x y\n1.5 2.5\n", { level: 0 });
  plain[plain.indexOf("1.5")] = "7".charCodeAt(0);
  expect(() => positionsIn(plain)).toThrow(/damaged gzip/);
});
