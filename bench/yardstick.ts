// The kernel beside native.cpp, method for method.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, Simulation } from "../src/index.js";
import { toDensity } from "../src/simulation/geometry/density.js";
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

interface Case {
  method: "rfmc" | "metropolis";
  measure: "density" | "epsilon";
  value: number;
  /** Accepted moves per disk: in the warm-up, and as many again under the clock. */
  moves: number;
}

const CASES: Case[] = [
  { method: "rfmc", measure: "density", value: 0.9, moves: 10 },
  { method: "rfmc", measure: "epsilon", value: 0.01, moves: 6 },
  { method: "rfmc", measure: "epsilon", value: 0.001, moves: 6 },
  { method: "metropolis", measure: "density", value: 0.9, moves: 100 },
  { method: "metropolis", measure: "epsilon", value: 0.01, moves: 3 },
];
const FLAGS = ["-O3", "-march=native", "-fno-math-errno"];

function compilerVersion(): string {
  try {
    return execFileSync("g++", ["--version"], { encoding: "utf8" }).split("\n")[0];
  } catch {
    throw new InputError("The yardstick needs g++. Install it, or name another section.");
  }
}

/**
 * Cores can differ in speed by half, as on a shared host, and a child process tends to get another than its parent.
 * Where `taskset` exists, this keeps both on one. It returns the function that undoes that, or nothing.
 */
function keepToOneCore(): (() => void) | undefined {
  const taskset = (...cores: string[]): string =>
    execFileSync("taskset", ["--cpu-list", "--pid", ...cores, String(process.pid)], { encoding: "utf8" });
  try {
    const allowed = taskset().trim().replace(/.* /, "");
    taskset(String(Number.parseInt(allowed, 10)));
    return () => void taskset(allowed);
  } catch {
    return undefined;
  }
}

function compare(native: string, { method, measure, value, moves }: Case, quick: boolean, rounds: number): void {
  const [columns, rows] = latticeFor(quick);
  const density = toDensity(measure, value);
  const simulation = new Simulation({ lattice: `${columns}x${rows}`, density, step: STEP, method, seed: 1 });
  simulation.advanceTo(NEVER, { accepted: moves * simulation.n });
  const sweeps = Math.ceil(simulation.sweeps);
  simulation.advance(sweeps - simulation.sweeps);
  const relaxed = simulation.save();

  // Both leave the same lattice, and are timed over the same stretch of Monte Carlo time.
  const args = [method, columns, rows, density, STEP, 1, sweeps, sweeps].map(String);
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
    [theirs, ours].map((timings) => median(timings.map(({ acceptance }) => acceptance)).toPrecision(3)).join(", "),
    medianCost(theirs).toFixed(0),
    medianCost(ours).toFixed(0),
    pairedRatio(theirs, ours),
  );
}

export function yardstick(quick: boolean): void {
  const compiler = compilerVersion();
  const rounds = quick ? 2 : 11;
  const folder = mkdtempSync(join(tmpdir(), "hexcage-bench-"));
  const release = keepToOneCore();
  try {
    const native = join(folder, "native");
    execFileSync("g++", [...FLAGS, "-o", native, fileURLToPath(new URL("native.cpp", import.meta.url))]);
    console.log(`## Beside the C++ yardstick

Nanoseconds per accepted move on ${latticeFor(quick).join("x")} at step ${STEP}: medians of ${rounds} interleaved rounds${release ? ", on one core" : ""}.
Both warm up from the lattice for the sweeps shown, and are timed over as many again.
The yardstick's RFMC time includes computing each area once at the start.
Compiled by ${compiler} with \`${FLAGS.join(" ")}\`.
`);
    printHeader("method", "state", "sweeps", "acceptance: C++, Hexcage", "C++", "Hexcage", "speed-up (range)");
    for (const each of CASES) compare(native, each, quick, rounds);
  } finally {
    release?.();
    rmSync(folder, { recursive: true });
  }
}
