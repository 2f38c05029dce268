// The pairs of one configuration, by a cell list. They come in batches, in an order that the positions alone decide.
import { PeriodicBox } from "../disks";
import { reserve, Span } from "../memory";
import { Vec } from "../vector";

/** So many pairs stay in the first cache until they are used. */
const BATCH = 512;
/** The search may read or write so far beyond the end of a list. */
const OVERRUN = 2;

@final
@unmanaged
export class Slot {
  point: v128;
  /** The disk's share of the distance within which it has a pair. */
  reach: f64;
  disk: i32;
  cell: i32;

  @inline plus(slots: i32): Slot {
    return changetype<Slot>(changetype<usize>(this) + slots * offsetof<Slot>());
  }
  @inline static at(slot: i32): Slot {
    return Sorted.first.plus(slot);
  }
}

/** The disks sorted by cell, row after row. */
export class Sorted {
  static count: i32;
  static columns: i32;
  static rows: i32;
  static first: Slot = changetype<Slot>(0);
  /** Each cell's first slot. */
  static starts: Span<i32> = changetype<Span<i32>>(0);
  /** The slot whose pairs come next. */
  static next: i32;
  /** Room for a measurement's sums at each slot. The unsorted positions were here. */
  static sums: Span<v128> = changetype<Span<v128>>(0);
}

export class Batch {
  /** The two slots of each pair, and the vector from the first to an image of the second. */
  static ends: Span<i32> = changetype<Span<i32>>(0);
  static vectors: Span<v128> = changetype<Span<v128>>(0);
}

export function sortedDisksAt(): usize {
  return changetype<usize>(Sorted.first) + offsetof<Slot>("disk");
}
export function pairEndsAt(): usize {
  return changetype<usize>(Batch.ends);
}
export function pairVectorsAt(): usize {
  return changetype<usize>(Batch.vectors);
}

export function sortIntoCells(
  positions: Span<v128>,
  radii: Span<f64>,
  count: i32,
  factor: f64,
  lx: f64,
  ly: f64,
  tilt: f64,
  columns: i32,
  rows: i32,
): f64 {
  PeriodicBox.set(lx, ly, tilt);
  const end = columns * rows + 2;
  const starts = reserve<i32>(end);
  const cellOf = reserve<i32>(count);
  const sides = Vec.of(columns, rows);
  const last = Vec.of(columns - 1, rows - 1);
  const perSide = Vec.of(1 / lx, 1 / ly);
  const slant = Vec.of(tilt / ly, 0);
  memory.fill(changetype<usize>(starts), 0, end * sizeof<i32>());
  for (let disk = 0; disk < count; disk++) {
    const point = positions[disk];
    const fractions = f64x2.mul(f64x2.sub(point, f64x2.mul(Vec.swap(point), slant)), perSide);
    const turns = f64x2.floor(fractions);
    if (v128.any_true(turns)) positions[disk] = f64x2.sub(point, PeriodicBox.translation(Vec.x(turns), Vec.y(turns)));
    const place = i32x4.trunc_sat_f64x2_s_zero(f64x2.pmin(last, f64x2.mul(f64x2.sub(fractions, turns), sides)));
    const cell = i32x4.extract_lane(place, 1) * columns + i32x4.extract_lane(place, 0);
    cellOf[disk] = cell;
    starts[cell + 2]++;
  }

  let squares: i64 = 0;
  let fullest = 0;
  for (let cell = 2, sum = 0; cell < end; cell++) {
    const size = starts[cell];
    squares += (size as i64) * size;
    fullest = max(fullest, size);
    sum += size;
    starts[cell] = sum;
  }

  const first = changetype<Slot>(reserve<u8>((count + OVERRUN) * (offsetof<Slot>() as i32)));
  for (let disk = 0; disk < count; disk++) {
    const cell = cellOf[disk];
    const slot = first.plus(starts[cell + 1]);
    starts[cell + 1]++;
    slot.point = positions[disk];
    slot.reach = factor > 0 ? factor * radii[disk] : 0;
    slot.disk = disk;
    slot.cell = cell;
  }

  Sorted.count = count;
  Sorted.columns = columns;
  Sorted.rows = rows;
  Sorted.starts = starts;
  Sorted.first = first;
  Sorted.next = 0;
  Sorted.sums = positions;
  // A batch ends with the last pair of a disk, which looks into five cells.
  const room = BATCH + 5 * fullest + OVERRUN;
  Batch.ends = reserve<i32>(2 * room);
  Batch.vectors = reserve<v128>(room);
  return (squares as f64) / count;
}

class Search {
  /**
   * Adds the pairs that `slot` has with a run of slots, as seen from `point`, and returns the batch's new size.
   * A branch would be mispredicted, so each candidate is written and only a pair is kept.
   */
  @inline static run(size: i32, slot: i32, point: v128, reach: v128, from: i32, to: i32, withEnds: bool): i32 {
    const slots = Sorted.first;
    const ends = Batch.ends;
    const vectors = Batch.vectors;
    let kept = size;
    let other = from;
    do {
      const one = slots.plus(other);
      const a = f64x2.sub(one.point, point);
      const b = f64x2.sub(one.plus(1).point, point);
      const within = Vec.square(f64x2.add(Vec.of(one.reach, one.plus(1).reach), reach));
      const near = i64x2.bitmask(f64x2.lt(Vec.norms2(a, b), within));
      const first = kept;
      const second = first + (near & ((other - to) >>> 31));
      kept = second + ((near >> 1) & ((other + 1 - to) >>> 31));
      vectors[first] = a;
      vectors[second] = b;
      if (withEnds) {
        ends[2 * first] = ends[2 * second] = slot;
        ends[2 * first + 1] = other;
        ends[2 * second + 1] = other + 1;
      }
      other += 2;
    } while (other < to);
    return kept;
  }

  /** Each disk meets those after it in its own cell and the next, and those in the three cells above. */
  @inline static batch(margin: f64, withEnds: bool): i32 {
    const starts = Sorted.starts;
    const columns = Sorted.columns;
    let size = 0;
    let slot = Sorted.next;
    while (slot < Sorted.count && size < BATCH) {
      const row = Slot.at(slot).cell / columns;
      const isTop = row === Sorted.rows - 1;
      const own = starts.from(row * columns);
      const above = isTop ? starts : own.from(columns);
      const up = PeriodicBox.translation(0, isTop ? 1 : 0);
      for (const end = own[columns]; slot < end && size < BATCH; slot++) {
        const column = Slot.at(slot).cell - row * columns;
        const right = min(column + 2, columns);
        const point = Slot.at(slot).point;
        const below = f64x2.sub(point, up);
        const reach = f64x2.splat(Slot.at(slot).reach + margin);
        size = Search.run(size, slot, point, reach, slot + 1, own[right], withEnds);
        size = Search.run(size, slot, below, reach, above[max(column - 1, 0)], above[right], withEnds);
        if (column > 0 && column < columns - 1) continue;
        const across = PeriodicBox.translation(1, 0);
        if (column === 0)
          size = Search.run(size, slot, f64x2.add(below, across), reach, above[columns - 1], above[columns], withEnds);
        if (column === columns - 1) {
          size = Search.run(size, slot, f64x2.sub(point, across), reach, own[0], own[1], withEnds);
          size = Search.run(size, slot, f64x2.sub(below, across), reach, above[0], above[1], withEnds);
        }
      }
    }
    Sorted.next = slot;
    return size;
  }
}

export function nextPairs(margin: f64): i32 {
  return Search.batch(margin, true);
}

/** The same without a margin, for a caller that needn't know the ends. */
export function nextVectors(): i32 {
  return Search.batch(0, false);
}
