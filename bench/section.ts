// What the sections of the benchmark share.
import type { Simulation } from "../src/index.js";

/** A section prints Markdown. When `quick`, it only shows that it works. */
export type Section = (quick: boolean) => void | Promise<void>;

export interface Cost {
  nsPerAccepted: number;
}

export interface Timing extends Cost {
  acceptance: number;
}

export const STEP = 0.15;
/** A time that no benchmark reaches, for runs that end by their budget. */
export const NEVER = 10n ** 30n;

/** Columns and rows: the paper's system, unless `quick`. */
export function latticeFor(quick: boolean): [number, number] {
  return quick ? [20, 24] : [142, 164];
}

/** The kernel's cost over whatever `advance` does to the simulation. */
export function timed(simulation: Simulation, advance: () => void): Timing {
  const { trials, accepted, kernelSeconds } = simulation;
  advance();
  const moves = simulation.accepted - accepted;
  return {
    nsPerAccepted: (1e9 * (simulation.kernelSeconds - kernelSeconds)) / moves,
    acceptance: moves / Number(simulation.trials - trials),
  };
}

export function timedFor(simulation: Simulation, milliseconds: number): Timing {
  return timed(simulation, () => simulation.advanceTo(NEVER, { milliseconds }));
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function medianCost(timings: Cost[]): number {
  return median(timings.map(({ nsPerAccepted }) => nsPerAccepted));
}

export function medianAcceptance(timings: Timing[]): number {
  return median(timings.map(({ acceptance }) => acceptance));
}

/** Takes every measurement once a round, starting from the next each time, so that drifting load favours none. */
export function interleaved<T>(rounds: number, measurements: ((round: number) => T)[]): T[][] {
  const results = measurements.map((): T[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < measurements.length; turn++) {
      const k = (round + turn) % measurements.length;
      results[k].push(measurements[k](round));
    }
  }
  return results;
}

/** The median and the range of the ratios of costs within a round, in which slow changes of load cancel. */
export function pairedRatio(over: Cost[], under: Cost[]): string {
  return ratioRange(over.map(({ nsPerAccepted }, round) => nsPerAccepted / under[round].nsPerAccepted));
}

export function ratioRange(ratios: number[]): string {
  return `${median(ratios).toFixed(2)} (${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)})`;
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeader(...titles: string[]): void {
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}
