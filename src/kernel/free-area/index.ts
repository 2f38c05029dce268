// A_i, by the quickest of three constructions that applies: closed cage, short step, or the general method.
import { Disks, Link } from "../disks";
import { HEXAGON, NeighbourList, Neighbours } from "../neighbours";
import { Vec } from "../vector";
import { CAGE_RADIUS, Cage } from "./closed-cage";
import { Shadows, shadowRadius, shadowX, shadowY } from "./shadows";
import { DECLINED, shortStepArea } from "./short-step";
import { traceBorder } from "./survival-points";

export enum Construction {
  ClosedCage,
  ShortStep,
  General,
}

/** A region this small is narrower than the rounding of the positions, and counts as none. */
const LEAST_AREA = 1e-24;

export class Region {
  /** Which construction measured the latest region, and so holds its border. */
  static construction: Construction;

  @inline static cageOf(disk: i32, list: NeighbourList, keep: bool): f64 {
    if (list.count !== HEXAGON || !Disks.equal || !Cage.suits(Disks.step)) return DECLINED;
    const position = Disks.position;
    const centre = position[disk];
    const links = list.links;
    return Cage.area(
      Link.offset(position, links[0], centre),
      Link.offset(position, links[1], centre),
      Link.offset(position, links[2], centre),
      Link.offset(position, links[3], centre),
      Link.offset(position, links[4], centre),
      Link.offset(position, links[5], centre),
      Disks.step,
      keep,
    );
  }

  @inline static orNone(area: f64): f64 {
    return area > LEAST_AREA ? area : 0;
  }
}

/** Makes the shadows that reach the trial circle of `disk` the current ones. */
export function castShadows(disk: i32, list: NeighbourList): void {
  const position = Disks.position;
  const centre = position[disk];
  const step = Disks.step;
  const equal = Disks.equal;
  let count = 0;
  for (let k = 0, listed = list.count as i32; k < listed; k++) {
    const link = list.links[k];
    const offset = Link.offset(position, link, centre);
    const radius = equal ? 2 : Disks.radius[disk] + Disks.radius[Link.disk(link)];
    shadowX[count] = Vec.x(offset);
    shadowY[count] = Vec.y(offset);
    shadowRadius[count] = radius;
    count += i32(Vec.norm2(offset) < (radius + step) * (radius + step));
  }
  Shadows.count = count;
}

function measureOpenRegion(): f64 {
  const area = shortStepArea();
  Region.construction = area === DECLINED ? Construction.General : Construction.ShortStep;
  return Region.orNone(area === DECLINED ? traceBorder() : area);
}

/** The free area of a disk. */
export function freeArea(disk: i32): f64 {
  const list = Neighbours.inOrder(disk);
  const area = Region.cageOf(disk, list, false);
  if (area !== DECLINED) return Region.orNone(area);
  castShadows(disk, list);
  return measureOpenRegion();
}

/** The same, and the disk's shadows and border stay behind for a sampler. */
export function measureDisk(disk: i32): f64 {
  const list = Neighbours.inOrder(disk);
  const area = Region.cageOf(disk, list, true);
  Region.construction = Construction.ClosedCage;
  if (area !== DECLINED) return Region.orNone(area);
  castShadows(disk, list);
  return measureOpenRegion();
}

function shadowAt(k: i32): v128 {
  return Vec.of(shadowX[k], shadowY[k]);
}

/** Whether the current shadows could be cast by six equal disks that overlap neither each other nor the centre one. */
function isHexagon(): bool {
  if (Shadows.count !== HEXAGON || !Cage.suits(Shadows.step)) return false;
  for (let k = 0; k < HEXAGON; k++) {
    const apart2 = Vec.norm2(f64x2.sub(shadowAt(k), shadowAt((k + 1) % HEXAGON)));
    if (shadowRadius[k] !== CAGE_RADIUS || min(apart2, Vec.norm2(shadowAt(k))) < 3.99) return false;
  }
  return true;
}

/** The same as `measureDisk` for shadows that the caller wrote, in counterclockwise order. */
export function measureShadows(): f64 {
  if (isHexagon()) {
    const area = Cage.area(
      shadowAt(0),
      shadowAt(1),
      shadowAt(2),
      shadowAt(3),
      shadowAt(4),
      shadowAt(5),
      Shadows.step,
      true,
    );
    Region.construction = Construction.ClosedCage;
    if (area !== DECLINED) return Region.orNone(area);
  }
  return measureOpenRegion();
}
