// The pairs of one configuration, by a cell list. They come in batches, in an order that the positions alone decide.
import { Box } from "../disks";
import { reserve, Span } from "../memory";
import { Vec } from "../vector";

/** So many pairs stay in the first cache until they are used. */
const BATCH = 512;
/** The search may read or write so far beyond the end of a list. */
const OVERRUN = 8;

/** The disks sorted by cell, row after row. A disk's place in that order is its slot. */
class Sorted {
  static count: i32;
  static columns: i32;
  static rows: i32;
  /** Each cell's first slot. */
  static starts: Span<i32> = changetype<Span<i32>>(0);
  static cell: Span<i32> = changetype<Span<i32>>(0);
  static disk: Span<i32> = changetype<Span<i32>>(0);
  static x: Span<f64> = changetype<Span<f64>>(0);
  static y: Span<f64> = changetype<Span<f64>>(0);
  /** A disk's share of the distance within which it has a pair. */
  static reach: Span<f64> = changetype<Span<f64>>(0);
  /** The slot whose pairs come next. */
  static next: i32;
}

export class Batch {
  /** The two disks of each pair, and the vector from the first to an image of the second. */
  static ends: Span<i32> = changetype<Span<i32>>(0);
  static vectors: Span<v128> = changetype<Span<v128>>(0);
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
  Box.set(lx, ly, tilt);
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
    if (v128.any_true(turns)) positions[disk] = f64x2.sub(point, Box.translation(Vec.x(turns), Vec.y(turns)));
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

  const cells = reserve<i32>(count);
  const disks = reserve<i32>(count + OVERRUN);
  const x = reserve<f64>(count + OVERRUN);
  const y = reserve<f64>(count + OVERRUN);
  const reach = reserve<f64>(count + OVERRUN);
  for (let disk = 0; disk < count; disk++) {
    const cell = cellOf[disk];
    const slot = starts[cell + 1];
    starts[cell + 1] = slot + 1;
    cells[slot] = cell;
    disks[slot] = disk;
    x[slot] = Vec.x(positions[disk]);
    y[slot] = Vec.y(positions[disk]);
    reach[slot] = factor > 0 ? factor * radii[disk] : 0;
  }

  Sorted.count = count;
  Sorted.columns = columns;
  Sorted.rows = rows;
  Sorted.starts = starts;
  Sorted.cell = cells;
  Sorted.disk = disks;
  Sorted.x = x;
  Sorted.y = y;
  Sorted.reach = reach;
  Sorted.next = 0;
  // A batch ends with the last pair of a disk, which looks into five cells.
  const room = BATCH + 5 * fullest + OVERRUN;
  Batch.ends = reserve<i32>(2 * room);
  Batch.vectors = reserve<v128>(room);
  return (squares as f64) / count;
}

class Search {
  @inline static two(list: Span<f64>, slot: i32): v128 {
    return v128.load(changetype<usize>(list.from(slot)));
  }

  /**
   * Adds the pairs that `slot` has with a run of slots, which `shift` takes to an image, and returns the batch's new
   * size. A branch would be mispredicted, so each candidate is written and only a pair is kept, and the loop takes the
   * `usual` number at least, which nearly always are all.
   */
  @inline static run(size: i32, slot: i32, from: i32, to: i32, usual: i32, shift: v128, margin: f64): i32 {
    const xs = Sorted.x;
    const ys = Sorted.y;
    const reaches = Sorted.reach;
    const disks = Sorted.disk;
    const ends = Batch.ends;
    const vectors = Batch.vectors;
    const x = f64x2.splat(xs[slot] - Vec.x(shift));
    const y = f64x2.splat(ys[slot] - Vec.y(shift));
    const reach = f64x2.splat(reaches[slot] + margin);
    const disk = i32x4.splat(disks[slot]);
    let kept = size;
    for (let other = from, stop = max(to, from + usual); other < stop; other += 2) {
      const dx = f64x2.sub(Search.two(xs, other), x);
      const dy = f64x2.sub(Search.two(ys, other), y);
      const within = Vec.square(f64x2.add(Search.two(reaches, other), reach));
      const near = i64x2.bitmask(f64x2.lt(Vec.plus(dx, dx, dy, dy), within));
      const both = v128.shuffle<i32>(disk, v128.load64_zero(changetype<usize>(disks.from(other))), 0, 4, 1, 5);
      vectors[kept] = Vec.xs(dx, dy);
      v128.store64_lane(changetype<usize>(ends.from(2 * kept)), both, 0);
      kept += near & ((other - to) >>> 31);
      vectors[kept] = Vec.ys(dx, dy);
      v128.store64_lane(changetype<usize>(ends.from(2 * kept)), both, 1);
      kept += (near >> 1) & ((other + 1 - to) >>> 31);
    }
    return kept;
  }
}

/** Each disk meets those after it in its own cell and the next, and those in the three cells above. */
export function nextPairs(margin: f64): i32 {
  const starts = Sorted.starts;
  const columns = Sorted.columns;
  const none = f64x2.splat(0);
  const across = Box.translation(1, 0);
  let size = 0;
  let slot = Sorted.next;
  while (slot < Sorted.count && size < BATCH) {
    const row = Sorted.cell[slot] / columns;
    const isTop = row === Sorted.rows - 1;
    const own = starts.from(row * columns);
    const above = isTop ? starts : own.from(columns);
    const up = isTop ? Box.translation(0, 1) : none;
    for (; slot < own[columns] && size < BATCH; slot++) {
      const column = Sorted.cell[slot] - row * columns;
      const right = min(column + 2, columns);
      size = Search.run(size, slot, slot + 1, own[right], 4, none, margin);
      size = Search.run(size, slot, above[max(column - 1, 0)], above[right], 8, up, margin);
      if (column === 0)
        size = Search.run(size, slot, above[columns - 1], above[columns], 0, f64x2.sub(up, across), margin);
      if (column === columns - 1) {
        size = Search.run(size, slot, own[0], own[1], 0, across, margin);
        size = Search.run(size, slot, above[0], above[1], 0, f64x2.add(up, across), margin);
      }
    }
  }
  Sorted.next = slot;
  return size;
}
