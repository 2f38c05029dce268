// The flags that say how often a run writes.
import type { Command } from "commander";
import { CHECKPOINT_SECONDS } from "../runs/plan.js";
import type { Spacing } from "../runs/spacing.js";
import { number } from "./options.js";

export interface RecordingFlags {
  rowsEvery?: Spacing;
  framesEvery?: Spacing;
  checkpointEvery?: number;
}

const PER_DECADE = 10;

function spacing(text: string): Spacing {
  const log = /^log(?::(.*))?$/.exec(text);
  return log ? { perDecade: log[1] === undefined ? PER_DECADE : number(log[1]) } : { sweeps: number(text) };
}

export function intervalOptions(command: Command): Command {
  return command
    .option("--rows-every <sweeps|log[:K]>", "observables at even times, or K to a decade (default: 200 rows)", spacing)
    .option("--checkpoint-every <seconds>", `(default: ${CHECKPOINT_SECONDS})`, number);
}

export const FRAMES_OPTION = ["--frames-every <sweeps|log[:K]>", "a GSD trajectory (default: none)", spacing] as const;
