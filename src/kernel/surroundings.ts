// What surrounds each disk of a picture: its bonds, or the density around it. Nothing here feeds the Markov chain, so
// float32 will do, four neighbours at a time. Positions are fractions of the box, whose differences wrap for free.
import { reserve, Span } from "./memory";

const LANES = 4;
const PER_TURN: f64 = 1 / 4294967296.0;

/** In the disks' own order. `results` holds four lists of `capacity` numbers, which `Result` names. */
let fractions = changetype<Span<u32>>(0);
let radii = changetype<Span<f32>>(0);
let results = changetype<Span<f32>>(0);
let capacity = 0;

enum Result {
  Bonds = 0,
  Re = 1,
  Im = 2,
  Density = 3,
}

/** The disks sorted by cell. Each row begins with a copy of its last cell and ends with one of its first. */
class Sorted {
  static columns: i32;
  static rows: i32;
  static starts: Span<i32> = changetype<Span<i32>>(0);
  static u: Span<u32> = changetype<Span<u32>>(0);
  static v: Span<u32> = changetype<Span<u32>>(0);
  static radius: Span<f32> = changetype<Span<f32>>(0);
  static disk: Span<i32> = changetype<Span<i32>>(0);

  @inline static cell(column: i32, row: i32): i32 {
    return row * (Sorted.columns + 2) + column + 1;
  }

  @inline static four<T>(list: Span<T>, slot: i32): v128 {
    return v128.load(changetype<usize>(list.from(slot)));
  }

  /** Counts the disk, or if `placing`, gives it the cell's next slot. */
  @inline static enter(cell: i32, disk: i32, placing: bool): void {
    const counter = Sorted.starts.from(cell + (placing ? 1 : 2));
    const slot = counter[0];
    counter[0] = slot + 1;
    if (!placing) return;
    Sorted.u[slot] = fractions[2 * disk];
    Sorted.v[slot] = fractions[2 * disk + 1];
    Sorted.radius[slot] = radii[disk];
    Sorted.disk[slot] = disk;
  }

  @inline static enterAll(count: i32, placing: bool): void {
    const columns = Sorted.columns;
    for (let disk = 0; disk < count; disk++) {
      const column = (((fractions[2 * disk] as u64) * columns) >> 32) as i32;
      const cell = Sorted.cell(column, (((fractions[2 * disk + 1] as u64) * Sorted.rows) >> 32) as i32);
      Sorted.enter(cell, disk, placing);
      if (column === 0) Sorted.enter(cell + columns, disk, placing);
      if (column === columns - 1) Sorted.enter(cell - columns, disk, placing);
    }
  }
}

export function reserveSurroundings(disks: i32): void {
  const slots = 2 * disks + 2 * LANES;
  capacity = disks;
  fractions = reserve<u32>(2 * disks);
  radii = reserve<f32>(disks);
  results = reserve<f32>(4 * disks);
  Sorted.starts = reserve<i32>(2 * disks + 32);
  Sorted.u = reserve<u32>(slots);
  Sorted.v = reserve<u32>(slots);
  Sorted.radius = reserve<f32>(slots);
  Sorted.disk = reserve<i32>(slots);
}

export function surroundingFractionsAt(): usize {
  return changetype<usize>(fractions);
}
export function surroundingRadiiAt(): usize {
  return changetype<usize>(radii);
}
export function surroundingResultsAt(): usize {
  return changetype<usize>(results);
}

export function sortSurroundings(count: i32, columns: i32, rows: i32): void {
  const starts = Sorted.starts;
  const end = (columns + 2) * rows + 2;
  Sorted.columns = columns;
  Sorted.rows = rows;
  memory.fill(changetype<usize>(starts), 0, end * sizeof<i32>());
  Sorted.enterAll(count, false);
  for (let cell = 2; cell < end; cell++) starts[cell] += starts[cell - 1];
  Sorted.enterAll(count, true);
}

class Sums {
  @inline static ofLanes(lanes: v128): f32 {
    const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
    return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
  }

  /** Over the 3 × 3 cells about each disk. `reach` is a length for the density, and a multiple of r_i + r_j for bonds. */
  @inline static overCells(lx: f64, ly: f64, tilt: f64, reach: f32, ofDensity: bool): void {
    const across = f32x4.splat((lx * PER_TURN) as f32);
    const up = f32x4.splat((ly * PER_TURN) as f32);
    const lean = f32x4.splat((tilt * PER_TURN) as f32);
    const perReach2 = f32x4.splat(1 / (reach * reach));
    const zero = f32x4.splat(0);
    const one = f32x4.splat(1);
    const starts = Sorted.starts;
    const us = Sorted.u;
    const vs = Sorted.v;
    const sizes = Sorted.radius;
    const rows = Sorted.rows;
    for (let row = 0; row < rows; row++) {
      const last = starts[Sorted.cell(Sorted.columns, row)];
      for (let slot = starts[Sorted.cell(0, row)]; slot < last; slot++) {
        const column = (((us[slot] as u64) * Sorted.columns) >> 32) as i32;
        const u = i32x4.splat(us[slot]);
        const v = i32x4.splat(vs[slot]);
        const radius = f32x4.splat(sizes[slot]);
        let total = zero;
        let re = zero;
        let im = zero;
        for (let near = row - 1; near <= row + 1; near++) {
          const cells = starts.from(
            Sorted.cell(column - 1, select(rows - 1, select(0, near, near === rows), near < 0)),
          );
          const end = cells[3];
          // Always eight at least, which nearly always are all: a loop that varies would be mispredicted.
          const stop = max(end, cells[0] + 2 * LANES);
          for (let other = cells[0]; other < stop; other += LANES) {
            const dv = f32x4.convert_i32x4_s(i32x4.sub(Sorted.four(vs, other), v));
            const du = f32x4.convert_i32x4_s(i32x4.sub(Sorted.four(us, other), u));
            const x = f32x4.add(f32x4.mul(du, across), f32x4.mul(dv, lean));
            const y = f32x4.mul(dv, up);
            const x2 = f32x4.mul(x, x);
            const y2 = f32x4.mul(y, y);
            const distance2 = f32x4.add(x2, y2);
            const size = Sorted.four(sizes, other);
            const listed = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(end - other));
            if (ofDensity) {
              const fall = f32x4.pmax(zero, f32x4.sub(one, f32x4.mul(distance2, perReach2)));
              const root = f32x4.mul(f32x4.mul(fall, fall), size);
              total = f32x4.add(total, v128.and(listed, f32x4.mul(root, root)));
              continue;
            }
            const contact = f32x4.add(radius, size);
            const close = f32x4.lt(f32x4.mul(distance2, perReach2), f32x4.mul(contact, contact));
            const bonded = v128.and(listed, v128.and(close, f32x4.gt(distance2, zero)));
            // cos 2θ and sin 2θ, and from them the triple angle.
            const perDistance2 = v128.and(bonded, f32x4.div(one, distance2));
            const cos = f32x4.mul(f32x4.sub(x2, y2), perDistance2);
            const sin = f32x4.mul(f32x4.mul(f32x4.add(x, x), y), perDistance2);
            const factor = f32x4.sub(f32x4.mul(f32x4.splat(4), f32x4.mul(cos, cos)), one);
            total = f32x4.add(total, v128.and(bonded, one));
            re = f32x4.add(re, f32x4.mul(cos, f32x4.sub(factor, f32x4.splat(2))));
            im = f32x4.add(im, f32x4.mul(sin, factor));
          }
        }
        const result = results.from(Sorted.disk[slot]);
        const sum = Sums.ofLanes(total);
        if (ofDensity) result[Result.Density * capacity] = (5 * sum) / (reach * reach);
        else {
          const perBond: f32 = 1 / max<f32>(sum, 1);
          result[Result.Bonds * capacity] = sum;
          result[Result.Re * capacity] = Sums.ofLanes(re) * perBond;
          result[Result.Im * capacity] = Sums.ofLanes(im) * perBond;
        }
      }
    }
  }
}

export function measureBonds(lx: f64, ly: f64, tilt: f64, cutoff: f32): void {
  Sums.overCells(lx, ly, tilt, cutoff, false);
}

/** Each disk's area πr² is spread over the bell 5/πR²·(1 − d²/R²)⁴, whose integral is 1. */
export function measureDensity(lx: f64, ly: f64, tilt: f64, reach: f32): void {
  Sums.overCells(lx, ly, tilt, reach, true);
}
