// The kernel beside native.cpp, method for method.
import { execFileSync } from "node:child_process";
import { toDensity } from "../src/geometry/density.js";
import { Simulation } from "../src/index.js";
import { withNative } from "./native.js";
import {
  interleaved,
  latticeFor,
  medianAcceptance,
  medianCost,
  NEVER,
  pairedRatio,
  printHeader,
  printRow,
  STEP,
  type Timing,
  timed,
} from "./section.js";

interface Case {
  /** Thinning is set against the yardstick's RFMC. */
  method: "rfmc" | "metropolis" | "thinning";
  measure: "density" | "epsilon";
  value: number;
  /** Accepted moves per disk: in the warm-up, and as many again under the clock. */
  moves: number;
  target?: number;
}

const CASES: Case[] = [
  { method: "thinning", measure: "epsilon", value: 0.01, moves: 6, target: 12 },
  { method: "thinning", measure: "epsilon", value: 0.001, moves: 6, target: 12 },
  { method: "rfmc", measure: "density", value: 0.9, moves: 10, target: 2 },
  { method: "rfmc", measure: "epsilon", value: 0.01, moves: 6, target: 5 },
  { method: "rfmc", measure: "epsilon", value: 0.001, moves: 6 },
  { method: "metropolis", measure: "density", value: 0.9, moves: 100, target: 2 },
  { method: "metropolis", measure: "epsilon", value: 0.01, moves: 3, target: 2.5 },
];

function compare(
  native: string,
  { method, measure, value, moves, target }: Case,
  quick: boolean,
  rounds: number,
): void {
  const [columns, rows] = latticeFor(quick);
  const density = toDensity(measure, value);
  const simulation = new Simulation({ lattice: `${columns}x${rows}`, density, step: STEP, method, seed: 1 });
  simulation.advanceTo(NEVER, { accepted: moves * simulation.n });
  const sweeps = Math.ceil(simulation.sweeps);
  simulation.advance(sweeps - simulation.sweeps);
  const relaxed = simulation.save();

  // Both leave the same lattice, and are timed over the same stretch of Monte Carlo time.
  const rival = method === "thinning" ? "rfmc" : method;
  const args = [rival, columns, rows, density, STEP, 1, sweeps, sweeps].map(String);
  const [theirs, ours] = interleaved(rounds, [
    (): Timing => JSON.parse(execFileSync(native, args, { encoding: "utf8" })),
    (): Timing => {
      const copy = Simulation.restore(relaxed);
      return timed(copy, () => copy.advance(sweeps));
    },
  ]);
  printRow(
    method,
    `${measure === "density" ? "ρ" : "ε"} = ${value}`,
    sweeps,
    [theirs, ours].map((timings) => medianAcceptance(timings).toPrecision(3)).join(", "),
    medianCost(theirs).toFixed(0),
    medianCost(ours).toFixed(0),
    pairedRatio(theirs, ours),
    target ?? "",
  );
}

export function yardstick(quick: boolean): void {
  const rounds = quick ? 2 : 11;
  withNative("native.cpp", ({ path, where, compiledBy }) => {
    console.log(`## Beside the C++ yardstick

Nanoseconds per accepted move on ${latticeFor(quick).join("x")} at step ${STEP}: medians of ${rounds} interleaved rounds${where}.
Both warm up from the lattice for the sweeps shown, and are timed over as many again.
Thinning is set against the yardstick's RFMC, whose time includes computing each area once at the start.
${compiledBy}
`);
    printHeader(
      "method",
      "state",
      "sweeps",
      "acceptance: C++, Hexcage",
      "C++",
      "Hexcage",
      "speed-up (range)",
      "target",
    );
    for (const each of CASES) compare(path, each, quick, rounds);
  });
}
