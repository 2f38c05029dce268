import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, scratchFile } from "./text-files.js";

function last(text: string) {
  const { positions, radii, box } = parse(text).frames.at(-1) ?? expect.unreachable();
  return { positions: [...positions], radii: radii && [...radii], box };
}

const SQUARE = "pp pp pp\n-2 8\n1 5\n-1 1";
const dump = (columns: string, rows: string[], box = SQUARE) =>
  `ITEM: TIMESTEP\n7\nITEM: NUMBER OF ATOMS\n${rows.length}\nITEM: BOX BOUNDS ${box}\nITEM: ATOMS ${columns}\n${rows.join("\n")}\n`;
const xyz = (comment: string, ...rows: string[]) => `${rows.length}\n${comment}\n${rows.join("\n")}\n`;

describe("LAMMPS dumps", () => {
  test.each([
    ["id x y", ["2 3 2", "1 13 -1"]],
    ["id xu yu zu", ["2 3 2 0.5", "1 13 -1 0.5"]],
    ["id x y ix iy", ["2 3 2 0 0", "1 3 3 1 -1"]],
    ["id xs ys ix iy", ["2 0.5 0.25 0 0", "1 0.5 0.5 1 -1"]],
    ["element ysu xsu", ["Ar -0.5 1.5", "Ar 0.25 0.5"]],
    ["x y xu yu", ["3 3 13 -1", "3 2 3 2"]],
  ])("%s", (columns, rows) => {
    expect(last(dump(columns, rows))).toEqual({ positions: [13, -1, 3, 2], box: { lx: 10, ly: 4, tilt: 0 } });
  });

  test.each([
    ["xy xz yz pp pp pp\n-2 10 2\n1 5 0\n-1 1 0", 2],
    ["xy xz yz pp pp pp\n-4 8 -2\n1 5 0\n-1 1 0", -2],
    ["abc origin pp pp pp\n10 0 0 -2\n2 4 0 1\n0 0 1 0", 2],
    ["pp pp\n-2 8\n1 5", 0],
  ])("the box %j", (box, tilt) => {
    expect(last(`ITEM: UNITS\nlj\nITEM: TIME\n0.1\n${dump("xs ys ix iy diameter", ["0.5 0.5 0 1 3"], box)}`)).toEqual({
      positions: [3 + 1.5 * tilt, 7],
      radii: [1.5],
      box: { lx: 10, ly: 4, tilt },
    });
  });
});

describe("XYZ", () => {
  test.each(["", "1 2", "# melt", "T = 300", "lattice = hex, N = 2"])(
    "a plain file with the comment %j has no box or sizes",
    (comment) => {
      expect(last(xyz(comment, "1 1 2 0 9", "1 3 4 0 9"))).toEqual({ positions: [1, 2, 3, 4] });
    },
  );

  test("a cell is turned onto the x axis, with its disks", () => {
    const { positions, box } = last(xyz('Lattice="0 10 0 -4 1 0 0 0 0"', "X -2 3 0"));
    expect({ positions, box }).toEqual({ positions: [3, 2], box: { lx: 10, ly: 4, tilt: 1 } });
  });

  test("a left-handed cell keeps its images", () => {
    expect(last(xyz("Lattice=[[10, 0, 0], [1, -4, 0], [0, 0, 1]]", "X 1 1 0")).box).toEqual({
      lx: 10,
      ly: 4,
      tilt: -1,
    });
  });

  test("properties come in any order", () => {
    const text = xyz("Properties=id:I:1:diameter:R:1:v:R:2:pos:R:2", "2 1 9 9 3 4", "1 3 9 9 1 2");
    expect(last(text)).toEqual({ positions: [1, 2, 3, 4], radii: [1.5, 0.5] });
  });
});

test.each([
  "1.5 -2\n3 4",
  "```csv\n\x1b[1mx,y\x1b[0m\n１．５,-2\n3,4\n```\n",
  "1,5 -2\n3 4\n",
  "1.5, -2\n3, 4\n",
  "1,5;-2\n;;\n3;4;\n",
  ",1.5,-2\n,3,4\n",
  "Run 5\n1.5 -2 # first\n3\t4\n",
  "# x y\n1.5,-2\n3,4\n",
  "# the x and y of each disk\n1.5 -2\n3 4\n",
  "Positions x y of the disks\n\nY X\n-2 1.5\n4 3\n",
  ",x,y\n0,1.5,-2\n1,3,4\n",
  'name,X (µm),Y (µm),note\n"a, b",1.5,-2\nc,3,4,fine\n',
  "x [mm] y [mm]\n0.15D+01 −2\n3 4\n",
  "sep=:\npos_x:pos_y\n1.5:-2\n3:4\n",
  "step id x y\n0 1 9 9\n5 2 3 4\n5 1 1.5 -2\n",
])("columns: %j", (text) => {
  expect(last(text)).toEqual({ positions: [1.5, -2, 3, 4] });
});

describe.each<[string, (text: string) => Uint8Array]>([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16 with a mark", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])("in %s", (_, encode) => {
  test.each(["", "# The positions of the particles in the first of the images, as they are in the notes\r\n"])(
    "the unit in a header is kept, under the title %j",
    (title) => {
      const [{ units, positions }] = parse(encode(`${title}x (µm);y (µm)\r\n1,5;2\r\n`)).frames;
      expect([units, ...positions]).toEqual(["µm", 1.5, 2]);
    },
  );

  test("a name is kept that comes after many rows of plain ASCII", () => {
    const [{ types }] = parse(encode(`x,y,type\n${"1,2,klein\n".repeat(5000)}3,4,groß\n`)).frames;
    expect(types?.names).toEqual(["groß", "klein"]);
  });
});

test("a box that isn't periodic is marked so", () => {
  const periodic = (text: string) => parse(text).frames[0].periodic;
  expect(periodic(dump("x y", ["1 2"], SQUARE.replace("pp pp", "pp fs")))).toEqual([true, false]);
  expect(periodic(xyz('Lattice="9 0 0 0 9 0 0 0 1" pbc="F T T"', "X 1 2 0"))).toEqual([false, true]);
  expect(periodic(dump("x y", ["1 2"], "pp pp ff\n0 9\n0 9\n0 1"))).toBeUndefined();
});

test.each([
  ["\n", /no disks/],
  ["x,y\n", /no disks/],
  ["Dear reader,\nhello\n", /Line 2 .* no rows/],
  ["# disks\n1 2 0.5\n", /Line 2 has 3 values.*header/],
  ["1 2\n3 4 5\n", /Line 2 has 3 values/],
  ["1.5 oops\n3 4\n", /Line 1 .*isn't x and y/],
  ["x y\noops 2\n3 4\n", /Line 2 has "oops" for x/],
  ["# x y r\n? 2 1\n3 4 1\n", /Line 2 .*between the header and the rows/],
  ["a,b,c,x,y\nA,B,C,,2\nA,B,C,3,4\n", /Line 2 .*between the header and the rows/],
  ["frame,x,y\n0,1,2\n0\n0,3,4\n", /Line 3 has no value for x/],
  [dump("x y", ["nan nan"]), /Line 10 has "nan" for x/],
  ["x,y\n1,2\n#N/A,4\n", /Line 3 has "#N\/A"/],
  ["x,y\n1,5,2,5\n", /Line 2 .*semicolons/],
  ["x;y\n1,5;2\n1.234;4\n", /Line 3 .*decimal sign/],
  ["x;y\n1.234,5;2\n", /Line 2 .*thousands/],
  ["x,y,r\n1,2,1\n3,4,\n", /Line 3 has no value for the radius/],
  ["frame,x,y\n0,1,2\n#N/A,3,4\n", /Line 3 has "#N\/A" for the frame/],
  ["frame,x,y\n?,1,2\n0,3,4\n", /Line 2 has "\?" for the frame/],
  ["n\tx\ty\n1\tabout 1\t2\n2\t3\t4\n3\t5\t6\n", /Line 2 has "about 1" for x/],
  ["x,y,x\n1,2,3\n", /Line 1 names two columns/],
  ["x,radius\n1,2\n", /Line 1 .*both x and y/],
  ["x (mm),y (mm),radius (µm)\n1,2,3\n", /Line 1 .*different units/],
  ["x y\n1e999 0\n", /Line 2 .*too large/],
  [xyz('Lattice="9 0 0 0 9 1 0 0 1"', "X 1 2 0"), /Line 2 .*three-dimensional/],
  [xyz('Lattice="9 0 0 3 0 0 0 0 1"', "X 1 2 0"), /Line 2 .*no area/],
  [dump("x y", ["1 2"], "xy xz yz pp pp pp\n0 9 0\n0 9 1\n0 1 0"), /three-dimensional/],
  [dump("id x y", ["1 1 2", "1 3 4"]), /Line 11 repeats the id 1 of line 10/],
  [dump("id vx vy", ["1 1 2"]), /Line 9 names no positions/],
  [dump("x y", ["1 2"]).replace("\n1\n", "\n2\n").repeat(2), /Line 11 starts an ITEM/],
  ["99999999999999\n\nX 0 0 0\n", /Line 1 .*at most/],
  ["4000000\n\nX 0 0 0\n", /cut short.*1 of 4000000/],
  ["x y\n1 2\n\0\x01\n", /Line 3 holds binary data/],
  ["x y\n1 2\0\n3.25 4.25\n5.25 6.25\n", /Line 2 holds binary data/],
])("%j is refused", (text, cause) => {
  expect(() => parse(text)).toThrow(cause);
});

test("an endless line is refused", () => {
  expect(() => parse("1 ".repeat(1e6))).toThrow(/Line 1 is longer/);
});

describe("rounding", () => {
  test.each(["0 0 1\n1.5 0 1", "0.0 0.0 1.0\n1.9 0.0 1.0", "1000.5 0.25 1\n1002.4 0.25 1", "100000 0 9\n100017 0 9"])(
    "the typed numbers %j are exact",
    (rows) => {
      const { position, radius } = parse(`x y radius\n${rows}\n`).frames[0].rounding;
      expect(position + radius).toBeLessThan(1e-9);
    },
  );

  const shortestFloat32 = (value: number) =>
    [6, 7, 8, 9].map((digits) => value.toPrecision(digits)).find((text) => Math.fround(+text) === Math.fround(value));
  test.each<[string, (value: number) => unknown, number]>([
    ["%.2f", (value) => value.toFixed(2), 5.1e-3],
    ["%.8f", (value) => value.toFixed(8), 5.1e-9],
    ["%g", (value) => +value.toPrecision(6), 6e-5],
    ["%.3e", (value) => value.toExponential(3), 5.1e-3],
    ["float32 in full", Math.fround, 4e-6],
    ["float32 as %.8f", (value) => Math.fround(value).toFixed(8), 4e-6],
    ["float32 at its shortest", (value) => shortestFloat32(Math.fround(value)), 5e-6],
    ["float64", String, 4e-14],
  ])("%s: the bound holds and is tight", (_, print, tight) => {
    const path = scratchFile();
    const holds = fc.property(fc.integer({ min: 0, max: 1e6 }), (phase) => {
      const exact = Array.from({ length: 60 }, (_, k) => 30 * Math.sin(phase + k * k));
      const text = exact.map((value, k) => `${print(value)}${k % 2 ? "\n" : " "}`).join("");
      const { positions, rounding } = parse(text, path).frames[0];
      expect(Math.max(...exact.map((value, k) => Math.abs(value - positions[k])))).toBeLessThanOrEqual(
        rounding.position,
      );
      expect(rounding.position).toBeLessThan(tight);
    });
    fc.assert(holds, { seed: 1, numRuns: 30 });
  });

  test("scaled coordinates count times the box, and a diameter by half", () => {
    const { rounding } = parse(dump("xs ys diameter", ["0.123456 0.5 1.12246"])).frames[0];
    // Half of the last digit, and float32's unit, since six digits can't rule that out.
    expect(rounding.position).toBeCloseTo(10 * (5e-7 + 0.5 * 2 ** -23), 12);
    expect(rounding.radius).toBeCloseTo((5e-6 + 1.12246 * 2 ** -23) / 2, 12);
  });
});
