// One movie, as trackers and scripts save it. No frame and no track may get lost on the way.
import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range, shuffle } from "../../src/support/lists.js";
import { framesOf, stored } from "../support/files.js";
import { seededRandom } from "../support/statistics.js";

const GIVEN = { radius: 1, open: true };
const [FRAMES, DISKS] = [6, 20];
const random = seededRandom(1);
const jitter = () => Math.round(400 * random()) / 1000;
/** By frame. Tracks start late, end early and have gaps. `n` counts the points of a track. */
const spots = range(FRAMES)
  .flatMap((f) =>
    range(DISKS).map((i) => ({ f, i, x: 3 + 5 * (i % 5) + jitter(), y: 2 + 5 * Math.floor(i / 5) + jitter() })),
  )
  .filter(({ f, i }) => (i + 2 * f) % 7 !== 3)
  .map((spot, k, all) => ({ ...spot, n: all.slice(0, k).filter(({ i }) => i === spot.i).length + 1 }));
type Spot = (typeof spots)[number];
const byTrack = spots.toSorted((a, b) => a.i - b.i);
const everyPlace = range(FRAMES * DISKS).map((k) => {
  const [f, i] = [Math.floor(k / DISKS), k % DISKS];
  return spots.find((spot) => spot.f === f && spot.i === i) ?? { f, i, n: 0, x: Number.NaN, y: Number.NaN };
});

const table = (header: string, rows: Spot[], row: (spot: Spot, k: number) => unknown) =>
  `${header}\n${rows.map((spot, k) => `${row(spot, k)}\n`).join("")}`;
const padded = (...cells: unknown[]) =>
  cells.map((cell, k) => (k ? `${cell}`.padStart(20) : `${cell}`.padEnd(3))).join("");
const light = () => Math.floor(12 * random());

/** Each frame's disks as their track, counted from the first, and their place. */
function tracksIn(content: string | Uint8Array, options = {}) {
  const { frames } = framesOf(stored(content), { ...GIVEN, ...options });
  const first = frames[0].ids?.[0] ?? 1;
  return frames.map(({ ids, configuration: { positions } }) =>
    range(positions.length / 2).map((k) => [(ids?.[k] ?? k + 1) - first, positions[2 * k], positions[2 * k + 1]]),
  );
}
const TRACKS = range(FRAMES).map((frame) => spots.filter(({ f }) => f === frame).map(({ i, x, y }) => [i, x, y]));

test.each(
  Object.entries({
    "a # in two titles": table("Track #,x,y,Spot # in frame,Frame #", byTrack, ({ f, i, x, y }) => [i, x, y, 1, f]),
    "a # in a cell": table("name,x,y,frame,particle", spots, ({ f, i, x, y }) => [`spot #${i}`, x, y, f, i]),
    "a # between spaces": table("particle Frame # x y", byTrack, ({ f, i, x, y }) => `${i} ${f} ${x} ${y}`),
    "titles of two words": table("Track n° Slice no. X Y", byTrack, ({ f, i, x, y }) => `${i} ${f} ${x} ${y}`),
    "row names before a time": table("t mass id x y", spots, ({ f, i, x, y }, k) => `${k} ${f} 0.5 ${i} ${x} ${y}`),
    "a # that starts a title": table("x\ty\t# near\tframe\ttrack", spots, ({ f, i, x, y }) =>
      [x, y, 6, f, i].join("\t"),
    ),
    "comments after rows": table("frame,id,x,y # in µm, by eye", spots, ({ f, i, x, y }) => `${[f, i, x, y]} # a, b`),
    "R's write.table": table(
      '"x" "y" "frame" "particle"',
      byTrack,
      ({ f, i, x, y }, k) => `"${k + 1}" ${x} ${y} ${f} ${i}`,
    ),
    "R's, without quotes": table("frame\tparticle\tx\ty", spots, ({ f, i, x, y }, k) => [k + 1, f, i, x, y].join("\t")),
    "R's, with commas": table("x,y,frame,particle", spots, ({ f, i, x, y }, k) => [999 - k, x, y, f, i]),
    "pandas's to_string": table(padded("", "Frame number", "x", "y", "track"), byTrack, ({ f, i, x, y }, k) =>
      padded(k, f, x, y, i),
    ),
    "pandas's, with a named index": table(
      `${padded("", "x", "y", "particle")}\n${"frame".padEnd(63)}`,
      spots,
      ({ f, i, x, y }) => padded(f, x, y, i),
    ),
    "Fiji's Manual Tracking": table(" \tTrack n°\tSlice n°\tX\tY", byTrack, ({ f, i, x, y }, k) =>
      [k, i, f, x, y].join("\t"),
    ),
    MTrackJ: table("Nr,TID,PID,x [µm],y [µm],t [sec]", byTrack, ({ f, i, n, x, y }, k) => [k, i, n, x, y, f / 2]),
    "a frame that is 1 throughout": table("Frame,Slice,id,x,y", spots, ({ f, i, x, y }) => [1, f, i, x, y]),
    "an unknown title for the frame": table("I,Bild,particle,x,y", byTrack, ({ f, i, x, y }) => [light(), f, i, x, y]),
    "an unknown title for the track": table("t,I,bead,x,y", byTrack, ({ f, i, x, y }) => [f / 4, light(), i, x, y]),
    "unknown titles for both": table("Teilchen;Zeit;x;y;I", byTrack, ({ f, i, x, y }) =>
      [i, f / 2, x, y, light()].join(";"),
    ),
    "ids that only count the rows": table("id,bead,frame,x,y", spots, ({ f, i, x, y }, k) => [
      k - spots.findIndex((spot) => spot.f === f),
      i,
      f,
      x,
      y,
    ]),
    "an id for each spot": table("ID,cell,frame,x,y", spots, ({ f, i, x, y }, k) => [k, i, f, x, y]),
    "names of images and tracks": table("file,track,x,y", byTrack, ({ f, i, x, y }) => [
      `a1_${f + 8}.tif`,
      `Track_${i}`,
      x,
      y,
    ]),
    "times of day": table("timestamp,id,x,y", byTrack, ({ f, i, x, y }) => [`2024-03-01 10:00:0${f}.5`, i, x, y]),
    "NaN for lost disks": table("frame,particle,x,y,type", everyPlace, ({ f, i, x, y }) => [
      f,
      i,
      x,
      y,
      x ? "A" : "nan",
    ]),
    "empty cells for them": table("particle,frame,x,y", everyPlace.toReversed(), ({ f, i, x, y }) => [
      i,
      f,
      x || "",
      y || "",
    ]),
    "NA for them, and no ids": table("frame x y", everyPlace, ({ f, x, y }) => `${f} ${x || "NA"} ${y || "NA"}`),
    "NaN in blocks without a header": table("", everyPlace, ({ i, x, y }) => `${i ? "" : "\n"}${x} ${y}`),
    "a row of NaN above each track": table(
      "x,y,frame,track",
      byTrack,
      ({ f, i, n, x, y }) => `${n === 1 ? "NaN,NaN,NaN,NaN\n" : ""}${[x, y, f, i]}`,
    ),
    "line breaks in cells": table('"note\n(free)",frame,id,x,y,more', byTrack, ({ f, i, x, y }) => [
      i % 3 ? "" : '"a, ""b""\r\n\r\n# c"',
      f,
      i,
      x,
      y,
      '"1\n2"',
    ]),
    "ditto marks": table("frame,id,x,y,note", spots, ({ f, i, x, y }) => [f, i, x, y, '"']),
  }),
)("%s", (_, text) => {
  expect(tracksIn(text)).toEqual(TRACKS);
});

test("what is guessed or passed over is told", () => {
  const text = table("bead,Bild,x,y,mass", byTrack, ({ f, i, x, y }) => [i, f, x, y, random()]);
  expect(framesOf(stored(text), GIVEN).notices.slice(0, 3)).toEqual([
    expect.stringMatching(/depends on the column "mass"\./),
    expect.stringMatching(/"Bild" is taken for the frame/),
    expect.stringMatching(/"bead" is taken for the track/),
  ]);
  expect(tracksIn(text, { columns: ["a", "b", "x", "y", "c"] })).toHaveLength(1);
});

test("labels keep the frames' numbers and times", () => {
  const clocks = (label: (f: number) => string, title: string) =>
    framesOf(stored(table(`${title},x,y`, spots, ({ f, x, y }) => [label(f), x, y])), GIVEN).frames.map(
      ({ step, time }) => time ?? step,
    );
  expect(clocks((f) => `run2_${f * f}.png`, "image")).toEqual([0n, 1n, 4n, 9n, 16n, 25n]);
  expect(clocks((f) => `9:59:${57 + f / 2}`, "time")).toEqual([0, 0.5, 1, 1.5, 2, 2.5]);
  expect(clocks((f) => `${f / 2}`, "Zeit")).toEqual([0, 0.5, 1, 1.5, 2, 2.5]);
});

test("frames that a resumed job wrote again stay apart", () => {
  const rows = [...spots.filter(({ f }) => f < 4), ...spots.filter(({ f }) => f >= 2)];
  for (const title of ["id", "nothing"]) {
    const { frames, notices } = framesOf(
      stored(table(`step,${title},x,y`, rows, ({ f, i, x, y }) => [f, i, x, y])),
      GIVEN,
    );
    expect(frames.map(({ step }) => Number(step))).toEqual([0, 1, 2, 3, 2, 3, 4, 5]);
    expect(notices.join()).toMatch(/come a second time/);
  }
});

test.each([
  [table("particle,x,y", byTrack, ({ i, x, y }) => [i, x, y]), /Line 2 shares its track/],
  [table("particle,a,b,x,y", byTrack, ({ f, i, n, x, y }) => [i, n, f, x, y]), /column "a" or "b" may tell apart/],
  ["frame,x0,y0,x1,y1,x2,y2\n0,1,1,3,3,5,5\n", /Line 1 .*several disks/],
  ["x,y,x.1,y.1\n1,1,3,3\n", /Line 1 .*several disks/],
  [table("id x y", spots.slice(0, 9), ({ i, x, y }) => `${i} ${x} ${y} 0.5`), /Line 2 has 4 values/],
  [table("x y", spots.slice(0, 9), ({ i }) => `${i} ${i} 1`), /Line 2 has 3 values/],
])("a table in doubt is refused: %#", (text, cause) => {
  expect(() => tracksIn(text)).toThrow(cause);
});

test("no column of a single frame passes for the frame", () => {
  const path = stored("");
  const single = fc.property(
    fc.integer(),
    fc.integer({ min: 4, max: 300 }),
    fc.integer({ min: 2, max: 40 }),
    (seed, n, kinds) => {
      const draw = seededRandom(seed);
      const order = Int32Array.from(range(n));
      shuffle(order, draw);
      const rows = [...order].map((i) => [99 * draw(), 99 * draw(), i % kinds, Math.floor(kinds * draw()), i]);
      writeFileSync(path, `x,y,a,b,c\n${rows.join("\n")}\n`);
      return framesOf(path, { ...GIVEN, radius: 0.01 }).frames.length === 1;
    },
  );
  fc.assert(single, { seed: 1, numRuns: 200 });
});

describe(".npy", () => {
  function npy(descr: string, shape: number[], data: Buffer[], fortran = "False") {
    const header = `{'descr': ${descr}, 'fortran_order': ${fortran}, 'shape': (${shape.join(", ")},), }`.padEnd(246);
    return Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\xf6\x00${header}`, "latin1"), ...data]);
  }
  const doubles = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer);
  const columns = ["x", "y", "t", "id"];
  const records = (rows: Spot[]) =>
    npy(
      "[('pos', '<f8', (2,)), ('species', '<U2'), ('', '|V3'), ('Frame', '>i2'), ('particle', '|u1'), ('half', '<f2')]",
      [rows.length],
      rows.flatMap(({ f, i, x, y }) => [doubles(x, y), Buffer.of(66, 0, 0, 0, 0, 0, 0, 0, 9, 9, 9, 0, f, i, 0, 0)]),
    );

  test("records with vectors, texts and padding", () => {
    expect(tracksIn(records(byTrack))).toEqual(TRACKS);
    const { frames } = framesOf(stored(records(spots)), GIVEN);
    expect(frames[5]).toMatchObject({ step: 5n, types: { names: ["B"] }, omitted: ["the text in half"] });
    expect(() => tracksIn(records(spots).subarray(0, -1))).toThrow(/cut short/);
    expect(() => tracksIn(npy("[('x', '|O'), ('y', '<f8')]", [1], []))).toThrow(/objects/);
    expect(() => tracksIn(npy("[('x', '<f8'), ('y', '<f8')]", [2], [doubles(1, 2, 3, 1e200)]))).toThrow(/Row 1 has/);
  });

  test("records for each frame and disk", () => {
    const data = everyPlace.map(({ x, y }) => doubles(x, y));
    expect(tracksIn(npy("[('x', '<f8'), ('y', '<f8')]", [FRAMES, DISKS], data))).toEqual(TRACKS);
  });

  test("a plain table, by rows or by columns", () => {
    const rows = byTrack.map(({ f, i, x, y }) => [x, y, f, i]);
    const [across, down] = [rows.flat(), range(4).flatMap((k) => rows.map((row) => row[k]))].map((all) => [
      doubles(...all),
    ]);
    expect(tracksIn(npy("'<f8'", [rows.length, 4], across), { columns })).toEqual(TRACKS);
    expect(tracksIn(npy("'<f8'", [rows.length, 4], down, "True"), { columns })).toEqual(TRACKS);
    expect(tracksIn(npy("'<f8'", [4, rows.length], down), { columns })).toEqual(TRACKS);
  });
});
