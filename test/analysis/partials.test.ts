import { expect, test } from "vitest";
import { partialFigure } from "../../src/analysis/structure/figures.js";
import { meanPartialCorrelations } from "../../src/analysis/structure/partials.js";
import type { TypedFrame } from "../../src/analysis/structure/type-pairs.js";
import { pairCorrelation } from "../../src/index.js";
import { estimate, seededRandom, worst, zLimit, zScore } from "../support/statistics.js";

/** 20, 30 and 50 disks of the three types. */
function gas(seed: number, open?: true): TypedFrame {
  const positions = Float64Array.from({ length: 200 }, seededRandom(seed));
  return {
    configuration: { box: { lx: 1, ly: 1, tilt: 0 }, positions, radii: new Float64Array(100).fill(0.001), open },
    types: { names: ["a", "b", "c"], ofDisks: new Uint32Array(100).map((_, i) => (i < 20 ? 0 : i < 50 ? 1 : 2)) },
  };
}
const COUNTS = { a: 20, b: 30, c: 50 };

test.each([undefined, true] as const)("the partials add up to g(r), with open = %s", (open) => {
  const frame = gas(1, open);
  const { r, curves } = meanPartialCorrelations([frame], {});
  const total = pairCorrelation(frame.configuration);
  expect(r).toEqual(total.r);
  const errors = Array.from(total.g, (value, bin) =>
    curves.reduce(
      (left, { types: [a, b], g }) => left - ((a === b ? 1 : 2) * COUNTS[a] * COUNTS[b] * g[bin]) / 1e4,
      value,
    ),
  );
  expect(worst(errors)).toBeLessThan(1e-12);
});

test("an ideal mixture has 1 between types and 1 − 1/N_a within one, but not if the types keep apart", () => {
  const offBy = (frameOf: (seed: number) => TypedFrame) => {
    const samples = Array.from(
      { length: 100 },
      (_, seed) => meanPartialCorrelations([frameOf(seed)], { bins: 2 }).curves,
    );
    return worst(
      samples[0].flatMap(({ types: [a, b] }, k) =>
        [0, 1].map((bin) =>
          zScore(estimate(samples.map((curves) => curves[k].g[bin])), a === b ? 1 - 1 / COUNTS[a] : 1),
        ),
      ),
    );
  };
  expect(offBy(gas)).toBeLessThan(zLimit(12));
  const demixed = (seed: number) => {
    const frame = gas(seed);
    for (let i = 0; i < 20; i++) frame.configuration.positions[2 * i] *= 0.7;
    return frame;
  };
  expect(offBy(demixed)).toBeGreaterThan(zLimit(12));
});

test("types are matched by name, and a curve is the mean over the frames that have its types", () => {
  const [first, second] = [gas(1), gas(2)];
  second.types = { names: ["d", "b", "a", "unused"], ofDisks: second.types.ofDisks };
  const curvesOf = (...frames: TypedFrame[]) =>
    Object.fromEntries(
      meanPartialCorrelations(frames, { bins: 5 }).curves.map(({ types, g }) => [types.toSorted().join(""), g]),
    );
  const [one, other, both] = [curvesOf(first), curvesOf(second), curvesOf(first, second)];
  expect(Object.keys(both)).toEqual(["aa", "ab", "ac", "ad", "bb", "bc", "bd", "cc", "dd"]);
  expect(both.ab).toEqual(one.ab.map((value, bin) => (value + other.ab[bin]) / 2));
  expect([both.ac, both.ad]).toEqual([one.ac, other.ad]);
});

test("the figure has a curve for each two types", () => {
  const { name, curves } = partialFigure(meanPartialCorrelations([gas(1)], {}), "µm");
  expect(name).toBe("partial-pair-correlation");
  expect(curves.map(({ label }) => label)).toEqual(["a–a", "a–b", "a–c", "b–b", "b–c", "c–c"]);
});

test("no frame, or a type without a name, is refused", () => {
  expect(() => meanPartialCorrelations([], {})).toThrow(/no frame/);
  const frame = gas(1);
  frame.types.names = ["a", "b"];
  expect(() => meanPartialCorrelations([frame], {})).toThrow(/Disk 50 has the type 2/);
});
