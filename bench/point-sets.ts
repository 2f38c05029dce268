// Disks of radius 1 that are spread in the ways that defeat a grid or a triangulation. The tests use them too.

import { scrambled } from "../src/geometry/kd-tree.js";
import type { Box, Configuration } from "../src/index.js";

type Place = (i: number) => [x: number, y: number];

const SPACING = 2.4;
const uniform = (k: number): number => scrambled(k) / 2 ** 32;
const square = (side: number): Box => ({ lx: side, ly: side, tilt: 0 });
const columnsFor = (n: number): number => Math.ceil(Math.sqrt(n));
const sideFor = (n: number): number => SPACING * columnsFor(n);

function disks(n: number, box: Box, place: Place): Configuration {
  const positions = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) positions.set(place(i), 2 * i);
  return { box, positions, radii: new Float64Array(n).fill(1) };
}

/** Site i of a square block of n, shaken too little to overlap. */
function site(i: number, n: number, offset = 0): [number, number] {
  const columns = columnsFor(n);
  const [x, y] = [i % columns, Math.floor(i / columns)];
  return [offset + SPACING * x + 0.39 * uniform(2 * i), offset + SPACING * y + 0.39 * uniform(2 * i + 1)];
}

function hugeAmongTiny(n: number): Configuration {
  const side = sideFor(n);
  const configuration = disks(n, square(4 * side), (i) => (i === 0 ? [2.1 * side, side / 2] : site(i, n)));
  configuration.radii[0] = side;
  return configuration;
}

export function evenlySpread(n: number): Configuration {
  return disks(n, square(sideFor(n)), (i) => site(i, n));
}

export const POINT_SETS: Record<string, (n: number) => Configuration> = {
  "a cluster and a far outlier": (n) => disks(n, square(2e6), (i) => (i === 0 ? [1e6, 1e6] : site(i, n))),
  "two far clusters": (n) => disks(n, square(2e6), (i) => site(i >> 1, n / 2, i % 2 ? 7e5 : 0)),
  "a half-empty box": (n) => disks(n, square(1.4 * sideFor(n)), (i) => site(i, n)),
  "a horizontal line": (n) => disks(n, square(SPACING * n), (i) => [SPACING * i, 5]),
  "a vertical line": (n) => disks(n, square(2 * SPACING * n), (i) => [5, SPACING * i]),
  "a diagonal line": (n) => disks(n, square(1.7 * n), (i) => [1.7 * i, 1.7 * i]),
  "a ring": (n) =>
    disks(n, square(n), (i) => [0.4 * n * Math.cos((2 * Math.PI * i) / n), 0.4 * n * Math.sin((2 * Math.PI * i) / n)]),
  "a thin box": (n) => disks(n, { lx: 50 * n, ly: 2.5, tilt: 0 }, (i) => [50 * i + 47 * uniform(i), uniform(n + i)]),
  "a thin, tilted box": (n) =>
    disks(n, { lx: 6 * n, ly: 2.5, tilt: 3 * n }, (i) => [2.9 * i + 0.5 * uniform(i), uniform(n + i)]),
  "a huge disk among tiny ones": hugeAmongTiny,
  "every disk twice": (n) => disks(n, square(sideFor(n / 2)), (i) => site(i >> 1, n / 2)),
  // About the largest that is still analysed.
  "a heap among others": (n) =>
    disks(n, square(sideFor(n)), (i) => (i * i < 48 * n ? [5 + uniform(2 * i), 5 + uniform(2 * i + 1)] : site(i, n))),
  "a heap": (n) => disks(n, square(sideFor(n)), (i) => [5 + 0.01 * uniform(2 * i), 5 + 0.01 * uniform(2 * i + 1)]),
  "all at one point": (n) => disks(n, square(sideFor(n)), () => [5, 5]),
};
