import type { Command } from "commander";
import { trialsToSweeps } from "../engines/clock.js";
import type { Checkpoint } from "../runs/checkpoint.js";
import { claimExisting, loadCheckpoint } from "../runs/folder.js";
import { planSchema, refuseTooMuchOutput } from "../runs/plan.js";
import { lostTrajectoryNotice } from "../runs/trajectory-file.js";
import { sweepsSchema } from "../simulation/settings.js";
import { holdsStudy } from "../studies/folder.js";
import { InputError } from "../support/errors.js";
import { validated } from "../support/validation.js";
import { drive } from "./drive.js";
import { JSON_OPTION, number } from "./options.js";
import { intervalOptions, type RecordingFlags } from "./recording.js";
import { resumeStudy } from "./study.js";

interface ResumeFlags extends RecordingFlags {
  sweeps?: number;
  previous?: boolean;
  jobs?: number;
  json?: boolean;
}

function replanned(checkpoint: Checkpoint, { sweeps: more, rowsEvery, checkpointEvery }: ResumeFlags): Checkpoint {
  const { plan, state } = checkpoint;
  if (plan.sweeps === null && more === undefined)
    throw new InputError("This run has no planned end, since the window made it. Say how far to go on with --sweeps.");
  const reached = trialsToSweeps(state.trials, state.start.radii.length);
  const planned = plan.sweeps ?? Math.max(0, Math.ceil(reached - plan.warmup));
  const intervals = { rows: rowsEvery ?? plan.rows, checkpointSeconds: checkpointEvery ?? plan.checkpointSeconds };
  const next = validated(planSchema, { ...plan, ...intervals, sweeps: planned + (more ?? 0) });
  refuseTooMuchOutput(next, reached);
  return { ...checkpoint, plan: next };
}

async function resumeRun(folder: string, flags: ResumeFlags): Promise<void> {
  if (flags.jobs !== undefined) throw new InputError(`--jobs is for a study, and ${folder} holds none.`);
  validated(sweepsSchema("The number of sweeps").optional(), flags.sweeps);
  const lock = claimExisting(folder);
  try {
    const checkpoint = replanned(loadCheckpoint(folder, flags.previous), flags);
    const notice = lostTrajectoryNotice(folder, checkpoint);
    if (notice) console.error(notice);
    await drive(checkpoint, lock, flags.json);
  } finally {
    lock.release();
  }
}

async function resume(folder: string, flags: ResumeFlags): Promise<void> {
  if (!holdsStudy(folder)) return resumeRun(folder, flags);
  const { jobs, json, ...forRuns } = flags;
  if (Object.keys(forRuns).length > 0)
    throw new InputError(`${folder} holds a study, whose settings are fixed. It takes only --jobs and --json.`);
  return resumeStudy(folder, { jobs, json });
}

export function resumeCommand(program: Command): void {
  const command = program
    .command("resume")
    .description("finish the run or the study in a folder, or extend the run")
    .argument("<folder>")
    .option("--sweeps <sweeps>", "go on for so many sweeps past the planned end", number)
    .option("--previous", "go back to the checkpoint before the latest, if that is damaged")
    .option("--jobs <number>", "threads for a study (default: all cores)", number);
  intervalOptions(command)
    .option(...JSON_OPTION)
    .action(resume);
}
