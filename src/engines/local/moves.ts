// Metropolis dynamics, by whichever of the three methods is at work.

import { type Configuration, packingFraction } from "../../geometry/configuration.js";
import { DiskOrder } from "../../geometry/disk-order.js";
import { shadowsOf, traceRegion } from "../../geometry/free-region.js";
import type { FreeRegion } from "../../geometry/region.js";
import type { Dynamics } from "../../simulation/settings.js";
import type { SimulationState } from "../../simulation/state.js";
import { floatsAt } from "../../wasm/kernel.js";
import type { Engine, EngineState, Passed, Places } from "../engine.js";
import { type ActiveMethod, blocksPerStint, firstStint, newStint, nextMethod, type Stint } from "./auto.js";
import type { Traits, Unbounded } from "./costs.js";
import { createSystem, isJammed, type System } from "./system.js";
import { hostRadius, Thinning } from "./thinning.js";

export interface Move {
  readonly disk: number;
  readonly displacement: readonly [number, number];
  /** The disks whose areas or bounds were recomputed: none under Metropolis. */
  readonly refreshed: readonly number[];
}

// One call into the kernel takes about a millisecond at the default step.
const TRIALS_PER_CALL = 32_768;
const EVENTS_PER_CALL = 1024;
const BLOCKS_PER_CALL = 128;

export class LocalMoves implements Engine {
  jammed = false;
  readonly #n: number;
  readonly #dynamics: Dynamics;
  readonly #order: DiskOrder;
  readonly #system: System;
  readonly #thinning: Thinning;
  readonly #traits: Traits;
  /** Long steps make trials and events dearer, so calls get shorter by this factor. */
  readonly #callShare: number;
  #stint: Stint;
  #lastMover: ActiveMethod = "metropolis";

  constructor(disks: Configuration, dynamics: Dynamics) {
    this.#n = disks.radii.length;
    this.#dynamics = dynamics;
    const { step, method } = dynamics;
    const mayThin = method === "auto" || method === "thinning";
    this.#order = new DiskOrder(disks);
    const [positions, radii] = [disks.positions, disks.radii].map((values) => this.#order.forKernel(values));
    this.#system = createSystem({ ...disks, positions, radii }, step, mayThin ? hostRadius(disks, step) : undefined);
    this.#thinning = new Thinning(this.#system, step);
    const crystal = Boolean(this.#system.kernel.isCrystal());
    this.#traits = { n: this.#n, step, packingFraction: packingFraction(disks), crystal };
    this.#callShare = Math.min(1, (2.5 / (2 + dynamics.step)) ** 4);
    this.#stint = firstStint(dynamics.method, this.#n);
    this.#system.kernel.preferSectors(dynamics.sampler === "sector");
  }

  get method(): ActiveMethod {
    return this.#stint.method;
  }

  /** Lists the neighbours of disks at these positions, and leaves the sum tree as it was. */
  place(positions: Float64Array): void {
    this.#system.positions.set(this.#order.forKernel(positions));
    this.#listAfresh();
  }

  load(state: SimulationState): this {
    const { kernel, generators } = this.#system;
    this.#stint = { ...state.stint };
    for (const name of ["positions", "anchors", "wraps", "areas"] as const)
      this.#system[name].set(this.#order.forKernel(state[name]));
    generators.set(state.generators);
    kernel.restoreWait(state.wait.trials, state.wait.endsInEvent);
    const changed = state.anchors.length === 0;
    if (changed) this.#listAfresh();
    else kernel.listNeighbours();
    if (changed || (this.method === "thinning" && !state.picks)) this.#enter(this.method);
    else kernel.buildTree();
    if (state.picks) this.#thinning.load(state.picks);
    this.jammed = state.accepted === 0 && isJammed(this.#system);
    return this;
  }

  save(): EngineState {
    const { kernel, positions, anchors, wraps, areas, generators } = this.#system;
    return {
      stint: this.#stint,
      positions: this.#order.forUser(positions.slice()),
      anchors: this.#order.forUser(anchors.slice()),
      wraps: this.#order.forUser(wraps.slice()),
      areas: this.#order.forUser(areas.slice(0, this.method === "metropolis" ? 0 : this.#n)),
      generators: generators.slice(),
      wait: { trials: kernel.pendingTrials(), endsInEvent: Boolean(kernel.pendingEvent()) },
      ...(this.method === "thinning" && { picks: this.#thinning.save() }),
    };
  }

  advance(span: bigint, accepted: number): Passed {
    const worker = this.method === "thinning" && this.#thinning.cap === 0 ? "rfmc" : this.method;
    const run = worker === "metropolis" ? this.#runTrials : worker === "rfmc" ? this.#runEvents : this.#runBlocks;
    const passed = run.call(this, span, accepted);
    this.#stint.accepted += passed.accepted;
    if (passed.accepted > 0) this.#lastMover = worker;
    if (this.#stint.left === 0) this.#nextStint();
    return passed;
  }

  places(): Places {
    const { positions, wraps } = this.#system;
    return { positions: this.#order.forUser(positions), wraps: this.#order.forUser(wraps) };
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
    return traceRegion(this.#dynamics.step, shadowsOf(this.#system.kernel, this.#order.placeOf(disk)));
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

  /** Begins a stint with nothing but the lists. Any pending wait is dropped, which is exact: its law has no memory. */
  #enter(method: ActiveMethod): void {
    const { kernel } = this.#system;
    kernel.restoreWait(0n, false);
    this.#thinning.cap = 0;
    if (method !== "metropolis") kernel.measureAll();
    this.#beginStint(method, 0);
  }

  #beginStint(method: ActiveMethod, meanArea: number): void {
    if (method === "thinning") this.#thinning.plan(meanArea);
    this.#stint = newStint(method, this.#n);
    if (this.#thinning.cap > 0) this.#stint.left = blocksPerStint(this.#n);
  }

  #runTrials(span: bigint, accepted: number): Passed {
    const trials = Math.min(this.#stint.left, accepted, Number(span), Math.ceil(this.#callShare * TRIALS_PER_CALL));
    this.#stint.left -= trials;
    return { trials: BigInt(trials), accepted: this.#system.kernel.metropolis(trials) };
  }

  #runEvents(span: bigint, accepted: number): Passed {
    const { kernel } = this.#system;
    const moves = Math.min(this.#stint.left, accepted, Math.ceil(this.#callShare * EVENTS_PER_CALL));
    const trials = kernel.rejectionFree(span, moves);
    this.#stint.left -= kernel.moveCount();
    return { trials, accepted: kernel.moveCount() };
  }

  #runBlocks(span: bigint, accepted: number): Passed {
    const { kernel } = this.#system;
    const trials = kernel.thinning(span, Math.min(accepted, 2 ** 30), Math.min(this.#stint.left, BLOCKS_PER_CALL));
    this.#stint.left = kernel.treeSlots() > 0 ? this.#stint.left - kernel.blockCount() : 0;
    return { trials, accepted: kernel.moveCount() };
  }

  /** That of the stint which has just ended, or where the tree holds all areas, the present one. */
  #acceptance(): number {
    const { kernel } = this.#system;
    const { accepted } = this.#stint;
    if (this.method === "metropolis") return accepted / newStint(this.method, this.#n).left;
    if (this.#thinning.cap > 0) return accepted / (blocksPerStint(this.#n) * kernel.trialsPerBlock());
    return kernel.totalArea() / (this.#n * Math.PI * this.#dynamics.step * this.#dynamics.step);
  }

  /** A stint ends on a move or with a block, so no waiting time is pending when the method changes. */
  #nextStint(): void {
    const { step, method: asked } = this.#dynamics;
    const acceptance = this.#acceptance();
    const meanArea = acceptance * Math.PI * step * step;
    const survey = (): Unbounded => this.#thinning.survey(meanArea);
    const next = asked === "auto" ? nextMethod(this.method, acceptance, this.#traits, survey) : asked;
    if (next === this.method) this.#beginStint(next, meanArea);
    else this.#enter(next);
  }
}
