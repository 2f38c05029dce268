// One run of the pressure study.
import { chainPressure, pressure as windowPressure } from "../analysis/pressure.js";
import { swapAcceptanceOf } from "../engines/chains/index.js";
import { sweepsToTrials } from "../engines/clock.js";
import { packingFraction, radiusRange } from "../geometry/configuration.js";
import { type Simulation, sitesOf } from "../simulation/simulation.js";
import { type Relaxations, relaxationsIn, SlowModes } from "../simulation/slow-modes.js";
import type { ChainTally } from "../simulation/state.js";
import { InputError } from "../support/errors.js";
import { range } from "../support/lists.js";
import { mean } from "../support/statistics.js";
import { weighted } from "../support/time-average.js";

export interface PressureRun {
  n: number;
  equalDisks: boolean;
  packingFraction: number;
  /** 4Nσ²/V with σ the mean radius: βP(2σ)² over Z. */
  idealPressure: number;
  /** The mean of βP(2σ)² in each of a series of equal spans of time. */
  blocks: number[];
  /** Missing in the folders of earlier releases. */
  relaxations?: Relaxations;
  /** Of the chains that measured, or else of those that equilibrated. */
  swapAcceptance?: number | null;
}

interface Length {
  warmup: number;
  sweeps: number;
}

/** Measuring every disk costs as much as some dozens of sweeps, and the fastest fluctuations last about as long. */
const SHORTEST_INTERVAL = 25;
const MOST_BLOCKS = 250;
const MOST_MEASUREMENTS_PER_BLOCK = 20;

/** Takes the simulation to the end of one of so many equal parts. Times are fixed, since a state counts by how long it lasts. */
function advanceToPart(simulation: Simulation, { warmup, sweeps }: Length, part: number, parts: number): void {
  const [begin, span] = [warmup, sweeps].map((time) => sweepsToTrials(time, simulation.n));
  simulation.advanceTo(begin + (span * BigInt(part)) / BigInt(parts));
}

function byWindows(simulation: Simulation, length: Length, endBlock: () => void): Pick<PressureRun, "blocks"> {
  const wanted = Math.ceil(length.sweeps / SHORTEST_INTERVAL);
  const perBlock = Math.min(MOST_MEASUREMENTS_PER_BLOCK, Math.ceil(wanted / MOST_BLOCKS));
  const count = Math.min(MOST_BLOCKS, Math.ceil(wanted / perBlock));
  const measurement = (k: number): number => {
    advanceToPart(simulation, length, k + 1, count * perBlock);
    return windowPressure(simulation.configuration(), { seed: simulation.dynamics.seed + k }).pressure;
  };
  const blocks = range(count).map((block) => {
    const value = mean(range(perBlock).map((k) => measurement(block * perBlock + k)));
    endBlock();
    return value;
  });
  return { blocks };
}

function byChains(
  simulation: Simulation,
  length: Length,
  endBlock: () => void,
): Pick<PressureRun, "blocks" | "swapAcceptance"> {
  const count = Math.min(MOST_BLOCKS, Math.floor(length.sweeps));
  const tallies = range(count + 1).map((block) => {
    advanceToPart(simulation, length, block, count);
    if (block > 0) endBlock();
    return simulation.chains as ChainTally;
  });
  const flown = range(count).map((k) => tallies[k + 1].flown - tallies[k].flown);
  const values = range(count).map((k) =>
    chainPressure(simulation, tallies[k + 1].virial - tallies[k].virial, flown[k]),
  );
  return { blocks: weighted(values, flown), swapAcceptance: swapAcceptanceOf(tallies[count], tallies[0]) };
}

export function measurePressure(simulation: Simulation, length: Length): PressureRun {
  const { n, box, physicalTime, equilibration } = simulation;
  const modes = new SlowModes();
  const readings: ReturnType<SlowModes["read"]>[] = [];
  const endBlock = (): void => void readings.push(modes.read(sitesOf(simulation)));
  const measured = (physicalTime ? byWindows : byChains)(simulation, length, endBlock);
  if (!measured.blocks.every(Number.isFinite))
    throw new InputError("The disks are jammed, so the pressure is infinite. Lower the density.", "density");
  const configuration = simulation.configuration();
  const { smallest, largest } = radiusRange(configuration.radii);
  return {
    n,
    equalDisks: smallest === largest,
    packingFraction: packingFraction(configuration),
    idealPressure: (4 * n) / (box.lx * box.ly),
    relaxations: relaxationsIn(readings),
    swapAcceptance: equilibration?.swapAcceptance,
    ...measured,
  };
}
