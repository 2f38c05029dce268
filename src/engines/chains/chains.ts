// Event chains and swaps. In the kernel a swap exchanges two sites' radii. Seen from outside, each disk keeps its
// radius, and the two change places.

import { type Configuration, radiusRange } from "../../geometry/configuration.js";
import { InputError } from "../../support/errors.js";
import { giveBackMemory } from "../../wasm/memory.js";
import type { Counts, Mover, Places, Saved } from "../engine.js";
import { DEFAULT_SWAPS } from "./options.js";
import type { ChainState, ChainTally } from "./state.js";
import { CHAIN_FIELDS } from "./state.js";
import { type ChainSystem, createChainSystem } from "./system.js";

const TRIALS_PER_CALL = 16_384;
/** A relisting costs as much as so many collisions. */
const RELISTING_COST = 8;

function refuseJam(): never {
  throw new InputError(
    "The disks are jammed: those that touch pass a chain on for ever, and never move. Lower the density. If they can still move sideways, a few sweeps of Metropolis loosen them.",
    "density",
  );
}

/** Swaps a disk and a sweep: none among equal disks, where they would change nothing. */
export function swapsAmong(radii: Float64Array, asked = DEFAULT_SWAPS): number {
  const { smallest, largest } = radiusRange(radii);
  return smallest === largest ? 0 : asked;
}

export class Chains implements Mover {
  readonly method = "chains";
  readonly jammed = false;
  readonly #disks: Configuration;
  readonly #swaps: number;
  readonly #system: ChainSystem;
  /** The disks from the smallest to the largest. The kernel keeps their sites in this order. */
  readonly #bySize: Int32Array;
  /** What it was given at time 0, until it flies. Beginning draws random numbers, which a change there must not inherit. */
  #given?: Saved<ChainState>;

  constructor(disks: Configuration, swaps?: number) {
    const { radii } = disks;
    this.#disks = disks;
    this.#swaps = swapsAmong(radii, swaps);
    this.#system = createChainSystem(disks, this.#swaps);
    this.#bySize = Int32Array.from(radii.keys());
    if (this.#swaps > 0) this.#bySize.sort((a, b) => radii[a] - radii[b] || a - b);
  }

  load({ state, trials, ...saved }: Saved<ChainState> & Pick<Counts, "trials">): this {
    const { kernel, arrays, generators } = this.#system;
    generators.set(saved.generators);
    if (state) {
      for (const [name, array] of Object.entries(arrays)) array.set(state[name as keyof ChainState]);
      kernel.listNeighbours();
      kernel.findSizes();
    } else {
      const { positions, imageFlags } = saved;
      if (trials === 0n) this.#given = structuredClone({ positions, imageFlags, generators: saved.generators });
      this.#beginAt(saved, trials);
    }
    return this;
  }

  save(): Saved<ChainState> {
    if (this.#given) return structuredClone(this.#given);
    const { arrays, generators } = this.#system;
    const copies = Object.entries(arrays).map(([name, array]) => [name, array.slice()]);
    return { ...this.places(), generators: generators.slice(), state: Object.fromEntries(copies) };
  }

  /** The clock stops only at whole trials, so a few more collisions than `accepted` may be made. */
  advance(span: bigint, accepted: number): Counts {
    const { kernel } = this.#system;
    const trials = Math.min(Number(span), Math.ceil(Math.min(TRIALS_PER_CALL / this.cost, accepted / 2)));
    const before = this.#read("collisions");
    this.#given = undefined;
    if (!kernel.eventChains(trials)) refuseJam();
    return { trials: BigInt(trials), accepted: this.#read("collisions") - before };
  }

  /** Of a trial, in collisions: one of those, the swaps, and the neighbour lists that its flight outdates. */
  get cost(): number {
    return 1 + this.#swaps + (RELISTING_COST * this.#read("duration")) / (this.#bySize.length * this.#system.halfSkin);
  }

  get sums(): ChainTally {
    const [dx, dy] = this.#flight();
    return {
      flown: this.#read("flown") + Math.sqrt(dx * dx + dy * dy),
      virial: this.#read("virial"),
      triedSwaps: this.#read("triedSwaps"),
      acceptedSwaps: this.#read("acceptedSwaps"),
    };
  }

  /** Copies by site: places that move only by flying, with the radii that they have now. */
  sites(): Places & Pick<Configuration, "radii"> {
    const { positions, imageFlags, radii } = this.#system.arrays;
    const sites = { positions: positions.slice(), imageFlags: imageFlags.slice(), radii: radii.slice() };
    for (const [axis, flown] of this.#flight().entries()) sites.positions[2 * this.#read("site") + axis] += flown;
    return sites;
  }

  places(): Places {
    const sites = this.sites();
    if (this.#swaps === 0) return { positions: sites.positions, imageFlags: sites.imageFlags };
    const { bySize } = this.#system.arrays;
    const [positions, imageFlags] = [sites.positions.slice(), sites.imageFlags.slice()];
    for (let k = 0; k < positions.length; k++) {
      const to = 2 * this.#bySize[k >> 1] + (k & 1);
      const from = 2 * bySize[k >> 1] + (k & 1);
      positions[to] = sites.positions[from];
      imageFlags[to] = sites.imageFlags[from];
    }
    return { positions, imageFlags };
  }

  close(): void {
    giveBackMemory(this.#system.kernel.memory, this.#bySize.length);
  }

  #read(field: (typeof CHAIN_FIELDS)[number]): number {
    return this.#system.arrays.chain[CHAIN_FIELDS.indexOf(field)];
  }

  /** How far the flying disk has come since its latest event. */
  #flight(): number[] {
    const { kernel, arrays } = this.#system;
    return [0, 1].map((axis) => arrays.velocities[2 * this.#read("site") + axis] * kernel.timeInFlight());
  }

  #beginAt(places: Places, trials: bigint): void {
    const { kernel, arrays } = this.#system;
    const { radii } = this.#disks;
    const place = (): void => {
      arrays.positions.set(places.positions);
      arrays.imageFlags.set(places.imageFlags);
      kernel.anchorDisks();
      kernel.listNeighbours();
    };
    arrays.radii.set(radii);
    arrays.listedRadii.set(radii);
    arrays.bySize.set(this.#bySize);
    kernel.findSizes();
    place();
    const freePath = kernel.pilotFreePath();
    if (freePath === 0) refuseJam();
    place();
    kernel.beginChains(freePath, Number(trials % BigInt(radii.length)));
  }
}
