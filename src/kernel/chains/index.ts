// Newtonian event chains (Klement and Engel, arXiv:1903.11392). They sample the equilibrium of the
// other methods, and have no physical time. A sweep is one chain and then the swaps, and a trial is an Nth of the chain.
import { Cells } from "../cells";
import { Disks, PeriodicBox } from "../disks";
import { reserve } from "../memory";
import { Neighbours } from "../neighbours";
import { diskRandom } from "../random";
import { flyUntil } from "./flight";
import { CHECKED_COLLISIONS, isJammed, STALLED_FREE_PATH } from "./stalls";
import { chain, Sites } from "./state";
import { Swaps } from "./swaps";
import { drawVelocities } from "./velocities";

/** Velocities that last are what makes these chains quick. */
const SWEEPS_PER_VELOCITIES = 1000;
/**
 * A chain lasts a fixed time, since one of so many collisions would always end on a contact. That time is tuned to N
 * collisions after sweep 1, 2, 4 and so on. From this sweep on it is frozen, as soon as it changes by less than `SETTLED`.
 */
const TUNING_SWEEPS = 1024;
const SETTLED = 0.2;
/** What was known before counts as so many collisions, which steadies the tuning of a small system. */
const TUNING_PRIOR = 256;
const PILOT_HALF_SKINS = 65536;
/** In a thin gas a sweep has fewer than N collisions, rather than more relistings a disk than this. */
const MOST_HALF_SKINS = 1024;
/** Only disks that are all but jammed make this many collisions beyond a hundred times their due. */
const ENDLESS: f64 = 4e6;

export function reserveChains(
  count: i32,
  lx: f64,
  ly: f64,
  tilt: f64,
  halfSkin: f64,
  largestRadius: f64,
  equal: bool,
  swaps: f64,
): void {
  PeriodicBox.set(lx, ly, tilt);
  Disks.equal = equal;
  Disks.reserve(count);
  Neighbours.reserveLists(largestRadius, 2 * halfSkin, largestRadius < 1.5 ? 15 : 31);
  Cells.radius = reserve<f64>(count);
  Sites.clearance = 4 * f64.EPSILON * (lx + abs(tilt) + ly);
  Sites.halfSkin = halfSkin - 2 * Sites.clearance;
  Sites.velocity = reserve<v128>(count);
  Swaps.reserve(swaps);
}

export function findSizes(): void {
  Swaps.findSizes();
}

function setDuration(duration: f64): void {
  // N free paths of an ideal gas are shorter than the box's area, which so bounds the chain of a disk that meets none.
  chain.duration = min(duration, min(PeriodicBox.lx * PeriodicBox.ly, MOST_HALF_SKINS * Sites.halfSkin * Disks.count));
}

function timeLeftAtClock(): f64 {
  return chain.duration * (1 - chain.trials / Disks.count);
}

function beginChain(duration: f64): void {
  if (chain.sweeps % SWEEPS_PER_VELOCITIES === 0) drawVelocities();
  chain.site = floor(diskRandom.uniform() * Disks.count);
  chain.left = duration;
}

function tuneDuration(): void {
  const due = ceil(chain.sweeps / 2) * Disks.count;
  const before = chain.duration;
  setDuration((before * (due + TUNING_PRIOR)) / (chain.collisions - chain.tunedAt + TUNING_PRIOR));
  const frozen = chain.sweeps >= TUNING_SWEEPS && abs(chain.duration / before - 1) < SETTLED;
  chain.tunedAt = frozen ? Infinity : chain.collisions;
}

function endChain(): void {
  if (Swaps.perSweep > 0) Swaps.sweep();
  chain.trials = 0;
  chain.sweeps++;
  if (chain.tunedAt < Infinity && popcnt(chain.sweeps as i64) === 1) tuneDuration();
}

export function pilotFreePath(): f64 {
  beginChain(PILOT_HALF_SKINS * Sites.halfSkin);
  // The first flights may be those of a loose disk among tight ones, so they don't count.
  for (let part = 0; !isJammed(); part++) {
    const flown = chain.flown;
    const collisions = chain.collisions;
    const ended = flyUntil(0, collisions + CHECKED_COLLISIONS);
    const freePath = (chain.flown - flown) / max(1, chain.collisions - collisions);
    if (ended || (part > 0 && freePath > STALLED_FREE_PATH)) return freePath;
  }
  return 0;
}

export function beginChains(freePath: f64, trials: i32): void {
  chain.flown = chain.virial = chain.collisions = chain.flownAtCheck = chain.stalls = 0;
  chain.trials = trials;
  setDuration(freePath * Disks.count);
  beginChain(timeLeftAtClock());
  // The first sweep may be a part of one.
  chain.tunedAt = -trials;
}

export function eventChains(trials: i32): bool {
  const most = chain.collisions + 100.0 * trials + ENDLESS;
  for (let left = trials; left > 0; ) {
    const span = min(left, Disks.count - (chain.trials as i32));
    left -= span;
    chain.trials += span;
    if (!flyUntil(timeLeftAtClock(), most)) return false;
    if (chain.trials < Disks.count) continue;
    endChain();
    beginChain(chain.duration);
  }
  return true;
}

export function timeInFlight(): f64 {
  return chain.left - timeLeftAtClock();
}

export function chainAt(): usize {
  return changetype<usize>(chain);
}
export function velocitiesAt(): usize {
  return changetype<usize>(Sites.velocity);
}
export function listedRadiiAt(): usize {
  return changetype<usize>(Cells.radius);
}
export function sitesBySizeAt(): usize {
  return changetype<usize>(Swaps.bySize);
}
