// Whether `auto` picks the faster method, on both sides of the change and near it.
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
  timed,
} from "./section.js";

const DENSITIES = [0.5, 0.9, 1.05, 1.1, 1.12, 1.13, 1.14, 1.15];
const WARMUP_MOVES_PER_DISK = 10;
/** `auto` starts with Metropolis, and has made its choice by then. */
const SETTLING_SWEEPS = 40;

export function auto(quick: boolean): void {
  const lattice = latticeFor(quick).join("x");
  const [rounds, milliseconds] = quick ? [2, 10] : [7, 150];
  console.log(`## \`auto\` beside each method

Nanoseconds per accepted move on ${lattice} at step ${STEP}: medians of ${rounds} interleaved rounds of ${milliseconds} ms,
after ${WARMUP_MOVES_PER_DISK} moves per disk. The break-even acceptance is a trial's cost over an event's.
`);
  printHeader("ρ", "acceptance", "metropolis", "rfmc", "auto", "its choice", "auto / best (range)", "break-even");
  for (const density of DENSITIES) {
    const warmup = new Simulation({ lattice, density, step: STEP, seed: 1 });
    warmup.advanceTo(NEVER, { accepted: WARMUP_MOVES_PER_DISK * warmup.n });
    const simulations = (["metropolis", "rfmc", "auto"] as const).map(
      (method) => new Simulation({ configuration: warmup.configuration(), step: STEP, method, seed: 2 }),
    );
    for (const simulation of simulations) simulation.advance(SETTLING_SWEEPS);
    const [metropolis, rfmc, automatic] = interleaved(
      rounds,
      simulations.map((simulation) => () => timed(simulation, () => simulation.advanceTo(NEVER, { milliseconds }))),
    );
    const acceptance = median(rfmc.map((timing) => timing.acceptance));
    printRow(
      density,
      acceptance.toPrecision(3),
      ...[metropolis, rfmc, automatic].map((timings) => medianCost(timings).toFixed(0)),
      simulations[2].activeMethod,
      pairedRatio(automatic, medianCost(rfmc) < medianCost(metropolis) ? rfmc : metropolis),
      ((acceptance * medianCost(metropolis)) / medianCost(rfmc)).toPrecision(2),
    );
  }
}
