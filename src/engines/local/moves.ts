// Metropolis dynamics, by whichever of the three methods is at work.

import { type Configuration, packingFraction } from "../../geometry/configuration.js";
import { DiskOrder } from "../../geometry/disk-order.js";
import { shadowsOf, traceRegion } from "../../geometry/free-region.js";
import type { Sampler } from "../../geometry/move-options.js";
import type { FreeRegion } from "../../geometry/region.js";
import { floatsAt } from "../../wasm/kernel.js";
import { giveBackMemory } from "../../wasm/memory.js";
import type { Counts, Move, Mover, Places, Saved, TrialMoves } from "../engine.js";
import { blocksPerSegment, firstSegment, newSegment, nextMethod, type Segment, type WorkingMethod } from "./auto.js";
import type { Traits, Unbounded } from "./costs.js";
import type { LocalState } from "./state.js";
import { createSystem, isJammed, type System } from "./system.js";
import { hostRadius, ThinningPlanner } from "./thinning.js";

export interface LocalOptions {
  step: number;
  method: WorkingMethod | "auto";
  sampler: Sampler;
}

// One call into the kernel takes about a millisecond at the default step.
const TRIALS_PER_CALL = 32_768;
const EVENTS_PER_CALL = 1024;
const BLOCKS_PER_CALL = 128;

export class LocalMoves implements Mover, TrialMoves {
  jammed = false;
  readonly trialMoves = this;
  readonly #n: number;
  readonly #options: LocalOptions;
  readonly #order: DiskOrder;
  readonly #system: System;
  readonly #thinning: ThinningPlanner;
  readonly #traits: Traits;
  /** Long steps make trials and events dearer, so calls get shorter by this factor. */
  readonly #callShare: number;
  #segment: Segment;
  #lastMover: WorkingMethod = "metropolis";

  constructor(disks: Configuration, options: LocalOptions) {
    this.#n = disks.radii.length;
    this.#options = options;
    const { step, method } = options;
    const mayThin = method === "auto" || method === "thinning";
    this.#order = new DiskOrder(disks);
    const [positions, radii] = [disks.positions, disks.radii].map((values) => this.#order.forKernel(values));
    this.#system = createSystem({ ...disks, positions, radii }, step, mayThin ? hostRadius(disks, step) : undefined);
    this.#thinning = new ThinningPlanner(this.#system, step);
    const crystal = Boolean(this.#system.kernel.isCrystal());
    this.#traits = { n: this.#n, step, packingFraction: packingFraction(disks), crystal };
    this.#callShare = Math.min(1, (2.5 / (2 + step)) ** 4);
    this.#segment = firstSegment(method, this.#n);
    this.#system.kernel.preferSectors(options.sampler === "sector");
  }

  get method(): WorkingMethod {
    return this.#segment.method;
  }

  get keepsAreas(): boolean {
    return this.method === "rfmc";
  }

  /** Lists the neighbours of disks at these positions, and leaves the sum tree as it was. */
  place(positions: Float64Array): void {
    this.#system.positions.set(this.#order.forKernel(positions));
    this.#listAfresh();
  }

  load({ state, generators, accepted, ...places }: Saved<LocalState> & Counts): this {
    const { kernel } = this.#system;
    const arrays = { ...places, ...state };
    for (const name of ["positions", "imageFlags", "anchors", "areas"] as const)
      if (arrays[name]) this.#system[name].set(this.#order.forKernel(arrays[name]));
    this.#system.generators.set(generators);
    if (state) {
      this.#segment = { ...state.segment };
      kernel.restoreWait(state.wait.trials, state.wait.endsInEvent);
      kernel.listNeighbours();
    } else this.#listAfresh();
    if (!state || (this.method === "thinning" && !state.picks)) this.#enter(this.method);
    else kernel.buildTree();
    if (state?.picks) this.#thinning.load(state.picks);
    this.jammed = accepted === 0 && isJammed(this.#system);
    return this;
  }

  save(): Saved<LocalState> {
    const { kernel, positions, anchors, imageFlags, areas, generators } = this.#system;
    return {
      positions: this.#order.forUser(positions.slice()),
      imageFlags: this.#order.forUser(imageFlags.slice()),
      generators: generators.slice(),
      state: {
        segment: { ...this.#segment },
        anchors: this.#order.forUser(anchors.slice()),
        areas: this.#order.forUser(areas.slice(0, this.method === "metropolis" ? 0 : this.#n)),
        wait: { trials: kernel.pendingTrials(), endsInEvent: Boolean(kernel.pendingEvent()) },
        ...(this.method === "thinning" && { picks: this.#thinning.save() }),
      },
    };
  }

  close(): void {
    giveBackMemory(this.#system.kernel.memory, this.#n);
  }

  advance(span: bigint, accepted: number): Counts {
    const worker = this.method === "thinning" && this.#thinning.cap === 0 ? "rfmc" : this.method;
    const run = worker === "metropolis" ? this.#runTrials : worker === "rfmc" ? this.#runEvents : this.#runBlocks;
    const passed = run.call(this, span, accepted);
    this.#segment.accepted += passed.accepted;
    if (passed.accepted > 0) this.#lastMover = worker;
    if (this.#segment.left === 0) this.#nextSegment();
    return passed;
  }

  places(): Places {
    const { positions, imageFlags } = this.#system;
    return { positions: this.#order.forUser(positions), imageFlags: this.#order.forUser(imageFlags) };
  }

  freeAreas(): { areas: Float64Array; total: number } {
    const { kernel, areas } = this.#system;
    const leaves = this.#thinning.cap > 0 ? areas.slice() : undefined;
    if (leaves || this.method === "metropolis") kernel.measureAll();
    const measured = { areas: this.#order.forUser(areas.slice()), total: kernel.totalArea() };
    if (leaves) {
      areas.set(leaves);
      kernel.buildTree();
    }
    return measured;
  }

  freeRegion(disk: number): FreeRegion {
    return traceRegion(this.#options.step, shadowsOf(this.#system.kernel, this.#order.placeOf(disk)));
  }

  lastMove(): Move | undefined {
    const { kernel } = this.#system;
    if (kernel.lastDisk() < 0) return undefined;
    const [dx, dy] = floatsAt(kernel, kernel.lastDisplacementAt(), 2);
    if (this.#lastMover === "thinning") kernel.markAroundLastMove();
    const stale = new Int32Array(
      kernel.memory.buffer,
      kernel.staleAt(),
      this.#lastMover === "metropolis" ? 0 : kernel.staleCount(),
    );
    const refreshed = Array.from(new Set(stale), (place) => this.#order.diskAt(place));
    return { disk: this.#order.diskAt(kernel.lastDisk()), displacement: [dx, dy], refreshed };
  }

  lastTrial(): Omit<Move, "refreshed"> | undefined {
    const { kernel } = this.#system;
    if (kernel.lastTrialDisk() < 0) return undefined;
    const [dx, dy] = floatsAt(kernel, kernel.lastTrialAt(), 2);
    return { disk: this.#order.diskAt(kernel.lastTrialDisk()), displacement: [dx, dy] };
  }

  #listAfresh(): void {
    this.#system.kernel.anchorDisks();
    this.#system.kernel.listNeighbours();
  }

  /** Begins a segment with nothing but the lists. Any pending wait is dropped, which is exact: its law has no memory. */
  #enter(method: WorkingMethod): void {
    const { kernel } = this.#system;
    kernel.restoreWait(0n, false);
    this.#thinning.cap = 0;
    if (method !== "metropolis") kernel.measureAll();
    this.#beginSegment(method, 0);
  }

  #beginSegment(method: WorkingMethod, meanArea: number): void {
    if (method === "thinning") this.#thinning.plan(meanArea);
    this.#segment = newSegment(method, this.#n);
    if (this.#thinning.cap > 0) this.#segment.left = blocksPerSegment(this.#n);
  }

  #runTrials(span: bigint, accepted: number): Counts {
    const trials = Math.min(this.#segment.left, accepted, Number(span), Math.ceil(this.#callShare * TRIALS_PER_CALL));
    this.#segment.left -= trials;
    return { trials: BigInt(trials), accepted: this.#system.kernel.metropolis(trials) };
  }

  #runEvents(span: bigint, accepted: number): Counts {
    const { kernel } = this.#system;
    const moves = Math.min(this.#segment.left, accepted, Math.ceil(this.#callShare * EVENTS_PER_CALL));
    const trials = kernel.rejectionFree(span, moves);
    this.#segment.left -= kernel.moveCount();
    return { trials, accepted: kernel.moveCount() };
  }

  #runBlocks(span: bigint, accepted: number): Counts {
    const { kernel } = this.#system;
    const trials = kernel.thinning(span, Math.min(accepted, 2 ** 30), Math.min(this.#segment.left, BLOCKS_PER_CALL));
    this.#segment.left = kernel.treeSlots() > 0 ? this.#segment.left - kernel.blockCount() : 0;
    return { trials, accepted: kernel.moveCount() };
  }

  /** That of the segment which has just ended, or where the tree holds all areas, the present one. */
  #acceptance(): number {
    const { kernel } = this.#system;
    const { accepted } = this.#segment;
    if (this.method === "metropolis") return accepted / newSegment(this.method, this.#n).left;
    if (this.#thinning.cap > 0) return accepted / (blocksPerSegment(this.#n) * kernel.trialsPerBlock());
    return kernel.totalArea() / (this.#n * Math.PI * this.#options.step * this.#options.step);
  }

  /** A segment ends on a move or with a block, so no waiting time is pending when the method changes. */
  #nextSegment(): void {
    const { step, method: asked } = this.#options;
    const acceptance = this.#acceptance();
    const meanArea = acceptance * Math.PI * step * step;
    const survey = (): Unbounded => this.#thinning.survey(meanArea);
    const next = asked === "auto" ? nextMethod(this.method, acceptance, this.#traits, survey) : asked;
    if (next === this.method) this.#beginSegment(next, meanArea);
    else this.#enter(next);
  }
}
