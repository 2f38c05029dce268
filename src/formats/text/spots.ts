// Whether groups of rows are frames, by where their disks lie.
import { isMissing, numberIn } from "./numbers.js";
import type { ColumnPlaces } from "./table.js";

/** The disks of a group whose neighbours are looked for. */
export const PROBES = 64;

export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly id?: string;
  readonly cells: string[];
}

export function spotOf(cells: string[], { x, y, track, id }: ColumnPlaces): Spot {
  const label = cells[track ?? id ?? -1];
  // Trackers give −1 to a spot that they couldn't link.
  const unlinked = isMissing(label) || label.startsWith("-");
  return { x: numberIn(cells[x] || "?"), y: numberIn(cells[y] || "?"), id: unlinked ? undefined : label, cells };
}

export function nearest(spot: Spot, others: readonly Spot[]): { other?: Spot; distance: number } {
  let [found, least] = [undefined as Spot | undefined, Infinity];
  for (const other of others) {
    const square = (other.x - spot.x) ** 2 + (other.y - spot.y) ** 2;
    if (square < least && other !== spot) [found, least] = [other, square];
  }
  return { other: found, distance: Math.sqrt(least) };
}

/** About the disks' diameter, or more. A few spots that a tracker found twice don't count. */
function spacingOf(group: readonly Spot[]): number {
  const distances = group.slice(0, PROBES).map((spot) => nearest(spot, group).distance);
  return distances.sort((a, b) => a - b)[Math.floor(distances.length / 10)];
}

/** Undefined if most disks of the group have no id, or share one. */
function idsOf(group: readonly Spot[]): Set<string | undefined> | undefined {
  const named = group.filter(({ id }) => id !== undefined);
  const ids = new Set(named.map(({ id }) => id));
  return ids.size > 0.9 * named.length ? ids : undefined;
}

/**
 * How many disks show that these groups are frames, or 0 if too few do. A disk shows it if the group before has its id,
 * or has a disk so close that the two would overlap. Among parts of one frame, less than one in each pair does by chance.
 */
export function signsOfFrames(all: readonly Spot[][]): number {
  const groups = all.filter(({ length }) => length > 1);
  const [ids, spacings] = [groups.map(idsOf), groups.map(spacingOf)];
  let [probed, repeated, overlapping] = [0, 0, 0];
  for (let k = 1; k < groups.length; k++) {
    const reach = Math.min(spacings[k - 1], spacings[k]) / 2;
    for (const spot of groups[k].slice(0, PROBES)) {
      probed++;
      if (ids[k] && ids[k - 1]?.has(spot.id)) repeated++;
      if (nearest(spot, groups[k - 1]).distance < reach) overlapping++;
    }
  }
  if (2 * groups.length < all.length) return 0;
  if (2 * repeated > probed) return repeated;
  return 4 * overlapping > probed && overlapping > 3 * groups.length ? overlapping : 0;
}
