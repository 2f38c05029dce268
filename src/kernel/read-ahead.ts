// A large system lives in main memory, and each move would wait for it many times in a row. WebAssembly has no
// prefetch, but plain reads that nothing depends on let the waits of a whole batch overlap. None changes a result.
import { Cells } from "./cells";
import { Disks, Link } from "./disks";
import { Span } from "./memory";
import { HEXAGON, Neighbours } from "./neighbours";
import { diskRandom, Random } from "./random";
import { SumTree } from "./sum-tree";

/** Above this many disks the system has left the cache. */
export const CACHED_DISKS = 100_000;
export const EVENTS_AHEAD = 16;

/** Takes what was read, so that the reads aren't optimised away. */
export const sink = changetype<Span<i32>>(memory.data(sizeof<i32>(), 16));
const foresight = changetype<Random>(memory.data(offsetof<Random>(), 16));
const shares = changetype<Span<f64>>(memory.data(EVENTS_AHEAD * sizeof<f64>(), 16));
const chosen = changetype<Span<i32>>(memory.data(EVENTS_AHEAD * sizeof<i32>(), 16));
const around = changetype<Span<i32>>(memory.data(EVENTS_AHEAD * HEXAGON * sizeof<i32>(), 16));

export class Touch {
  @inline static of<T>(array: Span<T>, index: i32): i32 {
    return load<i32>(changetype<usize>(array.from(index)));
  }

  @inline static disks(disks: Span<i32>, count: i32): i32 {
    let bits = 0;
    for (let k = 0; k < count; k++) {
      bits |= Touch.of(Disks.position, disks[k]) | Neighbours.stored(disks[k]).count;
    }
    return bits;
  }

  @inline static neighbours(disks: Span<i32>, count: i32): i32 {
    const position = Disks.position;
    let bits = 0;
    for (let k = 0; k < count; k++) {
      const links = Neighbours.stored(disks[k]).links;
      bits |= Touch.of(position, Link.disk(links[0])) | Touch.of(position, Link.disk(links[1]));
      bits |= Touch.of(position, Link.disk(links[2])) | Touch.of(position, Link.disk(links[3]));
      bits |= Touch.of(position, Link.disk(links[4])) | Touch.of(position, Link.disk(links[5]));
    }
    return bits;
  }
}

export function readAheadOfTrials(disks: Span<i32>, count: i32): void {
  let bits = Touch.disks(disks, count);
  for (let k = 0; k < count; k++) bits |= Touch.of(Cells.anchor, disks[k]);
  sink[0] = bits | Touch.neighbours(disks, count);
}

/** Each of these trials will look at two `links` only. */
export function readAheadOfCrowdedTrials(disks: Span<i32>, links: Span<i32>, count: i32): void {
  const position = Disks.position;
  let bits = 0;
  for (let k = 0; k < count; k++) {
    bits |= Touch.of(position, disks[k]);
    bits |= Touch.of(position, Link.disk(links[2 * k])) | Touch.of(position, Link.disk(links[2 * k + 1]));
  }
  sink[0] = bits;
}

/** The next events' random numbers are known, and the tree changes so little that they will choose nearly these disks. */
export function readAheadOfEvents(): void {
  memory.copy(changetype<usize>(foresight), changetype<usize>(diskRandom), offsetof<Random>());
  for (let k = 0; k < EVENTS_AHEAD; k++) shares[k] = foresight.uniform();
  SumTree.chooseEach(shares, chosen, EVENTS_AHEAD);
  let bits = Touch.disks(chosen, EVENTS_AHEAD);
  for (let k = 0; k < EVENTS_AHEAD; k++) {
    bits |= Touch.of(Cells.anchor, chosen[k]);
    const links = Neighbours.stored(chosen[k]).links;
    for (let j = 0; j < HEXAGON; j++) {
      const disk = Link.disk(links[j]);
      around[HEXAGON * k + j] = disk;
      bits |= Touch.of(SumTree.leaves, disk) | Touch.of(Disks.position, disk) | Neighbours.stored(disk).count;
    }
  }
  sink[0] = bits | Touch.neighbours(around, EVENTS_AHEAD * HEXAGON);
}

/** What an event at this disk will need, asked for at once. This pays even within the cache. */
export function readAround(disk: i32): void {
  const links = Neighbours.stored(disk).links;
  let bits = Touch.of(Cells.anchor, disk);
  for (let j = 0; j < HEXAGON; j++) bits |= Neighbours.stored(Link.disk(links[j])).count;
  sink[0] = bits;
}

/** The lists and positions of eight disks in a row, one of which is about to be chosen. */
export function readSiblings(first: i32): void {
  const lists =
    Neighbours.stored(first).count |
    Neighbours.stored(first + 2).count |
    Neighbours.stored(first + 4).count |
    Neighbours.stored(first + 6).count;
  sink[0] = lists | Touch.of(Disks.position, first) | Touch.of(Disks.position, first + 4);
}
