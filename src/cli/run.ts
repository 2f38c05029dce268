import { type Command, Option } from "commander";
import { claimNew, refuseForNewRun } from "../runs/folder.js";
import { columnsFor } from "../runs/observables.js";
import { CHECKPOINT_SECONDS, type Plan, planSchema, refuseTooMuchOutput } from "../runs/plan.js";
import { handbackNotices, type Provenance, provenanceOf, UNITS } from "../runs/provenance.js";
import { newRun } from "../runs/run.js";
import type { Spacing } from "../runs/spacing.js";
import type { Prepared } from "../simulation/equilibrate.js";
import { prepare, type SimulationOptions } from "../simulation/options.js";
import { defaultEquilibration, type SettingsInput, startSchema } from "../simulation/settings.js";
import { InputError } from "../support/errors.js";
import { oneOf, validated } from "../support/validation.js";
import { drive } from "./drive.js";
import { diskOptions, type FileFlags, frameOption, readFrame, tell } from "./file.js";
import { dynamicsOptions, JSON_OPTION, number, startOptions } from "./options.js";
import { Progress } from "./progress.js";
import { FRAMES_OPTION, intervalOptions, type RecordingFlags } from "./recording.js";

interface RunFlags extends Omit<SettingsInput, "box">, FileFlags, RecordingFlags {
  from?: string;
  units?: string;
  warmup: number;
  sweeps: number;
  pressure?: boolean;
  wavenumber?: number;
  out?: string;
  json?: boolean;
}

const ROWS = 200;

/** About 200 rows, at round times and at most one a sweep. */
function defaultRows(sweeps: number): Spacing {
  return { sweeps: Math.max(1, Number((sweeps / ROWS).toPrecision(1))) };
}

interface Start {
  options: SimulationOptions;
  origin: Plan["origin"];
  provenance?: Provenance;
}

async function startOf(flags: Omit<RunFlags, "warmup" | "sweeps">, isKept: boolean): Promise<Start> {
  const { from, frame, radius, columns, box, open, units: given, ...settings } = flags;
  if (open) throw new InputError("A run needs a periodic box, so it can't take --open. Give the box with --box.");
  const units = validated(oneOf("--units", UNITS).optional(), given);
  if (from !== undefined) {
    const found = await readFrame(from, { frame, radius, columns, box });
    if (isKept) tell(handbackNotices(found, units));
    const { configuration, index } = found;
    return {
      options: { ...settings, configuration },
      origin: { file: from, frame: index },
      provenance: provenanceOf(found, units),
    };
  }
  if ((frame ?? radius) !== undefined) throw new InputError("--frame and --radius go with --from.");
  if (columns !== undefined || units === "file") throw new InputError("--columns and --units file go with --from.");
  const start = validated(startSchema, { ...settings, box });
  return { options: { equilibrate: defaultEquilibration(start), ...settings, ...start }, origin: start };
}

function setUp(options: SimulationOptions): Prepared {
  const progress = new Progress();
  try {
    return prepare({ ...options, onProgress: (task, share) => progress.show(share, task) });
  } finally {
    progress.end();
  }
}

async function run({
  warmup,
  sweeps,
  rowsEvery,
  framesEvery,
  checkpointEvery,
  pressure,
  wavenumber,
  out,
  json,
  ...rest
}: RunFlags): Promise<void> {
  if (out === undefined && (framesEvery || checkpointEvery !== undefined))
    throw new InputError("Frames and checkpoints need a folder. Give one with --out.");
  const { options, origin, provenance } = await startOf(rest, out !== undefined);
  const plan = validated(planSchema, {
    origin,
    equilibrate: options.equilibrate,
    equilibrationSwaps: options.swaps,
    warmup,
    sweeps,
    columns: columnsFor(options, pressure),
    wavenumber,
    rows: rowsEvery ?? (out === undefined && !pressure ? null : defaultRows(warmup + sweeps)),
    frames: framesEvery ?? null,
    checkpointSeconds: checkpointEvery ?? CHECKPOINT_SECONDS,
  });
  refuseTooMuchOutput(plan);
  // The set-up can take long.
  if (out !== undefined) refuseForNewRun(out);
  const started = newRun(setUp(options), plan, provenance);
  const lock = out === undefined ? undefined : claimNew(out);
  try {
    await drive(started, lock, json);
  } finally {
    lock?.release();
  }
}

export function runCommand(program: Command): void {
  const command = startOptions(program.command("run").description("simulate, and print a summary"));
  command.option("--from <file>", "start from a file that `analyze` reads, brought to a density if one is given");
  diskOptions(frameOption(command)).addOption(new Option("--open").hideHelp());
  dynamicsOptions(command)
    .optionsGroup("Run:")
    .option("--warmup <sweeps>", "sweeps before the counts and timings begin", number, 0)
    .option("--sweeps <sweeps>", "sweeps after the warm-up", number, 1000)
    .option("--pressure", "measure the pressure in every row, and report its time average")
    .option("--wavenumber <k>", "of the scattering function, in 1/radius (default: π)", number)
    .option("--out <folder>", "keep the settings, the observables and a checkpoint there");
  intervalOptions(command)
    .option(...FRAMES_OPTION)
    .option(`--units <${UNITS.join("|")}>`, "of the trajectory: mean radii, or those of --from (default: radii)")
    .option(...JSON_OPTION)
    .action(run);
}
