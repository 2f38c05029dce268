// Whether `auto` picks the fastest method, on both sides of the change and near it.
import { Simulation } from "../src/index.js";
import {
  interleaved,
  latticeFor,
  median,
  medianCost,
  NEVER,
  pairedRatio,
  printHeader,
  printRow,
  STEP,
  type Timing,
  timed,
} from "./section.js";

const DENSITIES = [0.5, 0.9, 1.05, 1.1, 1.12, 1.13, 1.14, 1.154];
const WARMUP_MOVES_PER_DISK = 10;
/** `auto` starts with Metropolis, and has made its choice by then. */
const SETTLING_SWEEPS = 40;

const fastest = (...rivals: Timing[][]): Timing[] => rivals.sort((a, b) => medianCost(a) - medianCost(b))[0];

export function auto(quick: boolean): void {
  const lattice = latticeFor(quick).join("x");
  const [rounds, milliseconds] = quick ? [2, 10] : [11, 60];
  console.log(`## \`auto\` beside each method

Nanoseconds per accepted move on ${lattice} at step ${STEP}: medians of ${rounds} interleaved rounds of ${milliseconds} ms,
after ${WARMUP_MOVES_PER_DISK} moves per disk. Thinning's gain is over the faster of the other two.
`);
  printHeader(
    "ρ",
    "acceptance",
    "metropolis",
    "rfmc",
    "thinning",
    "auto",
    "its choice",
    "auto / best",
    "thinning's gain",
  );
  for (const density of DENSITIES) {
    const warmup = new Simulation({ lattice, density, step: STEP, seed: 1 });
    warmup.advanceTo(NEVER, { accepted: WARMUP_MOVES_PER_DISK * warmup.n });
    const simulations = (["metropolis", "rfmc", "thinning", "auto"] as const).map(
      (method) => new Simulation({ configuration: warmup.configuration(), step: STEP, method, seed: 2 }),
    );
    for (const simulation of simulations) simulation.advance(SETTLING_SWEEPS);
    const [metropolis, rfmc, thinning, automatic] = interleaved(
      rounds,
      simulations.map((simulation) => () => timed(simulation, () => simulation.advanceTo(NEVER, { milliseconds }))),
    );
    const acceptance = median(rfmc.map((timing) => timing.acceptance));
    printRow(
      density,
      acceptance.toPrecision(3),
      ...[metropolis, rfmc, thinning, automatic].map((timings) => medianCost(timings).toFixed(0)),
      simulations[3].activeMethod,
      pairedRatio(automatic, fastest(metropolis, rfmc, thinning)),
      pairedRatio(fastest(metropolis, rfmc), thinning),
    );
  }
}
