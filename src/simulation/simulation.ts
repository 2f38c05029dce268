import { Chains } from "../engines/chains/index.js";
import { earlier, sweepsToTrials, trialsToSweeps } from "../engines/clock.js";
import type { ActiveMethod } from "../engines/local/auto.js";
import { LocalMoves, type Move } from "../engines/local/moves.js";
import { type Box, unwrappedPositions, wrapped } from "../geometry/box.js";
import type { Configuration } from "../geometry/configuration.js";
import type { FreeRegion } from "../geometry/region.js";
import { InputError } from "../support/errors.js";
import { validated, whole } from "../support/validation.js";
import { LIMITS } from "../wasm/limits.js";
import { equilibrated } from "./equilibrate.js";
import { prepare, type SimulationOptions } from "./options.js";
import { type Dynamics, sweepsSchema } from "./settings.js";
import { exceedsRatio } from "./starts/runnable.js";
import type { ChainTally, Equilibration, SimulationState } from "./state.js";
import { checkState } from "./state-schema.js";

/** Reasons to return before the time is reached. Stopping early changes nothing in the trajectory. */
export interface Budget {
  milliseconds?: number;
  /** Return right after this many accepted moves. Chains count collisions, and may make a few more. */
  accepted?: number;
}

const LONGEST_CALL = 2n ** 62n;

/** The key under which `restore` hands the constructor a state. */
const SAVED = Symbol("saved");

// The library leaves these two out.
/** Positions that may lie just outside the box, and may change as the kernel runs. */
export let livePositions: (simulation: Simulation) => Float64Array;
/** The unwrapped disks, as if a swap exchanged their radii and not their places. These show how the structure relaxes. */
export let sitesOf: (simulation: Simulation) => Configuration;

/**
 * Hard disks under Metropolis dynamics, whichever method computes them, or else under event chains. Lengths are in mean
 * radii and time in sweeps of N trials. The seed fixes the trajectory: how it is cut into calls, looked at or saved
 * changes no bit.
 */
export class Simulation {
  readonly n: number;
  readonly box: Readonly<Box>;
  readonly dynamics: Readonly<Dynamics>;
  /** The mean radius, in the unit of the configuration that was given. */
  readonly lengthUnit: number;
  /** Whether no disk can move. Time then passes at no cost. Chains throw an error instead. */
  readonly jammed: boolean;
  /** False under event chains, whose sweeps only count the work. */
  readonly physicalTime: boolean;
  /** What the option `equilibrate` did before time 0. */
  readonly equilibration?: Equilibration;

  readonly #start: Configuration;
  readonly #engine: LocalMoves | Chains;
  /** Under chains, free areas are measured on a copy of the disks, which was made at these trials. */
  #copy?: { moves: LocalMoves; trials?: bigint };
  #trials: bigint;
  #accepted: number;
  #kernelMilliseconds = 0;

  static {
    livePositions = (simulation) => simulation.#engine.places().positions;
    sitesOf = (simulation) => {
      if (simulation.#engine instanceof LocalMoves) return simulation.configuration({ unwrapped: true });
      const sites = simulation.#engine.sites();
      return { box: simulation.box, positions: unwrappedPositions(sites, simulation.box), radii: sites.radii };
    };
  }

  constructor(options: SimulationOptions = {}) {
    const state =
      (options as { [SAVED]?: SimulationState })[SAVED] ?? equilibrated(prepare(options), options.onProgress);
    const { dynamics, start, lengthUnit, equilibration } = state;
    options.onProgress?.("Listing neighbours", 0.5);
    this.n = start.radii.length;
    this.box = Object.freeze({ ...start.box });
    this.dynamics = Object.freeze({ ...dynamics });
    this.lengthUnit = lengthUnit;
    this.physicalTime = dynamics.method !== "chains";
    this.equilibration = equilibration && Object.freeze({ ...equilibration });
    this.#start = start;
    this.#trials = state.trials;
    this.#accepted = state.accepted;
    this.#engine = this.physicalTime ? new LocalMoves(start, this.dynamics) : new Chains(start, dynamics.swaps);
    this.jammed = this.#engine.load(state).jammed;
  }

  /** A simulation that goes on exactly as the saved one would have. It shares no memory with the state. */
  static restore(state: SimulationState): Simulation {
    checkState(state);
    return new Simulation({ [SAVED]: { ...state, start: structuredClone(state.start) } } as SimulationOptions);
  }

  save(): SimulationState {
    const { equilibration } = this;
    return structuredClone({
      dynamics: this.dynamics,
      start: this.#start,
      lengthUnit: this.lengthUnit,
      trials: this.#trials,
      accepted: this.#accepted,
      ...this.#engine.save(),
      ...(equilibration && { equilibration }),
    });
  }

  /** The clock: trials since time 0, the skipped ones included. */
  get trials(): bigint {
    return this.#trials;
  }

  get sweeps(): number {
    return trialsToSweeps(this.#trials, this.n);
  }

  /** Accepted moves since time 0. Under chains, collisions. */
  get accepted(): number {
    return this.#accepted;
  }

  /** The method at work now, which under `auto` changes. */
  get activeMethod(): ActiveMethod {
    return this.#engine.method;
  }

  /** Under event chains, the sums from which their pressure and the acceptance of swaps follow. */
  get chains(): ChainTally | undefined {
    return this.#engine instanceof Chains ? this.#engine.tally : undefined;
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
    while (this.#trials < trials && this.#accepted < enough) {
      const passed = this.#engine.advance(earlier(trials - this.#trials, LONGEST_CALL), enough - this.#accepted);
      this.#trials += passed.trials;
      this.#accepted += passed.accepted;
      if (milliseconds < Infinity && performance.now() - began >= milliseconds) break;
    }
    this.#kernelMilliseconds += performance.now() - began;
    return this.#trials === trials;
  }

  /** A copy of the disks as they stand: wrapped into the box, or where their paths through its sides have led. */
  configuration({ unwrapped = false } = {}): Configuration {
    const places = this.#engine.places();
    const positions = unwrapped ? unwrappedPositions(places, this.box) : wrapped(places.positions, this.box);
    return { box: { ...this.box }, positions, radii: this.#start.radii.slice() };
  }

  /** A copy of the disks at time 0. */
  initialConfiguration(): Configuration {
    return structuredClone(this.#start);
  }

  /** How far each disk has come since time 0, through the periodic boundaries, as x, y pairs. */
  displacements(): Float64Array {
    const origin = this.#start.positions;
    const moved = unwrappedPositions(this.#engine.places(), this.box);
    for (let k = 0; k < moved.length; k++) moved[k] -= origin[k];
    return moved;
  }

  /** Each disk's free area A_i, and the sum tree's root. RFMC has them at hand; otherwise they are computed. */
  freeAreas(): { areas: Float64Array; total: number } {
    return this.#localMoves().freeAreas();
  }

  /** The paper's construction for one disk, computed afresh. */
  freeRegion(disk: number): FreeRegion {
    validated(whole("The disk's index", 0, this.n - 1), disk);
    return this.#localMoves().freeRegion(disk);
  }

  /** The latest move that this object accepted. Chains have none. */
  lastMove(): Move | undefined {
    return this.#engine instanceof LocalMoves ? this.#engine.lastMove() : undefined;
  }

  /** The latest Metropolis trial that this object made, whether it was accepted or not. */
  lastTrial(): Omit<Move, "refreshed"> | undefined {
    return this.#engine instanceof LocalMoves ? this.#engine.lastTrial() : undefined;
  }

  #localMoves(): LocalMoves {
    if (this.#engine instanceof LocalMoves) return this.#engine;
    const longest = LIMITS.longestStep / 2;
    if (this.dynamics.step > longest && exceedsRatio(this.#start.radii, LIMITS.sizeRatio))
      throw new InputError(`Past a size ratio of ${LIMITS.sizeRatio}, free areas need a step of ${longest} at most.`);
    this.#copy ??= { moves: new LocalMoves(this.#start, { ...this.dynamics, method: "metropolis" }) };
    if (this.#copy.trials !== this.#trials) this.#copy.moves.place(this.#engine.places().positions);
    this.#copy.trials = this.#trials;
    return this.#copy.moves;
  }
}
