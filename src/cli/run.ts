import { readFileSync } from "node:fs";
import { setImmediate as breathe } from "node:timers/promises";
import type { Command } from "commander";
import { parseExtendedXyz } from "../formats/xyz.js";
import { summarize } from "../main/summary.js";
import { short } from "../protocol/numbers.js";
import { sweepsToTrials } from "../simulation/clock.js";
import { InputError, messageOf } from "../simulation/errors.js";
import { type SettingsInput, sweepsSchema, validated } from "../simulation/settings.js";
import { Simulation } from "../simulation/simulation.js";
import { dynamicsOptions, JSON_OPTION, number, startOptions } from "./options.js";
import { Progress } from "./progress.js";
import { printSummary } from "./summary.js";

interface RunFlags extends SettingsInput {
  from?: string;
  radius?: number;
  warmup: number;
  sweeps: number;
  json?: boolean;
}

function readText(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw new InputError(`Can't read ${path}: ${messageOf(error)}`);
  }
}

async function run({ from, radius, warmup, sweeps, json, ...settings }: RunFlags): Promise<void> {
  validated(sweepsSchema("The warm-up"), warmup);
  validated(sweepsSchema("The number of sweeps"), sweeps);
  const configuration = from === undefined ? undefined : parseExtendedXyz(readText(from), radius);
  const simulation = new Simulation({ ...settings, configuration });
  const [warm, trials] = [warmup, sweeps].map((time) => sweepsToTrials(time, simulation.n));

  const progress = new Progress();
  const advanceTo = async (time: bigint): Promise<void> => {
    while (!simulation.advanceTo(time, { milliseconds: 100 })) {
      progress.show(Number(simulation.trials) / Number(warm + trials), `sweep ${short(simulation.sweeps)}`);
      await breathe();
    }
  };
  await advanceTo(warm);
  const { accepted, kernelSeconds } = simulation;
  await advanceTo(warm + trials);
  progress.end();
  const tally = {
    trials,
    accepted: simulation.accepted - accepted,
    kernelSeconds: simulation.kernelSeconds - kernelSeconds,
  };
  printSummary(summarize(simulation, tally), json);
}

export function runCommand(program: Command): void {
  const command = startOptions(program.command("run").description("simulate, and print a summary"))
    .option("--from <file>", "start from an extended XYZ file")
    .option("--radius <R>", "the radius of the file's disks, in its units", number);
  dynamicsOptions(command)
    .optionsGroup("Run:")
    .option("--warmup <sweeps>", "sweeps before the counts and timings begin", number, 0)
    .option("--sweeps <sweeps>", "sweeps after the warm-up", number, 1000)
    .option(...JSON_OPTION)
    .action(run);
}
