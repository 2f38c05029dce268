// One trial of a disk that has a level: a uniform point of a parallelogram of just that area, which holds its cage.
import { Cells } from "../cells";
import { Disks, Link } from "../disks";
import { LastMove } from "../last-move";
import { Span } from "../memory";
import { HEXAGON, Neighbours } from "../neighbours";
import { random } from "../random";
import { stale } from "../stale";
import { Vec } from "../vector";
import { GapRecord, Gaps } from "./gaps";
import { Levels } from "./levels";

export class Dart {
  /** From the neighbour at one link to that at another. */
  @inline private static across(position: Span<v128>, from: i32, to: i32): v128 {
    return f64x2.sub(Link.offset(position, to, f64x2.splat(0)), Link.offset(position, from, f64x2.splat(0)));
  }

  /** The parallelogram is where the two narrowest strips cross, with the second widened until the area is right. */
  @inline static aim(disk: i32, area: f64, shares: v128): v128 {
    const position = Disks.position;
    const links = Neighbours.stored(disk).links;
    const record = Gaps.of(disk);
    const widths = record.widths;
    const a = f32x4.extract_lane(widths, 0);
    const b = f32x4.extract_lane(widths, 1);
    const c = f32x4.extract_lane(widths, 2);
    // Strips k and k + 1 are the two that aren't the widest.
    const k = (i32(c < a) | i32(c < b)) << i32(b > a);
    const slack = Gaps.slack((a + b + c) as f64);
    const first = Dart.across(position, links[k + 3], links[k]);
    const second = Dart.across(position, links[select(0, k + 4, k === 2)], links[k + 1]);
    const end = (record.gaps[k] as f64) + slack;
    const width = end + (record.gaps[k + 3] as f64) + slack;
    const perCross = 1 / Vec.cross(first, second);
    const alongFirst = (end - width * Vec.x(shares)) * perCross;
    const alongSecond = ((record.gaps[k + 1] as f64) + slack) * perCross - (area / width) * Vec.y(shares);
    const turned = f64x2.sub(Vec.scale(second, alongFirst), Vec.scale(first, alongSecond));
    return Vec.of(Vec.y(turned), -Vec.x(turned));
  }

  /** Two numbers that are uniform on (0, 1). */
  @inline private static shares(): v128 {
    const halves = f64x2.convert_low_i32x4_s(i64x2.splat(random.bits()));
    return f64x2.add(Vec.scale(halves, 1 / 4294967296.0), f64x2.splat(0.5 + 0.5 / 4294967296.0));
  }

  /** Stores the gap to neighbour `k` at the neighbour's end, and returns its record. */
  @inline private static tell(disk: i32, slots: i32, k: i32, gap: f32): GapRecord {
    const record = Gaps.of(disk);
    record.gaps[Gaps.slot(slots, k)] = gap;
    return record;
  }

  /** Returns whether the disk moved. */
  @inline static throwAt(disk: i32, level: i32): bool {
    const position = Disks.position;
    const links = Neighbours.stored(disk).links;
    const displacement = Dart.aim(disk, level * Gaps.quantum, Dart.shares());
    const to = f64x2.add(position[disk], displacement);
    const gaps01 = Gaps.toTwo(position, links[0], links[1], to);
    const gaps23 = Gaps.toTwo(position, links[2], links[3], to);
    const gaps45 = Gaps.toTwo(position, links[4], links[5], to);
    if (i64x2.bitmask(v128.or(gaps01, v128.or(gaps23, gaps45))) !== 0) return false;
    if (Vec.norm2(displacement) > Disks.step * Disks.step) return false;

    LastMove.record(disk, displacement);
    if (Vec.norm2(f64x2.sub(to, Cells.anchor[disk])) > Neighbours.halfSkin2) Levels.move(disk, to);
    else {
      position[disk] = to;
      Dart.renew(disk, links, Gaps.roundedUp(gaps01), Gaps.roundedUp(gaps23), Gaps.roundedUp(gaps45));
    }
    return true;
  }

  /** Stores the six new gaps at both ends, and the seven levels that follow. */
  @inline private static renew(disk: i32, links: Span<i32>, gaps01: v128, gaps23: v128, gaps45: v128): void {
    const levels = Levels.of;
    const own = Gaps.of(disk);
    const slots = own.slots;
    const gaps03 = v128.shuffle<f64>(gaps01, gaps23, 0, 2);
    v128.store(changetype<usize>(own), gaps03);
    v128.store64_lane(changetype<usize>(own.gaps.from(4)), gaps45, 0);
    const d0 = Link.disk(links[0]);
    const d1 = Link.disk(links[1]);
    const d2 = Link.disk(links[2]);
    const d3 = Link.disk(links[3]);
    const d4 = Link.disk(links[4]);
    const d5 = Link.disk(links[5]);
    const r0 = Dart.tell(d0, slots, 0, f32x4.extract_lane(gaps01, 0));
    const r1 = Dart.tell(d1, slots, 1, f32x4.extract_lane(gaps01, 1));
    const r2 = Dart.tell(d2, slots, 2, f32x4.extract_lane(gaps23, 0));
    const r3 = Dart.tell(d3, slots, 3, f32x4.extract_lane(gaps23, 1));
    const r4 = Dart.tell(d4, slots, 4, f32x4.extract_lane(gaps45, 0));
    const r5 = Dart.tell(d5, slots, 5, f32x4.extract_lane(gaps45, 1));
    const ownWidths = f32x4.add(gaps03, v128.shuffle<f32>(gaps23, gaps45, 1, 4, 5, 5));
    const first = Gaps.levels(r0.widths, r1.widths, r2.widths, r3.widths);
    const last = Gaps.levels(r4.widths, r5.widths, ownWidths, ownWidths);

    // A product is 0 if any of its levels is.
    const old0 = (levels[d0] as i32) * (levels[d1] as i32) * (levels[d2] as i32);
    const old3 = (levels[d3] as i32) * (levels[d4] as i32) * (levels[d5] as i32);
    v128.store8_lane(changetype<usize>(levels.from(d0)), first, 0);
    v128.store8_lane(changetype<usize>(levels.from(d1)), first, 4);
    v128.store8_lane(changetype<usize>(levels.from(d2)), first, 8);
    v128.store8_lane(changetype<usize>(levels.from(d3)), first, 12);
    v128.store8_lane(changetype<usize>(levels.from(d4)), last, 0);
    v128.store8_lane(changetype<usize>(levels.from(d5)), last, 4);
    v128.store8_lane(changetype<usize>(levels.from(disk)), last, 8);
    if ((old0 as i64) * (old3 as i64) !== 0 && i32x4.all_true(v128.and(first, last))) return;
    stale[0] = disk;
    for (let k = 0; k < HEXAGON; k++) stale[k + 1] = Link.disk(links[k]);
    Levels.refresh(HEXAGON + 1);
  }
}
