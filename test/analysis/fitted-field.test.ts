// A file with --open and no size: the disks themselves tell the field of view, whatever its shape.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeConfiguration } from "../../src/analysis/describe.js";
import { fieldOf } from "../../src/formats/field.js";
import { wrapped } from "../../src/geometry/box.js";
import {
  createWriter,
  openTrajectory,
  packingFraction,
  pairCorrelation,
  readConfiguration,
  Simulation,
  structureFactor,
} from "../../src/index.js";
import { systemOf } from "../../src/main/state/file-view.js";
import { range } from "../../src/support/lists.js";
import { scratchFolder } from "../support/cli.js";
import { estimate, seededRandom, sum, zLimit, zScore } from "../support/statistics.js";

const OPEN = { radius: 1, open: true };
const turned = (x: number, y: number, angle: number) => [
  x * Math.cos(angle) - y * Math.sin(angle),
  x * Math.sin(angle) + y * Math.cos(angle),
];
const SHAPES = {
  rectangle: (x: number, y: number) => Math.abs(x) < 38 && Math.abs(y) < 27,
  "turned rectangle": (x: number, y: number) => turned(x, y, 0.5).every((value, k) => Math.abs(value) < [34, 19][k]),
  circle: (x: number, y: number) => Math.hypot(x, y) < 38,
  ring: (x: number, y: number) => Math.hypot(x, y) < 38 && Math.hypot(x, y) > 14,
  L: (x: number, y: number) => Math.max(Math.abs(x), Math.abs(y)) < 38 && (x < 0 || y < 0),
};

const simulation = new Simulation({ lattice: "36x42", packingFraction: 0.655, method: "chains", seed: 1 });
simulation.advance(500);
const FLUID = range(4).map(() => {
  simulation.advance(100);
  const { positions, box } = simulation.configuration();
  const inside = wrapped(positions, box);
  return range(simulation.n).map((i) => [inside[2 * i] - 40, inside[2 * i + 1] - 40]);
});

function stored(frames: number[][][], inside = (_x: number, _y: number) => true): string {
  const path = join(scratchFolder(), "a.csv");
  const rows = frames.flatMap((points, frame) => points.filter(([x, y]) => inside(x, y)).map((at) => [frame, ...at]));
  writeFileSync(path, ["frame,x,y", ...rows, ""].join("\n"));
  return path;
}

function framesIn(path: string) {
  const trajectory = openTrajectory(path, OPEN);
  const frames = range(trajectory.frames).map((frame) => trajectory.read(frame));
  trajectory.close();
  return frames;
}

const meanOf = (values: ArrayLike<number>) => sum(Array.from(values)) / values.length;

test.each(Object.keys(SHAPES))("a fluid in a %s has its density, g = 1 far out, and no glare at small k", (shape) => {
  const frames = framesIn(stored(FLUID, SHAPES[shape]));
  const disks = frames.map(({ configuration }) => configuration);
  expect(
    new Set(frames.map(({ configuration: { box, area }, origin }) => JSON.stringify([box, area, origin]))).size,
  ).toBe(1);
  expect(meanOf(disks.map(packingFraction)) / 0.655).toBeCloseTo(1, 2);
  const far = disks.map((frame) => meanOf(pairCorrelation(frame, { cutoff: 27, bins: 9 }).g.slice(4)));
  expect(Math.abs(meanOf(far) - 1)).toBeLessThan(0.01);
  // The endless fluid has S(0) = 0.025, and the disks at a field's border add about as much.
  const smallK = (frame) => structureFactor(frame, { cutoff: 0.3, bins: 1 }).s[0];
  expect(meanOf(disks.map(smallK))).toBeLessThan(0.1);
  if (shape !== "rectangle") expect(smallK({ ...disks[0], area: undefined })).toBeGreaterThan(1);
  expect(systemOf(frames[0], "", "").system.packingFraction).toBe(packingFraction(disks[0]));
});

test.each(Object.keys(SHAPES))("a crystal in a %s has its density, and no defect at the rim", (shape) => {
  const sites = range(61 * 61).map((k) => {
    const [column, row] = [(k % 61) - 30, Math.floor(k / 61) - 30];
    return turned(2.2 * (column + row / 2), 2.2 * row * Math.sqrt(0.75), 0.2);
  });
  expect(describeConfiguration(readConfiguration(stored([sites], SHAPES[shape]), OPEN))).toMatchObject({
    packingFraction: expect.closeTo(Math.PI / (2.2 * 2.2 * Math.sqrt(0.75)), 3),
    defects: 0,
    phi6Voronoi: expect.closeTo(1, 9),
  });
});

test("the area of an ideal gas has no bias, though its large cells reach the border more often", () => {
  const areas = range(60).map((seed) => {
    const positions = Float64Array.from({ length: 1200 }, seededRandom(seed));
    return fieldOf([{ positions, radii: new Float64Array(600).fill(1e-4) }]).area;
  });
  expect(Math.abs(zScore(estimate(areas), 1))).toBeLessThan(zLimit(2));
  expect(Math.abs(zScore(estimate(areas), 0.96))).toBeGreaterThan(zLimit(2));
});

test.each(["gsd", "xyz", "dump", "csv"])("a round field keeps its density through %s", (extension) => {
  const frames = framesIn(stored(FLUID.slice(0, 2), SHAPES.circle));
  const path = join(scratchFolder(), `b.${extension}`);
  const writer = createWriter(path);
  for (const frame of frames) writer.write(frame);
  writer.close();
  expect(packingFraction(readConfiguration(path, OPEN))).toBeCloseTo(packingFraction(frames[1].configuration), 9);
});

test("a file's own box is the field if the disks fill it, and a given one always", () => {
  const path = join(scratchFolder(), "a.xyz");
  const writer = createWriter(path);
  const { box, positions, radii } = simulation.configuration();
  writer.write({ configuration: { box, positions: wrapped(positions, box), radii } });
  writer.close();
  expect(packingFraction(readConfiguration(path, OPEN))).toBeCloseTo(0.655, 12);
  const given = readConfiguration(stored(FLUID, SHAPES.circle), { ...OPEN, box: { lx: 80, ly: 90 } });
  expect(describeConfiguration(given).area).toBe(7200);
});

test("a few disks tell no density", () => {
  const few = readConfiguration(
    stored(FLUID, (x, y) => Math.hypot(x, y) < 3),
    OPEN,
  );
  expect(describeConfiguration(few)).toMatchObject({ area: null, packingFraction: null, density: null, epsilon: null });
  expect(new Set(pairCorrelation(few).g)).toEqual(new Set([Number.NaN]));
});
