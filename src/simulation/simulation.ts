import { InputError } from "../support/errors.js";
import { validated, whole } from "../support/validation.js";
import { type ActiveMethod, firstStint, newStint, nextMethod, type Stint } from "./auto.js";
import { earlier, sweepsToTrials, trialsToSweeps } from "./clock.js";
import { type Box, wrapped } from "./geometry/box.js";
import type { Configuration } from "./geometry/configuration.js";
import { shadowsOf, traceRegion } from "./geometry/free-region.js";
import type { FreeRegion } from "./geometry/region.js";
import { floatsAt } from "./kernel.js";
import { prepare, type SimulationOptions } from "./options.js";
import { STREAMS } from "./random.js";
import { type Dynamics, sweepsSchema } from "./settings.js";
import type { SimulationState } from "./state.js";
import { createSystem, isJammed, type System, unwrappedPositions } from "./system.js";

/** Reasons to return before the time is reached. Stopping early changes nothing in the trajectory. */
export interface Budget {
  milliseconds?: number;
  /** Return right after this many accepted moves. */
  accepted?: number;
}

export interface Move {
  readonly disk: number;
  readonly displacement: readonly [number, number];
  /** The disks whose areas were recomputed: none under Metropolis. */
  readonly refreshed: readonly number[];
}

// One call into the kernel takes about a millisecond at the default step.
const TRIALS_PER_CALL = 32_768;
const EVENTS_PER_CALL = 1024;
const LONGEST_CALL = 2n ** 62n;

/** The key under which `restore` hands the constructor a state. */
const SAVED = Symbol("saved");

/** The kernel's own positions, which may lie just outside the box, and change as it runs. The library leaves this out. */
export let livePositions: (simulation: Simulation) => Float64Array;

/**
 * Hard disks under Metropolis dynamics, whichever method computes them. Lengths are in mean radii and time in sweeps
 * of N trials. The seed fixes the trajectory: how it is cut into calls, looked at or saved changes no bit.
 */
export class Simulation {
  readonly n: number;
  readonly box: Box;
  readonly dynamics: Readonly<Dynamics>;
  /** The mean radius, in the unit of the configuration that was given. */
  readonly lengthUnit: number;
  /** Whether no disk can move. Time then passes at no cost. */
  readonly jammed: boolean;

  readonly #start: Configuration;
  readonly #system: System;
  #stint: Stint;
  #trials = 0n;
  #accepted = 0;
  #kernelMilliseconds = 0;
  #lastMoveWasEvent = false;

  static {
    livePositions = (simulation) => simulation.#system.positions;
  }

  constructor(options: SimulationOptions = {}) {
    const saved = (options as { [SAVED]?: SimulationState })[SAVED];
    const { dynamics, start, lengthUnit } = saved ?? prepare(options);
    this.n = start.radii.length;
    this.box = start.box;
    this.dynamics = dynamics;
    this.lengthUnit = lengthUnit;
    this.#start = start;
    this.#system = createSystem(start, dynamics.step);
    this.#stint = saved ? { ...saved.stint } : firstStint(dynamics.method, this.n);
    this.#system.kernel.preferSectors(dynamics.sampler === "sector");
    if (saved) this.#load(saved);
    else this.#begin(options);
    this.jammed = this.#accepted === 0 && isJammed(this.#system);
  }

  /** A simulation that goes on exactly as the saved one would have. */
  static restore(state: SimulationState): Simulation {
    return new Simulation({ [SAVED]: state } as SimulationOptions);
  }

  save(): SimulationState {
    const { kernel, positions, anchors, wraps, areas, generators } = this.#system;
    return structuredClone({
      dynamics: this.dynamics,
      start: this.#start,
      lengthUnit: this.lengthUnit,
      trials: this.#trials,
      accepted: this.#accepted,
      stint: this.#stint,
      positions: positions.slice(),
      anchors: anchors.slice(),
      wraps: wraps.slice(),
      areas: areas.slice(0, this.activeMethod === "metropolis" ? 0 : this.n),
      generators: generators.slice(),
      wait: { trials: kernel.pendingTrials(), endsInEvent: Boolean(kernel.pendingEvent()) },
    });
  }

  /** The clock: trials since time 0, the skipped ones included. */
  get trials(): bigint {
    return this.#trials;
  }

  get sweeps(): number {
    return trialsToSweeps(this.#trials, this.n);
  }

  /** Accepted moves since time 0. */
  get accepted(): number {
    return this.#accepted;
  }

  /** The method at work now, which under `auto` changes. */
  get activeMethod(): ActiveMethod {
    return this.#stint.method;
  }

  /** The time that this object has spent advancing. */
  get kernelSeconds(): number {
    return this.#kernelMilliseconds / 1000;
  }

  /** Lets `sweeps` more sweeps pass, rounded to whole trials. */
  advance(sweeps: number): void {
    this.advanceTo(this.#trials + sweepsToTrials(validated(sweepsSchema("The number of sweeps"), sweeps), this.n));
  }

  /** Runs until the clock shows `trials`, or the budget is spent. Returns whether that time was reached. */
  advanceTo(trials: bigint, { milliseconds = Infinity, accepted = Infinity }: Budget = {}): boolean {
    if (typeof trials !== "bigint" || trials < this.#trials) {
      throw new InputError(
        `The time to advance to must be a bigint of at least ${this.#trials} trials, not ${trials}.`,
      );
    }
    if (this.jammed) this.#trials = trials;
    const began = performance.now();
    const enough = this.#accepted + Math.ceil(accepted);
    // Long steps make trials and events dearer, so calls get shorter.
    const share = Math.min(1, (2.5 / (2 + this.dynamics.step)) ** 4);
    while (this.#trials < trials && this.#accepted < enough) {
      const most = Math.min(this.#stint.left, enough - this.#accepted);
      const span = earlier(trials - this.#trials, LONGEST_CALL);
      if (this.activeMethod !== "metropolis") this.#runEvents(span, Math.min(most, Math.ceil(share * EVENTS_PER_CALL)));
      else this.#runTrials(Math.min(most, Number(span), Math.ceil(share * TRIALS_PER_CALL)));
      if (this.#stint.left === 0) this.#nextStint();
      if (milliseconds < Infinity && performance.now() - began >= milliseconds) break;
    }
    this.#kernelMilliseconds += performance.now() - began;
    return this.#trials === trials;
  }

  /** A copy of the disks as they stand: wrapped into the box, or where their paths through its sides have led. */
  configuration({ unwrapped = false } = {}): Configuration {
    const positions = unwrapped
      ? unwrappedPositions(this.#system, this.box)
      : wrapped(this.#system.positions, this.box);
    return { box: this.box, positions, radii: this.#start.radii.slice() };
  }

  /** A copy of the disks at time 0. */
  initialConfiguration(): Configuration {
    return structuredClone(this.#start);
  }

  /** How far each disk has come since time 0, through the periodic boundaries, as x, y pairs. */
  displacements(): Float64Array {
    const origin = this.#start.positions;
    const moved = unwrappedPositions(this.#system, this.box);
    for (let k = 0; k < moved.length; k++) moved[k] -= origin[k];
    return moved;
  }

  /** Each disk's free area A_i, and the sum tree's root. RFMC has them at hand; otherwise they are computed. */
  freeAreas(): { areas: Float64Array; total: number } {
    const { kernel, areas } = this.#system;
    if (this.activeMethod !== "rfmc") this.#fillTree("rfmc");
    const measured = { areas: areas.slice(), total: kernel.totalArea() };
    // Bounds depend on the positions alone, so they come back bit for bit.
    if (this.activeMethod === "thinning") this.#fillTree("thinning");
    return measured;
  }

  /** The paper's construction for one disk, computed afresh. */
  freeRegion(disk: number): FreeRegion {
    validated(whole("The disk's index", 0, this.n - 1), disk);
    return traceRegion(this.dynamics.step, shadowsOf(this.#system.kernel, disk));
  }

  /** The latest move that this object accepted. */
  lastMove(): Move | undefined {
    const { kernel } = this.#system;
    if (kernel.lastDisk() < 0) return undefined;
    const [dx, dy] = floatsAt(kernel, kernel.lastDisplacementAt(), 2);
    const stale = new Int32Array(
      kernel.memory.buffer,
      kernel.staleAt(),
      this.#lastMoveWasEvent ? kernel.staleCount() : 0,
    );
    return { disk: kernel.lastDisk(), displacement: [dx, dy], refreshed: [...new Set(stale)] };
  }

  /** The latest Metropolis trial that this object made, whether it was accepted or not. */
  lastTrial(): Omit<Move, "refreshed"> | undefined {
    const { kernel } = this.#system;
    if (kernel.lastTrialDisk() < 0) return undefined;
    const [dx, dy] = floatsAt(kernel, kernel.lastTrialAt(), 2);
    return { disk: kernel.lastTrialDisk(), displacement: [dx, dy] };
  }

  #begin({ onProgress }: SimulationOptions): void {
    const { kernel } = this.#system;
    kernel.seed(BigInt(this.dynamics.seed), STREAMS.trajectory);
    onProgress?.("Listing neighbours", 0.2);
    kernel.anchorDisks();
    kernel.listNeighbours();
    onProgress?.("Measuring free areas", 0.6);
    this.#fillTree(this.activeMethod);
  }

  #fillTree(method: ActiveMethod): void {
    const { kernel } = this.#system;
    kernel.useThinning(method === "thinning");
    if (method !== "metropolis") kernel.measureAll();
  }

  #load(state: SimulationState): void {
    const { kernel, positions, anchors, wraps, areas, generators } = this.#system;
    positions.set(state.positions);
    anchors.set(state.anchors);
    wraps.set(state.wraps);
    areas.set(state.areas);
    generators.set(state.generators);
    kernel.restoreWait(state.wait.trials, state.wait.endsInEvent);
    const changed = state.anchors.length === 0;
    if (changed) kernel.anchorDisks();
    kernel.listNeighbours();
    kernel.useThinning(this.activeMethod === "thinning");
    if (changed) this.#fillTree(this.activeMethod);
    else kernel.buildTree();
    this.#trials = state.trials;
    this.#accepted = state.accepted;
  }

  #runTrials(trials: number): void {
    this.#count(BigInt(trials), this.#system.kernel.metropolis(trials), trials);
  }

  #runEvents(trials: bigint, maxEvents: number): void {
    const { kernel } = this.#system;
    const passed = kernel.rejectionFree(trials, maxEvents);
    this.#count(passed, kernel.moveCount(), kernel.eventCount());
  }

  #count(trials: bigint, accepted: number, ofStint: number): void {
    this.#trials += trials;
    this.#accepted += accepted;
    this.#stint.accepted += accepted;
    this.#stint.left -= ofStint;
    if (accepted > 0) this.#lastMoveWasEvent = this.activeMethod !== "metropolis";
  }

  /** A stint of events ends on an event, so no waiting time is pending when the method changes. */
  #nextStint(): void {
    const { kernel } = this.#system;
    const { step, method: asked } = this.dynamics;
    const current = this.activeMethod;
    const share = this.#stint.accepted / newStint(current, this.n).left;
    const acceptance =
      current === "metropolis" ? share : (share * kernel.totalArea()) / (this.n * Math.PI * step * step);
    const next = asked === "auto" ? nextMethod(current, acceptance, step, Boolean(kernel.isCrystal())) : asked;
    if (next !== current) this.#fillTree(next);
    this.#stint = newStint(next, this.n);
  }
}
