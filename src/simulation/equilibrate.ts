// Chains and swaps that bring a state's disks to equilibrium, while its clock stands still.

import { z } from "zod";
import { Chains, swapsAmong } from "../engines/chains/chains.js";
import { swapAcceptance } from "../engines/chains/index.js";
import { chainStateSchema } from "../engines/chains/state.js";
import { earlier, sweepsToTrials, trialsToSweeps } from "../engines/clock.js";
import { phi6 } from "../geometry/bond-order.js";
import { unwrappedPositions, wrapped } from "../geometry/box.js";
import { ifFinite } from "../support/numbers.js";
import type { OnProgress } from "../support/progress.js";
import { digits, words } from "../support/stored.js";
import { seededGenerators } from "../wasm/random.js";
import { seedFrom } from "./seed.js";
import { equilibrateSchema } from "./settings.js";
import { cagesSchema, hasRelaxed, readingsSchema, SlowModes, type SlowReading } from "./slow-modes.js";
import { type SimulationState, startingFrom } from "./state.js";

export const EQUILIBRATING = "Equilibrating";
const REPORT_MILLISECONDS = 100;
/** The budget of `auto`, which is about a quarter of a minute's worth. */
const COLLISIONS = 2.5e8;
/** A sweep that costs more than so many collisions a disk, as in a thin gas, counts as several. */
const USUAL_COST = 3;
/** A reading of the slow modes costs as much as a few sweeps. */
const FIRST_INTERVAL = 8;
/** Past the most, every second reading is dropped. `auto` asks whether it is done once in so many. */
const READINGS = { fewest: 64, most: 256, perVerdict: 16 };

/** An equilibration that is still to be done, or to be finished. */
export const equilibratingSchema = z.object({
  goal: equilibrateSchema.unwrap(),
  swaps: z.number().optional(),
  /** How far it has got. Its length and its interval between readings are in sweeps. */
  progress: z
    .object({
      length: z.number(),
      interval: z.number(),
      trials: digits,
      generators: words,
      state: chainStateSchema.optional(),
      readings: readingsSchema,
      cages: cagesSchema.optional(),
    })
    .optional(),
});
export type Equilibrating = z.output<typeof equilibratingSchema>;

/** A state, and what has to come before it can run. */
export interface Prepared {
  state: SimulationState;
  equilibrating?: Equilibrating;
}

/** Like a simulation, it gives the same bits however it is cut, saved or restored. */
export class Equilibrator {
  readonly #chains: Chains;
  readonly #modes: SlowModes;
  readonly #length: number;
  readonly #firstOrder: number;
  #interval: number;
  #trials: bigint;
  #readings: SlowReading[];

  constructor(
    private readonly state: SimulationState,
    private readonly order: Equilibrating,
  ) {
    const { goal, swaps, progress } = order;
    const { start, positions, dynamics } = state;
    const generators = seededGenerators(seedFrom(dynamics.seed, positions), "equilibration");
    const beginning = { positions, imageFlags: new Int32Array(positions.length), generators, trials: 0n };
    this.#chains = new Chains({ ...start, positions }, swaps).load({ ...beginning, ...progress });
    const dearness = Math.max(1, this.#chains.cost / USUAL_COST);
    const affordable = Math.ceil(Number((COLLISIONS / (this.#n * dearness)).toPrecision(2)));
    this.#length = progress?.length ?? (goal === "auto" ? affordable : goal);
    this.#interval = progress?.interval ?? Math.ceil(FIRST_INTERVAL / dearness);
    this.#trials = progress?.trials ?? 0n;
    this.#readings = [...(progress?.readings ?? [])];
    this.#firstOrder = phi6({ ...start, positions }) ?? 0;
    this.#modes = new SlowModes(progress?.cages, true);
  }

  /** Of its greatest length. */
  get share(): number {
    return Math.min(1, trialsToSweeps(this.#trials, this.#n) / this.#length);
  }

  /** Goes on for about so long. Returns the equilibrated state once it is done, after which nothing may be asked of it. */
  advance(milliseconds: number): SimulationState | undefined {
    const end = sweepsToTrials(this.#length, this.#n);
    const canBeJudged = this.#length >= READINGS.fewest * this.#interval;
    const began = performance.now();
    do {
      const due = canBeJudged ? BigInt((this.#readings.length + 1) * this.#interval) * BigInt(this.#n) : end + 1n;
      this.#trials += this.#chains.advance(earlier(due, end) - this.#trials, Infinity).trials;
      if (this.#trials === due) {
        this.#read();
        const isAsked = this.order.goal === "auto" && this.#readings.length % READINGS.perVerdict === 0;
        if (isAsked && this.#converged) return this.#finish();
      }
      if (this.#trials === end) return this.#finish();
    } while (performance.now() - began < milliseconds);
    return undefined;
  }

  save(): Equilibrating {
    const { generators, state } = this.#chains.save();
    const readings = { interval: this.#interval, readings: [...this.#readings], cages: this.#modes.cages };
    return { ...this.order, progress: { length: this.#length, trials: this.#trials, generators, state, ...readings } };
  }

  get #n(): number {
    return this.state.start.radii.length;
  }

  /** A young state relaxes faster than an old one, so only the later half counts. */
  get #converged(): boolean {
    const { length } = this.#readings;
    return length >= READINGS.fewest && hasRelaxed(this.#readings.slice(length >> 1), this.#firstOrder);
  }

  #read(): void {
    const [sites, { box }] = [this.#chains.sites(), this.state.start];
    this.#readings.push(this.#modes.read({ box, positions: unwrappedPositions(sites, box), radii: sites.radii }));
    if (this.#readings.length < READINGS.most) return;
    this.#readings = this.#readings.filter((_, k) => k % 2 === 1);
    this.#interval *= 2;
  }

  #finish(): SimulationState {
    const { start } = this.state;
    const equilibration = {
      sweeps: trialsToSweeps(this.#trials, this.#n),
      swaps: swapsAmong(start.radii, this.order.swaps),
      swapAcceptance: ifFinite(swapAcceptance(this.#chains)),
      converged: this.#converged,
    };
    const positions = wrapped(this.#chains.places().positions, start.box);
    this.#chains.close();
    return { ...startingFrom(this.state, { ...start, positions }), equilibration };
  }
}

/** The state, ready to run. */
export function equilibrated({ state, equilibrating }: Prepared, onProgress?: OnProgress): SimulationState {
  return equilibrating ? toTheEnd(new Equilibrator(state, equilibrating), onProgress) : state;
}

/** Does all of an equilibration, and tells how far it has got. */
export function toTheEnd<Result>(
  work: { share: number; advance(milliseconds: number): Result | undefined },
  onProgress?: OnProgress,
): Result {
  let result: Result | undefined;
  while (!result) {
    onProgress?.(EQUILIBRATING, work.share);
    result = work.advance(REPORT_MILLISECONDS);
  }
  onProgress?.(EQUILIBRATING, 1);
  return result;
}
