// Each method beside the others, and whether `auto` picks the fastest: on both sides of a change, and near it.
import { type Configuration, Simulation, type SimulationOptions } from "../src/index.js";
import {
  interleaved,
  latticeFor,
  medianAcceptance,
  medianCost,
  NEVER,
  pairedRatio,
  printHeader,
  printRow,
  type Section,
  STEP,
  type Timing,
  timedFor,
} from "./section.js";

type Systems = [label: string, options: SimulationOptions][];

const WARMUP_MOVES_PER_DISK = 10;
/** By then `auto` has made its choice, and Metropolis has sorted its lists. */
const SETTLING_SWEEPS = 40;

const fastest = (...rivals: Timing[][]): Timing[] => rivals.sort((a, b) => medianCost(a) - medianCost(b))[0];

function compare(label: string, options: SimulationOptions, rounds: number, milliseconds: number): void {
  const warmup = new Simulation({ step: STEP, ...options, seed: 1 });
  warmup.advanceTo(NEVER, { accepted: WARMUP_MOVES_PER_DISK * warmup.n });
  const simulations = (["metropolis", "rfmc", "thinning", "auto"] as const).map(
    (method) => new Simulation({ ...warmup.dynamics, configuration: warmup.configuration(), method, seed: 2 }),
  );
  for (const simulation of simulations) simulation.advance(SETTLING_SWEEPS);
  const timings = interleaved(
    rounds,
    simulations.map((simulation) => () => timedFor(simulation, milliseconds)),
  );
  printRow(
    label,
    warmup.n,
    medianAcceptance(timings[1]).toPrecision(2),
    ...timings.map((each) => medianCost(each).toFixed(0)),
    simulations[3].activeMethod,
    pairedRatio(timings[3], fastest(...timings.slice(0, 3))),
  );
}

function table(title: string, systems: Systems, quick: boolean): void {
  const [rounds, milliseconds] = quick ? [2, 10] : [11, 60];
  console.log(`## ${title}

Nanoseconds per accepted move, after ${WARMUP_MOVES_PER_DISK} moves per disk: medians of ${rounds} interleaved rounds of ${milliseconds} ms.
The step is ${STEP} unless it is given.
`);
  printHeader("system", "N", "acceptance", "metropolis", "rfmc", "thinning", "auto", "its choice", "auto / best");
  for (const [label, options] of systems) compare(label, options, rounds, milliseconds);
}

export const auto: Section = (quick) => {
  const lattice = latticeFor(quick).join("x");
  const crystal = (epsilon: number, options: SimulationOptions = {}): Systems[number] => [
    `ε = ${epsilon}${options.step ? `, step ${options.step}` : ""}`,
    { lattice, epsilon, ...options },
  ];
  const systems: Systems = [
    ...[0.5, 0.9].map((density): Systems[number] => [`ρ = ${density}`, { lattice, density }]),
    ...[0.05, 0.04, 0.035, 0.03, 0.01, 0.001].map((epsilon) => crystal(epsilon)),
    ...["8x10", quick ? "30x34" : "931x1076"].flatMap((size) =>
      [0.045, 0.03].map((epsilon) => crystal(epsilon, { lattice: size })),
    ),
    crystal(0.01, { step: 0.03 }),
    crystal(0.03, { step: 0.6 }),
  ];
  table("`auto` beside each method", systems, quick);
};

/** A crystal in which `count` disks, spread over the list, have this radius in place of 1. */
function withImpurities(crystal: SimulationOptions, count: number, radius: number): Configuration {
  const disks = new Simulation(crystal).configuration();
  const golden = (Math.sqrt(5) - 1) / 2;
  for (let k = 1; k <= count; k++) disks.radii[Math.floor(((k * golden) % 1) * disks.radii.length)] = radius;
  return disks;
}

export const imperfect: Section = (quick) => {
  const [columns, rows] = latticeFor(quick);
  const [lattice, percent] = [`${columns}x${rows}`, Math.round((columns * rows) / 100)];
  const impure = (epsilon: number, count: number, radius: number): SimulationOptions => ({
    configuration: withImpurities({ lattice, epsilon }, count, radius),
  });
  const [grained, glassy] = quick ? [500, 200] : [8000, 2000];
  const systems: Systems = [
    ["ε = 0.001, one vacancy", { lattice, epsilon: 0.001, vacancies: 1 }],
    ["ε = 0.01, 1% vacancies", { lattice, epsilon: 0.01, vacancies: percent }],
    ["ε = 0.01, 5% vacancies", { lattice, epsilon: 0.01, vacancies: 5 * percent }],
    ["ε = 0.01, one disk of radius 0.8", impure(0.01, 1, 0.8)],
    ["ε = 0.001, one disk of radius 0.8", impure(0.001, 1, 0.8)],
    ["ε = 0.01, 1% of radius 0.98", impure(0.01, percent, 0.98)],
    ["ε = 0.01, 5% of radius 0.98", impure(0.01, 5 * percent, 0.98)],
    ...(quick ? [0.8] : [0.86, 0.875]).map((packingFraction): Systems[number] => [
      `4 grains, η = ${packingFraction}`,
      { disks: grained, grains: 4, packingFraction },
    ]),
    ...(quick ? [0.8] : [0.83, 0.84]).map((packingFraction): Systems[number] => [
      `binary glass, η = ${packingFraction}`,
      { disks: glassy, mixture: "binary", packingFraction },
    ]),
    ["power-law glass, η = 0.84", { disks: glassy, mixture: "power", packingFraction: quick ? 0.8 : 0.84 }],
  ];
  table("Imperfect crystals and mixtures", systems, quick);
};
