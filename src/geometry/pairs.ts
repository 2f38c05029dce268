// The search for pairs, at a cost that goes by the number of disks and of pairs however the disks are spread.
import { InputError } from "../support/errors.js";
import { type Configuration, type Points, packingFraction, radiusRange } from "./configuration.js";
import { padded } from "./field-of-view.js";
import { forEachPairInCells, sortIntoCells } from "./grid-pairs.js";
import { forEachPairInTree, type PairRange, type PairVisitor } from "./tree-pairs.js";

export type { PairVisitor };

/** Beyond this crowding the tree is quicker. */
const MOST_CROWDING = 64;
/** In squared cutoffs. In cells up to this area a fair share of the pairs is wanted, however crowded they are. */
const TIGHT_CELL = 8;
/**
 * Disks that don't overlap have 3 bonds each, or 12 once they are swollen to find their cages. Evenly spread ones that
 * are too large have 3.4 for each unit of η, and are told by their overlap what radius would fit.
 */
const [MOST_PAIRS_PER_DISK, MORE_PER_COVERING] = [24, 4];
/** So many pairs take no time, whatever they are. */
const FREE_PAIRS = 20_000;

/**
 * Visits once each pair of centres closer than `cutoff`. In a periodic box every image within the cutoff counts, a
 * disk's own included.
 */
export function forEachPair(given: Points, cutoff: number, visit: PairVisitor): void {
  const points = given.open ? padded(given, cutoff) : given;
  const { wideEnough, area, crowding } = sortIntoCells(points, cutoff);
  const range = { factor: 0, margin: cutoff };
  if (wideEnough && (crowding <= MOST_CROWDING || area <= TIGHT_CELL * cutoff * cutoff))
    forEachPairInCells(range, visit);
  else forEachPairInTree(points, range, visit);
}

function longestOf({ radii }: Configuration, { factor, margin }: PairRange): number {
  return 2 * factor * radiusRange(radii).largest + margin;
}

/** Sorts the disks into the kernel's cells, and returns whether those suit a search within `range`. */
export function fitsCells(given: Configuration, range: PairRange): boolean {
  const cutoff = longestOf(given, range);
  const disks = given.open ? { ...padded(given, cutoff), radii: given.radii } : given;
  const { wideEnough, crowding } = sortIntoCells(disks, cutoff, range.factor);
  return wideEnough && !(crowding > MOST_CROWDING);
}

/** Visits once each pair within `range`, which goes by the two radii. It refuses a heap, whose pairs grow as N². */
export function forEachNearPair(given: Configuration, range: PairRange, visit: PairVisitor): void {
  if (fitsCells(given, range)) {
    forEachPairInCells(range, visit);
    return;
  }
  const { radii } = given;
  const points = given.open ? padded(given, longestOf(given, range)) : given;
  let left = FREE_PAIRS + (MOST_PAIRS_PER_DISK + MORE_PER_COVERING * (packingFraction(given) || 0)) * radii.length;
  forEachPairInTree({ ...points, radii }, range, (i, j, dx, dy) => {
    // A wide margin takes in many pairs without any heap.
    if (dx * dx + dy * dy < (range.factor * (radii[i] + radii[j])) ** 2 && --left < 0) {
      throw new InputError(
        `The disks are heaped on each other: dozens or more overlap at one place, as at disk ${i} (counting from 0). ` +
          "Check the coordinates, their unit and the radius.",
      );
    }
    visit(i, j, dx, dy);
  });
}
