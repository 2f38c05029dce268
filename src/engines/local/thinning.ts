// How thinning is set up for a segment. The kernel is exact with any cap, so this only decides what a move costs.

import { type Configuration, packingFraction } from "../../geometry/configuration.js";
import type { Unbounded } from "./costs.js";
import type { Picks } from "./state.js";
import type { System } from "./system.js";

/** With more disks unbounded than this, thinning would only add to RFMC's work. */
const MOST_UNBOUNDED = 0.6;
/** The cap stays while it is within this factor of the best one. */
const TOLERANCE = 1.25;
/** The cap leaves room for the tree's slots to hold this many times the total free area. */
const TREE_ROOM = 2;

/**
 * The radius of the disks that can have bounds: the one that most of them share, in a packing that may hold crystals.
 * The bound's proof needs it to be longer than the step, and than 0.9 for the order of the neighbours.
 */
export function hostRadius(disks: Configuration, step: number): number | undefined {
  // Boyer and Moore's vote finds a majority in one pass.
  let [radius, lead] = [0, 0];
  for (const each of disks.radii) {
    if (lead === 0) radius = each;
    lead += each === radius ? 1 : -1;
  }
  const hosts = disks.radii.reduce((count, each) => count + Number(each === radius), 0);
  const suits = hosts > 0.75 * disks.radii.length && radius >= Math.max(0.9, step) && packingFraction(disks) > 0.75;
  return suits ? radius : undefined;
}

export class ThinningPlanner {
  /** Q, or 0 while the sum tree holds every disk's area. */
  cap = 0;
  readonly #system: System;
  readonly #n: number;
  readonly #circle: number;
  /** So few that a survey costs little beside a segment of Metropolis. */
  readonly #samples: number;

  constructor(system: System, step: number) {
    this.#system = system;
    this.#n = system.areas.length;
    this.#circle = Math.PI * step * step;
    this.#samples = Math.min(this.#n, Math.max(96, this.#n >> 4));
  }

  /** What thinning would leave to the sum tree, where the mean free area is about this. */
  survey(meanArea: number): Unbounded {
    const disks = this.#unboundedShare();
    if (disks > MOST_UNBOUNDED) return { disks: 1, moves: 1 };
    const area = this.#system.kernel.unboundedArea(this.#samples);
    return { disks, moves: area < meanArea ? area / meanArea : 1 };
  }

  /** Begins a segment in which the mean free area is about this. Needs current areas if there is no cap. */
  plan(meanArea: number): void {
    const { kernel } = this.#system;
    const suits = this.#unboundedShare() <= MOST_UNBOUNDED;
    const ratio = this.#capFor(meanArea) / this.cap;
    if (suits && this.cap > 0 && ratio < TOLERANCE && ratio > 1 / TOLERANCE && kernel.shareOutSlots()) return;
    this.#end();
    this.cap = suits ? this.#capFor(kernel.totalArea() / this.#n) : 0;
    if (this.cap === 0) return;
    kernel.setCap(this.cap);
    if (!kernel.shareOutSlots()) this.#end();
  }

  save(): Picks {
    const { kernel } = this.#system;
    if (this.cap === 0) return { cap: 0, treeSlots: 0, key: 0n, elapsed: 0n };
    // WebAssembly hands its integers over with a sign.
    const key = BigInt.asUintN(64, kernel.blockKey());
    return { cap: this.cap, treeSlots: kernel.treeSlots(), key, elapsed: kernel.blockElapsed() };
  }

  /** Needs the leaves that were saved with it. */
  load({ cap, treeSlots, key, elapsed }: Picks): void {
    this.cap = cap;
    if (cap === 0) return;
    this.#system.kernel.setCap(cap);
    this.#system.kernel.restoreBlock(treeSlots, key, elapsed);
  }

  /** Puts every disk's area back into the tree. */
  #end(): void {
    if (this.cap > 0) this.#system.kernel.measureAll();
    this.cap = 0;
  }

  #unboundedShare(): number {
    return this.#system.hasBounds ? this.#system.kernel.unboundedShare(this.#samples) : 1;
  }

  /**
   * The cap over the mean area is the number of picks a move. A low one sends many disks to the tree, and more so in a
   * loose crystal, whose bounds have more slack. No more than all trials can be picks. Where that leaves a cap below
   * most bounds, there is none.
   */
  #capFor(meanArea: number): number {
    const picks = 7 + Math.min(5, 2000 * meanArea);
    const cap = Math.min(picks * meanArea, 0.9 * this.#circle - TREE_ROOM * meanArea);
    return cap > 2 * meanArea ? cap : 0;
  }
}
