// How many pairs a cutoff takes in, known before they are visited: so that no request runs for hours in silence.
import { boxWidth, leastTilted } from "../../geometry/box.js";
import { scrambled } from "../../geometry/kd-tree.js";
import { forEachPair } from "../../geometry/pairs.js";
import { shortestPeriod } from "../../geometry/unit-cell.js";
import { InputError } from "../../support/errors.js";
import { checkCutoff, meanSpacing, type Points } from "./options.js";

const DEFAULT_SPACINGS = 10;
/** The first is a minute's work. More are visited only where there are disks enough for them without any image. */
const [MANY_PAIRS, MOST_PAIRS] = [2.5e9, 1e11];
/** For a default cutoff. Evenly spread disks have 157 each, and the second number takes a fraction of a second. */
const [USUAL_PAIRS_PER_DISK, FEW_PAIRS] = [500, 1e7];
const SAMPLE_SIZE = 2000;
/** Of a cutoff, after which float64 tells no distances apart. */
const HALVINGS = 60;

/** The diameter of the largest circle that fits in the box. */
function narrowestSide({ box: given, open }: Points): number {
  const box = open ? given : leastTilted(given);
  return Math.min(boxWidth(box), box.ly);
}

export function halfTheBox(points: Points): number {
  return narrowestSide(points) / 2;
}

/**
 * The cutoff, halved until it takes in no more than `most` pairs by the count in a sample. The mean density would miss
 * a cluster. It looks no farther than half the box, beyond which the mean density does tell.
 */
function halvedToFit(points: Points, cutoff: number, most: number): number {
  const n = points.positions.length / 2;
  if ((n * n) / 2 <= most) return cutoff;
  const stride = Math.ceil(n / SAMPLE_SIZE);
  const positions = new Float64Array(2 * Math.floor(n / stride)).map(
    (_, k) => points.positions[2 * ((k >> 1) * stride + (scrambled(k >> 1) % stride)) + (k & 1)],
  );
  const byHalvings = new Float64Array(HALVINGS + 1);
  let pairs = 0;
  forEachPair(
    { ...points, positions },
    points.open ? cutoff : Math.min(cutoff, halfTheBox(points)),
    (_i, _j, dx, dy) => {
      byHalvings[Math.min(HALVINGS, Math.floor(Math.log2((cutoff * cutoff) / (dx * dx + dy * dy)) / 2))]++;
      pairs++;
    },
  );
  for (let halvings = 0; halvings < HALVINGS; pairs -= byHalvings[halvings++])
    if (pairs * stride * stride <= most) return cutoff / 2 ** halvings;
  throw new InputError(
    "The disks are heaped on each other: so many centres coincide that no cutoff keeps the pairs few.",
  );
}

/** Ten mean spacings, or half the box if that is less. In a cluster it is shorter, so as to cost about as much. */
export function defaultDistance(points: Points): number {
  const cutoff = Math.min(DEFAULT_SPACINGS * meanSpacing(points), halfTheBox(points));
  return halvedToFit(points, cutoff, Math.max(FEW_PAIRS, (USUAL_PAIRS_PER_DISK * points.positions.length) / 2));
}

export function checkDistance(points: Points, cutoff: number): void {
  const n = points.positions.length / 2;
  const most = Math.max(MANY_PAIRS, Math.min(MOST_PAIRS, (n * n) / 2));
  const ofEvenSpread = meanSpacing(points) * Math.sqrt((2 * most) / (Math.PI * n));
  // In a thin box a disk's own images can outnumber all the others.
  const ofImages = (shortestPeriod(points.box) * most) / n;
  if (points.open && cutoff >= narrowestSide(points)) {
    const side = Number(narrowestSide(points).toPrecision(6));
    throw new InputError(
      `In a field of view the cutoff must be below its narrower side, ${side}, not ${cutoff}.`,
      "cutoff",
    );
  }
  checkCutoff(cutoff, Math.min(ofEvenSpread, ofImages), "A distance cutoff");
  // A cluster may have four times the pairs that evenly spread disks would.
  const fitting = halvedToFit(points, cutoff, Math.max(MANY_PAIRS, 4 * most * (cutoff / ofEvenSpread) ** 2));
  checkCutoff(cutoff, fitting, "The disks are clustered, so a distance cutoff");
}
