// Thinning: Metropolis's dynamics without the trials that are sure to fail. docs/reference/thinning.md has the argument.
//
// Each disk has a slot of the same area, of which its bound fills a part, and further slots hold the sum tree.
// A pick chooses a slot and a mark in it, and is dropped if the mark lies in the empty part.
import { Disks } from "../disks";
import { LastMove } from "../last-move";
import { PointSampler } from "../new-position";
import { diskRandom, random } from "../random";
import { SumTree } from "../sum-tree";
import { Block, Pick, picks } from "./block";
import { Dart } from "./dart";
import { Gaps, TOP_LEVEL } from "./gaps";
import { Levels } from "./levels";
import { readAheadOfPicks } from "./read-ahead";

/** At most this share of the trials can be picks. */
const MOST_CHANCE = 0.95;

export class Thinning {
  /** Q, the largest bound that a level can stand for. */
  static cap: f64;
  /** 0 if the tree has outgrown all the slots that it could have. */
  static treeSlots: i32;
  /** How many blocks the latest call ended. */
  static blocks: i32;
  /** How many of the block's picks have passed. */
  static passed: i32;

  /** A mark takes one more value than the highest level. */
  @inline static chancePerSlot(): f64 {
    return ((TOP_LEVEL + 1) * Gaps.quantum) / (Math.PI * Disks.step * Disks.step * Disks.count);
  }

  @inline static treeFits(): bool {
    return SumTree.total <= Thinning.treeSlots * Thinning.cap;
  }

  static setTreeSlots(slots: i32): void {
    Thinning.treeSlots = slots;
    Block.setChance((Disks.count + slots) * Thinning.chancePerSlot());
  }

  static open(key: u64): void {
    Block.open(key, Disks.count + Thinning.treeSlots, Disks.count);
    Thinning.passed = 0;
  }
}

export function reserveThinning(radius: f64): void {
  Gaps.reserve(radius);
  Levels.reserve();
}

export function setCap(cap: f64): void {
  Thinning.cap = cap;
  Gaps.setCap(cap);
  Levels.fill();
}

export function shareOutSlots(): bool {
  const wanted = (1.5 * SumTree.total) / Thinning.cap + Disks.count / 256 + 1;
  const most = min(MOST_CHANCE / Thinning.chancePerSlot() - Disks.count, 2.0 * Disks.count);
  Thinning.setTreeSlots(max(0.0, min(wanted, most)) as i32);
  if (!Thinning.treeFits()) Thinning.treeSlots = 0;
  Block.elapsed = 0;
  return Thinning.treeSlots > 0;
}

export function trialsPerBlock(): f64 {
  return Block.length as f64;
}

export function restoreBlock(treeSlots: i32, key: u64, elapsed: u64): void {
  Thinning.setTreeSlots(treeSlots);
  Thinning.open(key);
  Thinning.passed = Block.picksWithin(elapsed);
  Block.elapsed = elapsed;
}

/** A pick in the tree's slots. It returns whether that fell on a disk's area, and moved the disk. */
function pickFromTree(): bool {
  const weight = random.uniform() * Thinning.treeSlots * Thinning.cap;
  if (weight >= SumTree.total) return false;
  const disk = SumTree.choose(weight / SumTree.total);
  const displacement = PointSampler.drawFor(disk, SumTree.leaves[disk]);
  LastMove.record(disk, displacement);
  Levels.move(disk, f64x2.add(Disks.position[disk], displacement));
  return true;
}

/** Goes through the picks before `end`. It stops, and says so, after the last move allowed or when the tree is too full. */
function runPicks(end: i32, maxMoves: i32): bool {
  const levels = Levels.of;
  for (let k = Thinning.passed; k < end; k++) {
    const pick = picks[k];
    const slot = Pick.slot(pick);
    const level = levels[slot] as i32;
    if (Pick.mark(pick) >= level) continue;
    if (!(slot === Disks.count ? pickFromTree() : Dart.throwAt(slot, level))) continue;
    if (++LastMove.count < maxMoves && Thinning.treeFits()) continue;
    Thinning.passed = k + 1;
    return true;
  }
  Thinning.passed = end;
  return false;
}

/** Lets up to `trials` trials pass, but stops after so many moves or blocks. Returns how many passed. */
export function thinning(trials: u64, maxMoves: i32, maxBlocks: i32): u64 {
  let left = trials;
  LastMove.count = Thinning.blocks = 0;
  while (left > 0 && LastMove.count < maxMoves && Thinning.blocks < maxBlocks && Thinning.treeSlots > 0) {
    if (Block.elapsed === 0) {
      Thinning.open(diskRandom.bits());
      readAheadOfPicks();
    }
    let now = min(Block.length, Block.elapsed + left);
    if (runPicks(Block.picksWithin(now), maxMoves)) now = Block.timeOf(Thinning.passed - 1);
    left -= now - Block.elapsed;
    Block.elapsed = now === Block.length ? 0 : now;
    // Later trials don't depend on earlier ones, so the rest of a block can be dropped.
    if (!Thinning.treeFits()) shareOutSlots();
    Thinning.blocks += i32(Block.elapsed === 0);
  }
  return trials - left;
}
