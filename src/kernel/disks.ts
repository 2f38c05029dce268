// The system: disks in a periodic box spanned by (lx, 0) and (tilt, ly).
import { reserve, Span } from "./memory";
import { Vec } from "./vector";

export class PeriodicBox {
  static lx: f64;
  static ly: f64;
  static tilt: f64;

  static set(lx: f64, ly: f64, tilt: f64): void {
    PeriodicBox.lx = lx;
    PeriodicBox.ly = ly;
    PeriodicBox.tilt = tilt;
    Link.prepare();
  }

  /** The distance between the two slanted sides. */
  static width(): f64 {
    return (
      (PeriodicBox.lx * PeriodicBox.ly) / sqrt(PeriodicBox.ly * PeriodicBox.ly + PeriodicBox.tilt * PeriodicBox.tilt)
    );
  }

  /** A point's coordinates along the two box vectors. */
  @inline static fractions(point: v128): v128 {
    const up = Vec.y(point) / PeriodicBox.ly;
    return Vec.of((Vec.x(point) - up * PeriodicBox.tilt) / PeriodicBox.lx, up);
  }

  @inline static translation(across: f64, up: f64): v128 {
    return Vec.of(across * PeriodicBox.lx + up * PeriodicBox.tilt, up * PeriodicBox.ly);
  }
}

export class Disks {
  static count: i32;
  /** σ_s, the radius of the trial circle. */
  static step: f64;
  /** Whether every radius is 1. */
  static equal: bool;
  /** Whether they are also so dense that most have six close neighbours. It only picks what to try first. */
  static crystal: bool;
  static radius: Span<f64> = changetype<Span<f64>>(0);
  /** Inside the box, or just outside it: a disk is wrapped only when it is relisted. */
  static position: Span<v128> = changetype<Span<v128>>(0);
  /** How many times each disk was wrapped along the two box vectors: i32 pairs. */
  static imageFlags: Span<i32> = changetype<Span<i32>>(0);

  /** One more disk than `count`: the last is far away, and pads short neighbour lists. */
  static reserve(count: i32): void {
    Disks.count = count;
    Disks.position = reserve<v128>(count + 1);
    Disks.radius = reserve<f64>(count + 1);
    Disks.imageFlags = reserve<i32>(2 * count);
    Disks.position[count] = f64x2.splat(1e100);
  }

  static wrap(disk: i32): void {
    const turns = f64x2.floor(PeriodicBox.fractions(Disks.position[disk]));
    Disks.position[disk] = f64x2.sub(Disks.position[disk], PeriodicBox.translation(Vec.x(turns), Vec.y(turns)));
    Disks.imageFlags[2 * disk] += Vec.x(turns) as i32;
    Disks.imageFlags[2 * disk + 1] += Vec.y(turns) as i32;
  }
}

const IMAGE_BITS = 4;
const IMAGES = 9;
const TRANSLATIONS = memory.data(IMAGES * sizeof<v128>(), 16);
const translations = changetype<Span<v128>>(TRANSLATIONS);

/**
 * A link names a neighbour and which of its nine nearest periodic images is meant. So the hot loops need no
 * minimum-image arithmetic, a tilt costs nothing, and in a narrow box a disk can meet two images of another.
 */
export class Link {
  static prepare(): void {
    for (let up = -1; up <= 1; up++) {
      for (let across = -1; across <= 1; across++) {
        translations[Link.to(0, across, up)] = PeriodicBox.translation(across, up);
      }
    }
  }
  @inline static to(disk: i32, across: i32, up: i32): i32 {
    return (disk << IMAGE_BITS) | (3 * up + across + 4);
  }
  /** Links to the same image of four disks. `image` is that link to disk 0. */
  @inline static toFour(disks: v128, image: i32): v128 {
    return v128.or(i32x4.shl(disks, IMAGE_BITS), i32x4.splat(image));
  }
  @inline static disk(link: i32): i32 {
    return link >>> IMAGE_BITS;
  }
  @inline static image(link: i32): i32 {
    return link & ((1 << IMAGE_BITS) - 1);
  }
  /** The link by which the other end sees `disk`. */
  @inline static back(link: i32, disk: i32): i32 {
    return (disk << IMAGE_BITS) | (IMAGES - 1 - Link.image(link));
  }
  /** From `origin` to the linked image of one of `points`. */
  @inline static offset(points: Span<v128>, link: i32, origin: v128): v128 {
    return f64x2.add(f64x2.sub(points[Link.disk(link)], origin), v128.load(Link.image(link) << 4, TRANSLATIONS));
  }
}
