// A_i, by the quickest of three constructions that applies: closed cage, short step, or the general method.
import { Disks, Link } from "../disks";
import { Span } from "../memory";
import { HEXAGON, Neighbours } from "../neighbours";
import { Vec } from "../vector";
import { CAGE_RADIUS, Cages, cageAreas } from "./closed-cage";
import { BATCH, DECLINED, Shadows, shadowRadius, shadowX, shadowY } from "./shadows";
import { SHORT_STEP, ShortStep, shortStepAreas } from "./short-step";
import { traceBorder } from "./survival-points";

export enum Construction {
  ShortStep,
  General,
}

/** A region this small is narrower than the rounding of the positions, and counts as none. */
const LEAST_AREA = 1e-24;
const caged = changetype<Span<i32>>(memory.data(BATCH * sizeof<i32>(), 16));
const uncaged = changetype<Span<i32>>(memory.data((BATCH + 1) * sizeof<i32>(), 16));

export class Region {
  /** Which construction measured the current shadows, and so holds their border. */
  static construction: Construction;

  @inline static orNone(area: f64): f64 {
    return area > LEAST_AREA ? area : 0;
  }

  @inline private static castTwo(position: Span<v128>, a: i32, b: i32, centre: v128, reach2: v128, start: i32): i32 {
    const first = Link.offset(position, a, centre);
    const second = Link.offset(position, b, centre);
    const within = i64x2.bitmask(f64x2.lt(Vec.norms2(first, second), reach2));
    const middle = start + (within & 1);
    shadowX[start] = Vec.x(first);
    shadowY[start] = Vec.y(first);
    shadowX[middle] = Vec.x(second);
    shadowY[middle] = Vec.y(second);
    shadowRadius.from(start).pairs[0] = f64x2.splat(2);
    return middle + (within >> 1);
  }

  /** Writes the shadows that reach the trial circle of `disk` from place `start` on, and returns where they end. */
  @inline static cast(disk: i32, start: i32): i32 {
    const list = Neighbours.inOrder(disk);
    const position = Disks.position;
    const centre = position[disk];
    const step = Disks.step;
    const equal = Disks.equal;
    let end = start;
    let k = 0;
    if (equal) {
      const reach2 = f64x2.splat((2 + step) * (2 + step));
      end = Region.castTwo(position, list.links[0], list.links[1], centre, reach2, end);
      end = Region.castTwo(position, list.links[2], list.links[3], centre, reach2, end);
      end = Region.castTwo(position, list.links[4], list.links[5], centre, reach2, end);
      k = HEXAGON;
    }
    for (const listed = list.count as i32; k < listed; k++) {
      const link = list.links[k];
      const offset = Link.offset(position, link, centre);
      const radius = equal ? 2 : Disks.radius[disk] + Disks.radius[Link.disk(link)];
      shadowX[end] = Vec.x(offset);
      shadowY[end] = Vec.y(offset);
      shadowRadius[end] = radius;
      end += i32(Vec.norm2(offset) < (radius + step) * (radius + step));
    }
    return end;
  }
}

/** Makes the shadows of `disk` the current ones. */
export function castShadows(disk: i32): void {
  Shadows.count = Region.cast(disk, 0);
}

/** The free area of the current shadows. Its border stays behind for a sampler. */
export function measureBorder(): f64 {
  ShortStep.clear();
  ShortStep.add(Shadows.count);
  ShortStep.measure();
  const area = shortStepAreas[0];
  Region.construction = area === DECLINED ? Construction.General : Construction.ShortStep;
  return Region.orNone(area === DECLINED ? traceBorder() : area);
}

/** Stores the areas of those disks that have closed cages. The others go to `uncaged`, and it returns how many. */
function measureCages(disks: Span<i32>, count: i32, areas: Span<f64>): i32 {
  const position = Disks.position;
  let cages = 0;
  let others = 0;
  for (let k = 0; k < count; k++) {
    const disk = disks[k];
    const list = Neighbours.inOrder(disk);
    const centre = position[disk];
    const links = list.links;
    const placed = Cages.place(
      cages,
      Link.offset(position, links[0], centre),
      Link.offset(position, links[1], centre),
      Link.offset(position, links[2], centre),
      Link.offset(position, links[3], centre),
      Link.offset(position, links[4], centre),
      Link.offset(position, links[5], centre),
    );
    if (placed && list.count === HEXAGON) caged[cages++] = disk;
    else uncaged[others++] = disk;
  }
  Cages.measure(cages, Disks.step);
  for (let k = 0; k < cages; k++) {
    if (cageAreas[k] === DECLINED) uncaged[others++] = caged[k];
    else areas[caged[k]] = Region.orNone(cageAreas[k]);
  }
  return others;
}

function measureOthers(disks: Span<i32>, count: i32, areas: Span<f64>): void {
  ShortStep.clear();
  for (let k = 0; k < count; k++) ShortStep.add(Region.cast(disks[k], ShortStep.shadows));
  ShortStep.measure();
  for (let k = 0; k < count; k++) {
    let area = shortStepAreas[k];
    if (area === DECLINED) {
      castShadows(disks[k]);
      area = traceBorder();
    }
    areas[disks[k]] = Region.orNone(area);
  }
}

/** Stores each of these disks' free area in `areas`. No area depends on which disks it is measured with. */
export function measureAreas(disks: Span<i32>, count: i32, areas: Span<f64>): void {
  for (let start = 0; start < count; start += BATCH) {
    const size = min(BATCH, count - start);
    if (Disks.crystal && Disks.step <= SHORT_STEP * CAGE_RADIUS) {
      const others = measureCages(disks.from(start), size, areas);
      if (others > 0) measureOthers(uncaged, others, areas);
    } else measureOthers(disks.from(start), size, areas);
  }
}

/** Whether the current shadows could be cast by six equal disks that overlap neither each other nor the centre one. */
export function isHexagon(): bool {
  if (Shadows.count !== HEXAGON || Shadows.step > SHORT_STEP * CAGE_RADIUS) return false;
  for (let k = 0; k < HEXAGON; k++) {
    const apart2 = Vec.norm2(f64x2.sub(Shadows.centre(k), Shadows.centre((k + 1) % HEXAGON)));
    if (shadowRadius[k] !== CAGE_RADIUS || min(apart2, Vec.norm2(Shadows.centre(k))) < 3.99) return false;
  }
  return true;
}

/** The same as `measureAreas` for shadows that the caller wrote, in counterclockwise order. */
export function measureShadows(): f64 {
  if (!isHexagon()) return measureBorder();
  const placed = Cages.place(
    0,
    Shadows.centre(0),
    Shadows.centre(1),
    Shadows.centre(2),
    Shadows.centre(3),
    Shadows.centre(4),
    Shadows.centre(5),
  );
  Cages.measure(1, Shadows.step);
  return placed && cageAreas[0] !== DECLINED ? Region.orNone(cageAreas[0]) : measureBorder();
}
