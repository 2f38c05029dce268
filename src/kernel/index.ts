// What the kernel exports. `src/wasm/kernel.ts` gives each export its type and its description.
import { Cells } from "./cells";
import { Disks, PeriodicBox } from "./disks";
import { Construction, castShadows, isHexagon, measureShadows, Region } from "./free-area";
import { Shadows, shadowRadius, shadowX, shadowY } from "./free-area/shadows";
import { ARCS, Border, traceBorder } from "./free-area/survival-points";
import { LastMove, lastDisplacement } from "./last-move";
import { Span } from "./memory";
import { Neighbours } from "./neighbours";
import { PointSampler } from "./new-position";
import { boundRegion, high, low, Rectangles } from "./new-position/rectangle";
import { Strips } from "./new-position/strips";
import { diskRandom, GENERATORS, random } from "./random";
import { addListed, Stale, stale } from "./stale";
import { SumTree } from "./sum-tree";
import { Thinning } from "./thinning";
import { Block } from "./thinning/block";
import { Levels } from "./thinning/levels";
import { Wait } from "./waiting-time";

export {
  beginChains,
  chainAt,
  eventChains,
  findSizes,
  listedRadiiAt,
  pilotFreePath,
  reserveChains,
  sitesBySizeAt,
  timeInFlight,
  velocitiesAt,
} from "./chains";
export { phasesOfDisks, sumPhases } from "./measures/bond-order";
export { listByDisk } from "./measures/cages";
export {
  displacementMeans,
  lessCages,
  meanCosine,
  meanSquare,
  subtractDrift,
  subtractOrigin,
  unwrapSince,
} from "./measures/displacements";
export { densitiesOfDisks } from "./measures/local-density";
export { nextPairs, pairEndsAt, pairVectorsAt, sortedDisksAt, sortIntoCells } from "./measures/pairs";
export { freeAll, reserveBytes } from "./memory";
export { lastTrialAt, lastTrialDisk, metropolis } from "./metropolis";
export { measureAll, rejectionFree } from "./rejection-free";
export {
  reserveThinning,
  restoreBlock,
  setCap,
  shareOutSlots,
  thinning,
  trialsPerBlock,
} from "./thinning";
export { unboundedArea, unboundedShare } from "./thinning/survey";

const CRYSTAL_DENSITY = 1.07;

// Setting up

export function reserveSystem(
  count: i32,
  lx: f64,
  ly: f64,
  tilt: f64,
  step: f64,
  largestRadius: f64,
  equal: bool,
): void {
  PeriodicBox.set(lx, ly, tilt);
  Disks.step = Shadows.step = step;
  Disks.equal = equal;
  Disks.crystal = equal && (4 * count) / (lx * ly) > CRYSTAL_DENSITY;
  Disks.reserve(count);
  Neighbours.reserve(largestRadius);
  SumTree.reserve(count);
}

export function isCrystal(): bool {
  return Disks.crystal;
}

export function anchorDisks(): void {
  for (let disk = 0; disk < Disks.count; disk++) {
    Disks.wrap(disk);
    Cells.anchor[disk] = Disks.position[disk];
  }
}

export function listNeighbours(): void {
  Neighbours.fill();
}

export function seed(value: u64, stream: i32): void {
  random.seed(value, stream);
  diskRandom.seed(value, stream + 1);
}

export function preferSectors(sectors: bool): void {
  PointSampler.prefersSectors = sectors;
}

// The state of a run

export function positionsAt(): usize {
  return changetype<usize>(Disks.position);
}
export function radiiAt(): usize {
  return changetype<usize>(Disks.radius);
}
export function imageFlagsAt(): usize {
  return changetype<usize>(Disks.imageFlags);
}
export function anchorsAt(): usize {
  return changetype<usize>(Cells.anchor);
}
export function areasAt(): usize {
  return changetype<usize>(SumTree.leaves);
}
export function generatorsAt(): usize {
  return GENERATORS;
}
export function totalArea(): f64 {
  return SumTree.total;
}
export function pendingTrials(): u64 {
  return Wait.trials;
}
export function pendingEvent(): bool {
  return Wait.endsInEvent;
}
export function restoreWait(trials: u64, endsInEvent: bool): void {
  Wait.trials = trials;
  Wait.endsInEvent = endsInEvent;
}
export function levelsAt(): usize {
  return changetype<usize>(Levels.of);
}
export function treeSlots(): i32 {
  return Thinning.treeSlots;
}
export function blockKey(): u64 {
  return Block.elapsed > 0 ? Block.key : 0;
}
export function blockElapsed(): u64 {
  return Block.elapsed;
}
export function buildTree(): void {
  SumTree.build();
}
export function chooseDisk(share: f64): i32 {
  return SumTree.choose(share);
}

// The latest events

export function moveCount(): i32 {
  return LastMove.count;
}
export function blockCount(): i32 {
  return Thinning.blocks;
}
export function lastDisk(): i32 {
  return LastMove.disk;
}
export function lastDisplacementAt(): usize {
  return changetype<usize>(lastDisplacement);
}
export function markAroundLastMove(): void {
  stale[0] = LastMove.disk;
  Stale.count = addListed(LastMove.disk, stale, 1);
}
export function staleCount(): i32 {
  return Stale.count;
}
export function staleAt(): usize {
  return changetype<usize>(stale);
}

// One free region

export function shadowXAt(): usize {
  return changetype<usize>(shadowX);
}
export function shadowYAt(): usize {
  return changetype<usize>(shadowY);
}
export function shadowRadiusAt(): usize {
  return changetype<usize>(shadowRadius);
}
export function arcsAt(): usize {
  return ARCS;
}
export function arcCount(): i32 {
  return Border.count;
}
export function rectangleLowAt(): usize {
  return changetype<usize>(low);
}
export function rectangleHighAt(): usize {
  return changetype<usize>(high);
}

export function shadowsOf(disk: i32): i32 {
  castShadows(disk);
  return Shadows.count;
}

export function useShadows(step: f64, count: i32): void {
  Shadows.step = step;
  Shadows.count = count;
}

export function measureRegion(): f64 {
  return measureShadows();
}

export function traceRegion(): f64 {
  Region.construction = Construction.General;
  return traceBorder();
}

export function boundRectangles(): i32 {
  boundRegion();
  return Rectangles.count;
}

// Drawing numbers and points in bulk

const BUFFER_LENGTH = 1024;
const buffer = changetype<Span<f64>>(memory.data(BUFFER_LENGTH * sizeof<f64>(), 16));

export function drawUniforms(): usize {
  for (let k = 0; k < BUFFER_LENGTH; k++) buffer[k] = random.uniform();
  return changetype<usize>(buffer);
}

export function drawPoints(count: i32): usize {
  const area = measureShadows();
  const caged = !PointSampler.prefersSectors && isHexagon() && Strips.aimAtShadows(area);
  if (!caged) PointSampler.prepare(area);
  for (let k = 0; k < min(count, BUFFER_LENGTH / 2); k++)
    buffer.pairs[k] = caged ? Strips.sample() : PointSampler.draw();
  return changetype<usize>(buffer);
}
