// The typed face of the WebAssembly module that `src/kernel/` compiles to.
import BASE64 from "#kernel";
import { newScratchMemory } from "./memory.js";

/** A byte offset into the kernel's memory. */
type Address = number;
/** WebAssembly returns a boolean as 0 or 1. */
type Flag = number;
type ListType = Float64ArrayConstructor | Int32ArrayConstructor;

export interface Kernel {
  readonly memory: WebAssembly.Memory;

  /** Makes room for one system. Memory never grows after this, so views of it stay valid. */
  reserveSystem(
    n: number,
    lx: number,
    ly: number,
    tilt: number,
    step: number,
    largestRadius: number,
    equal: boolean,
  ): void;
  /** Whether the disks are equal, and so dense that most have six close neighbours. */
  isCrystal(): Flag;
  /** Wraps each disk into the box and anchors it there. */
  anchorDisks(): void;
  listNeighbours(): void;
  /** Seeds the two generators with this stream and the next. */
  seed(seed: bigint, stream: number): void;
  preferSectors(sectors: boolean): void;

  /** Returns how many of the trials were accepted. */
  metropolis(trials: number): number;
  /** Returns how many trials passed: all, unless move number `maxMoves` came first. Needs current areas. */
  rejectionFree(trials: bigint, maxMoves: number): bigint;
  /** The moves in the latest call of `rejectionFree` or `thinning`. */
  moveCount(): number;
  /** Computes every area, and the tree. */
  measureAll(): void;
  /** Sums the tree over the stored areas. */
  buildTree(): void;
  chooseDisk(share: number): number;
  totalArea(): number;

  positionsAt(): Address;
  radiiAt(): Address;
  imageFlagsAt(): Address;
  anchorsAt(): Address;
  areasAt(): Address;
  generatorsAt(): Address;
  pendingTrials(): bigint;
  pendingEvent(): Flag;
  restoreWait(trials: bigint, endsInEvent: boolean): void;

  /** Makes room, right after `reserveSystem`, for the bounds of the disks that have this radius. */
  reserveThinning(radius: number): void;
  /** Of so many disks, evenly spread over the list, the share that can have no bound. */
  unboundedShare(samples: number): number;
  /** Their free areas, summed and divided by the size of the sample. */
  unboundedArea(samples: number): number;
  /** Finds each disk's level under this cap, and leaves only the others in the tree, which must hold their areas. */
  setCap(cap: number): void;
  /** Gives the tree enough slots, and drops the rest of the block. Returns false if there aren't enough. */
  shareOutSlots(): Flag;
  /** As `rejectionFree`. It also stops after so many blocks, and when `treeSlots` falls to 0. */
  thinning(trials: bigint, maxMoves: number, maxBlocks: number): bigint;
  blockCount(): number;
  trialsPerBlock(): number;
  treeSlots(): number;
  blockKey(): bigint;
  blockElapsed(): bigint;
  restoreBlock(treeSlots: number, key: bigint, elapsed: bigint): void;
  levelsAt(): Address;

  /** Makes room for event chains in place of a system, with so many swaps a disk and a sweep. */
  reserveChains(
    n: number,
    lx: number,
    ly: number,
    tilt: number,
    halfSkin: number,
    largestRadius: number,
    equal: boolean,
    swaps: number,
  ): void;
  /** Prepares the swaps, once the radii and the sites by size are filled in. */
  findSizes(): void;
  /** The mean free path in a short chain, or 0 if the disks are jammed. It moves the disks, so the caller puts them back. */
  pilotFreePath(): number;
  /** Begins the first chain, of which so many trials count as past. */
  beginChains(freePath: number, trials: number): void;
  /** Lets so many trials pass. Returns false if the disks prove to be jammed. */
  eventChains(trials: number): Flag;
  /** How long the flying disk has flown since its position was stored. */
  timeInFlight(): number;
  chainAt(): Address;
  velocitiesAt(): Address;
  listedRadiiAt(): Address;
  sitesBySizeAt(): Address;

  /** −1 before the first accepted move. */
  lastDisk(): number;
  lastDisplacementAt(): Address;
  /** The same of the latest Metropolis trial, accepted or not. */
  lastTrialDisk(): number;
  lastTrialAt(): Address;
  /** The disks whose areas the latest rejection-free event refreshed. */
  staleAt(): Address;
  staleCount(): number;
  /** Makes those the latest mover and its neighbours, whose bounds thinning renewed. */
  markAroundLastMove(): void;

  shadowXAt(): Address;
  shadowYAt(): Address;
  shadowRadiusAt(): Address;
  /** Writes a disk's shadows to those three arrays, and returns their number. */
  shadowsOf(disk: number): number;
  /** Takes what the caller wrote to those arrays as the current shadows. Not for an instance that holds a system. */
  useShadows(step: number, count: number): void;
  /** The free area of the current shadows, by the quickest construction that applies. */
  measureRegion(): number;
  /** The same by the general construction, which leaves the arcs of the border. */
  traceRegion(): number;
  arcsAt(): Address;
  arcCount(): number;
  /** Bounds the latest region, and returns the number of rectangles. */
  boundRectangles(): number;
  rectangleLowAt(): Address;
  rectangleHighAt(): Address;

  /** Fills a buffer with up to BUFFER_LENGTH / 2 uniform points of the latest region. */
  drawPoints(count: number): Address;
  /** Fills a buffer with BUFFER_LENGTH numbers in [0, 1). */
  drawUniforms(): Address;

  /** In the scratch instance: frees every array of the last measurement. */
  freeAll(): void;
  /** Like the calls below that need room, it may grow the memory, which empties all views of it. */
  reserveBytes(length: number): Address;

  /**
   * Begins a search for pairs, and returns the number of disks in a disk's cell, on average over the disks. Each disk
   * reaches `factor` times its radius far, and with a factor of 0 the radii aren't read.
   */
  sortIntoCells(
    positions: Address,
    radii: Address,
    n: number,
    factor: number,
    lx: number,
    ly: number,
    tilt: number,
    columns: number,
    rows: number,
  ): number;
  /** Lists the next pairs that are closer than their two reaches plus `margin`. Returns how many, which is 0 at the end. */
  nextPairs(margin: number): number;
  /** As int32, the disk in each slot and the two slots of each pair. Then the vector between them. */
  sortedDisksAt(): Address;
  pairEndsAt(): Address;
  pairVectorsAt(): Address;
  /** Over all the pairs, without a margin: Σ cos 6θ, Σ sin 6θ and their number. */
  sumPhases(): Address;
  /** The same for each disk, as three float32 lists: its number of bonds, Re ψ6 and Im ψ6. */
  phasesOfDisks(): Address;
  /** As float32, the packing fraction about each disk, smoothed over a radius that the cells are as wide as. */
  densitiesOfDisks(radii: Address, reach: number): Address;

  /** Turns n positions into displacements from the `origin`. Image flags and cages are int32. */
  unwrapSince(
    moves: Address,
    n: number,
    imageFlags: Address,
    origin: Address,
    lx: number,
    ly: number,
    tilt: number,
  ): void;
  subtractOrigin(moves: Address, n: number, origin: Address): void;
  /** Takes the two ends of each bond. Gives n + 2 starts and then the neighbours, as int32. */
  listByDisk(bonds: Address, ends: number, n: number): Address;
  displacementMeans(moves: Address, n: number, starts: Address, neighbours: Address, wavenumber: number): Address;
  subtractDrift(moves: Address, n: number): void;
  lessCages(moves: Address, n: number, starts: Address, neighbours: Address): Address;
  meanSquare(moves: Address, n: number): number;
  meanCosine(moves: Address, n: number, wavenumber: number): number;
}

export const BUFFER_LENGTH = 1024;
/** The int32 from one slot's disk to the next. */
export const SLOT_WORDS = 8;

let compiled: WebAssembly.Module | undefined;

/** A fresh instance, on a zeroed memory that is its alone. */
export function createKernel(memory: WebAssembly.Memory): Kernel {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BASE64), (byte) => byte.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernel;
}

let scratch: Kernel | undefined;
/** The disks that it has room to measure. */
let room = 2 ** 20;
let measurements = 0;

/** This thread's one instance without a system. Its users leave nothing in it that they need later. */
export function scratchKernel(): Kernel {
  scratch ??= createKernel(newScratchMemory(room));
  return scratch;
}

/** The scratch instance, emptied for a measurement of so many disks. A larger one replaces it if need be. */
export function beginMeasurement(disks: number): Kernel {
  if (disks > room) [scratch, room] = [undefined, 2 ** Math.ceil(Math.log2(disks))];
  measurements++;
  scratchKernel().freeAll();
  return scratchKernel();
}

/** Gives the scratch instance for as long as it holds the present measurement, and fails once another has begun. */
export function heldMeasurement(): () => Kernel {
  const present = measurements;
  return () => {
    if (present !== measurements) throw new Error("Another measurement has overwritten this one.");
    return scratchKernel();
  };
}

/** Copies a list into the scratch instance, where it stays until the next measurement. */
export function copyIn(list: ArrayLike<number>, Type: ListType = Float64Array): Address {
  const kernel = scratchKernel();
  const address = kernel.reserveBytes(list.length * Type.BYTES_PER_ELEMENT);
  new Type(kernel.memory.buffer, address, list.length).set(list);
  return address;
}

/** A copy, which outlasts the next measurement. */
export function float32sFrom(address: Address, length: number): Float32Array {
  return new Float32Array(scratchKernel().memory.buffer, address, length).slice();
}

export function floatsAt(kernel: Kernel, address: Address, length: number): Float64Array {
  return new Float64Array(kernel.memory.buffer, address, length);
}

/** A live view of both xoshiro256++ states. */
export function generatorsOf(kernel: Kernel): BigUint64Array {
  return new BigUint64Array(kernel.memory.buffer, kernel.generatorsAt(), 8);
}
