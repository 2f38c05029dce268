// The library refuses what is no configuration, and has no value for what rests on too little.
import { expect, test } from "vitest";
import { describeConfiguration } from "../../src/analysis/describe.js";
import { measureDisks } from "../../src/analysis/per-disk.js";
import { meanPartialCorrelations } from "../../src/analysis/structure/partials.js";
import * as hexcage from "../../src/index.js";
import { packing } from "../support/configurations.js";

const sound = packing({ columns: 5, rows: 6, epsilon: 0.2 });
const { box, positions, radii } = sound;
const OF_POINTS = [
  hexcage.phi6Voronoi,
  hexcage.voronoiNeighbours,
  hexcage.pairCorrelation,
  hexcage.orientationalCorrelation,
  hexcage.longRangeOrientation,
  hexcage.structureFactor,
];
const OF_DISKS = [
  hexcage.phi6,
  hexcage.phi6Real,
  hexcage.packingFraction,
  hexcage.minGap,
  hexcage.pressure,
  hexcage.freeAreaDistribution,
  hexcage.cageRelative,
];
const NO_POINTS = [
  undefined,
  { positions, radii },
  { box, radii },
  { ...sound, box: { lx: box.lx, ly: box.ly } },
  { ...sound, box: { ...box, lx: -1 } },
  { ...sound, box: { ...box, ly: "12" } },
  { ...sound, positions: positions.with(7, Number.NaN) },
  { ...sound, positions: positions.with(7, Number.NaN), open: true },
  { ...sound, positions: positions.with(0, Infinity) },
  { ...sound, positions: positions.slice(1) },
  { box, positions: new Float64Array(), radii: new Float64Array() },
];
const NO_DISKS = [undefined, radii.slice(1), radii.with(3, Number.NaN), radii.with(3, -1), radii.with(3, 1e9)];

test.each([...OF_POINTS, ...OF_DISKS].map((measure) => [measure.name, measure]))(
  "%s refuses nonsense",
  (_, measure) => {
    const others = OF_DISKS.includes(measure) ? NO_DISKS.map((bad) => ({ ...sound, radii: bad })) : [];
    for (const given of [...NO_POINTS, ...others]) expect(() => measure(given)).toThrow(hexcage.InputError);
    expect(measure(sound)).toBeDefined();
  },
);

test("so do the functions of displacements and of shadows", () => {
  const { msd, withoutDrift, selfScattering, cageRelative, freeArea, sampleFreeRegion, InputError } = hexcage;
  for (const measure of [msd, withoutDrift, selfScattering, cageRelative(sound)])
    for (const bad of [undefined, new Float64Array(), positions.slice(1), positions.with(3, Number.NaN)])
      expect(() => measure(bad)).toThrow(InputError);
  expect(() => selfScattering(positions, Number.NaN)).toThrow(InputError);
  for (const bad of [undefined, ["abc"], [[2, Number.NaN, 2]], [[2, 0]]]) {
    expect(() => freeArea(0.15, bad)).toThrow(InputError);
    expect(() => sampleFreeRegion(0.15, bad, { count: 1 })).toThrow(InputError);
  }
});

test("one bond has no order, and one disk no structure", () => {
  const wide = { lx: 20, ly: 20, tilt: 0 };
  const dimer = { box: wide, positions: Float64Array.of(1, 1, 3.1, 1, 9, 9), radii: Float64Array.of(1, 1, 1) };
  expect([hexcage.phi6(dimer), hexcage.phi6Real(dimer)]).toEqual([null, null]);
  const one = { box: wide, positions: Float64Array.of(1, 1), radii: Float64Array.of(1) };
  expect(describeConfiguration(one)).toMatchObject({ phi6: null, phi6Voronoi: null, defects: null });
  expect(describeConfiguration({ ...one, open: true })).toMatchObject({ defects: null, minGap: null });
  expect(new Set([...hexcage.pairCorrelation(one).g, ...hexcage.structureFactor(one).s])).toEqual(
    new Set([Number.NaN]),
  );
  expect(measureDisks({ ...dimer, open: true }).columns[3].values).toEqual(new Float64Array(3).fill(Number.NaN));
  const types = { names: ["a", "b"], ofDisks: Uint32Array.of(0, 0, 1) };
  const { curves } = meanPartialCorrelations([{ configuration: dimer, types }]);
  expect(curves.map((curve) => curve.types.join(""))).toEqual(["aa", "ab"]);
});
