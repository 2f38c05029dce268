// The less usual ways in which simulations write their disks.
import { describe, expect, test } from "vitest";
import { parse } from "./text-files.js";

const frameIn = (text: string) => {
  const { positions, radii, box, notices } = parse(text).frames.at(-1) ?? expect.unreachable();
  return { positions: [...positions], radii: radii && [...radii], box, notices };
};
const BOX = { lx: 10, ly: 4, tilt: 0 };

describe("LAMMPS data files", () => {
  const data = (style: string, rows: string[], box = "0 10 xlo xhi\n0 4 ylo yhi") =>
    `title\n\n2 atoms\n1 atom types\n${box}\n\nAtoms # ${style}\n\n${rows.join("\n")}\n`;

  test.each([
    ["hybrid", "1 1 1 2 0 0.5 1 0.3", "2 1 13 3 0 0.5 1 0.3", undefined],
    ["hybrid", "1 1 1 2 0 0.5 1 0 0 0", "2 1 3 3 0 0.5 1 1 0 0", undefined],
    ["hybrid dipole sphere", "1 1 1 2 0 0 1 0 0 3 1", "2 1 13 3 0 0 1 0 0 1 1", [1.5, 0.5]],
    ["bpm/sphere", "1 7 1 3 1 1 2 0 0 0 0", "2 7 1 1 1 3 3 0 1 0 0", [1.5, 0.5]],
    ["ellipsoid", "1 1 0 1 1 2 0", "2 1 0 1 13 3 0", undefined],
    ["sphere/kk", "1 1 3 1 1 2 0", "2 1 1 1 13 3 0", [1.5, 0.5]],
    ["id type radius x y", "1 1 1.5 1 2", "2 1 0.5 13 3", [1.5, 0.5]],
  ])("of the style %s: %s", (style, first, second, radii) => {
    expect(frameIn(data(style, [first, second]))).toEqual({ positions: [1, 2, 13, 3], radii, box: BOX });
  });

  test("with a box of vectors, which image flags count", () => {
    const text = data("atomic", ["1 1 -2 3 0 0 0 0", "2 1 -1 1 0 1 0 0"], "0 10 0 avec\n-4 1 0 bvec\n0 0 1 cvec");
    expect(frameIn(text)).toEqual({ positions: [3, 2, 11, 1], box: { ...BOX, tilt: 1 } });
  });

  test("two in one are refused", () => {
    expect(() => parse(data("atomic", ["1 1 1 2 0", "2 1 3 3 0"]).repeat(2))).toThrow(/second section Atoms/);
  });
});

test.each([
  ["&2\n10 4 0\nA 1 1 0 0.5\nB 8 3.5 0 1\n", undefined],
  ["2\n10 4 1\na 1 1 0 0.5 9\nb 8 3.5 0 1 9\n", undefined],
  ["2\n10 4\na 1 1 0.5\nb 8 3.5 1\n", undefined],
  ["2\n10 4 1\nA 1 1 0 0.5\nB 8 3.5 0 1\n", /is taken for the box, and column 5 for the radius/],
  ['2\nLattice="10 0 0 0 4 0" Properties=":species:S:1::coords:R:2:Radius:R:1"\nA 1 1 0.5\nB 8 3.5 1\n', undefined],
])("%j tells its box and sizes", (text, notice) => {
  const { notices, ...frame } = frameIn(text.replace("10 ", "9 ") + text);
  expect(frame).toEqual({ positions: [1, 1, 8, 3.5], radii: [0.5, 1], box: BOX });
  expect(notices ?? []).toEqual(notice ? [expect.stringMatching(notice)] : []);
});

test("a step, a time and an energy in a comment are no box", () => {
  expect(frameIn("2\n100 0.5 3\nC 1 1 0 0.5\nC 8 3.5 0 1\n")).toEqual({ positions: [1, 1, 8, 3.5] });
});
