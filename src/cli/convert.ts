import { statSync } from "node:fs";
import { setImmediate as breathe } from "node:timers/promises";
import type { Command } from "commander";
import { createWriter, type Trajectory, WRITE_FORMATS, writeFormat } from "../formats/index.js";
import type { SnapshotWriter } from "../formats/snapshot.js";
import { Draft } from "../support/atomic-file.js";
import { InputError } from "../support/errors.js";
import { fileError, isSystemError } from "../support/file-errors.js";
import { dieOf, onStopRequest } from "../support/stop-requests.js";
import { BOX_OPTION, type FileFlags, fileOptions, openFile, tell } from "./file.js";
import { Progress } from "./progress.js";

interface ConvertFlags extends FileFlags {
  format?: string;
  force?: boolean;
}

function checkOutput(input: string, output: string, force: boolean | undefined): void {
  const there = statSync(output, { bigint: true, throwIfNoEntry: false });
  if (!there) return;
  const { dev, ino } = statSync(input, { bigint: true });
  if (there.dev === dev && there.ino === ino) throw new InputError(`${output} is the input. Choose another name.`);
  if (!there.isFile()) throw new InputError(`${output} is a folder, a pipe or a device. Name a file.`);
  if (!force) throw new InputError(`${output} exists. Choose another name, or add --force to replace it.`);
}

/** An error or a signal leaves everything as it was. */
async function writeWhole(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  const draft = new Draft(path);
  const abandon = (signal: NodeJS.Signals): void => {
    draft.discard();
    dieOf(signal);
  };
  const stopListening = onStopRequest(abandon, abandon);
  try {
    await write(draft.path);
    draft.commit();
  } finally {
    draft.discard();
    stopListening();
  }
}

async function copyFrames(from: Trajectory, to: SnapshotWriter, first: number, count: number): Promise<void> {
  const progress = new Progress();
  let notices: string[] = [];
  let noticed = 0;
  try {
    for (let done = 0; done < count; done++) {
      const frame = from.read(first + done);
      to.write(frame);
      if (frame.notices.length > 0 && noticed++ === 0)
        notices = frame.notices.map((notice) => (count > 1 ? `Frame ${done}: ${notice}` : notice));
      progress.show(done / count, `frame ${done}`);
      await breathe();
    }
  } finally {
    progress.end();
    to.close();
  }
  tell(noticed > 1 ? [...notices, `The like goes for ${noticed - 1} more of the frames.`] : notices);
}

async function convert(input: string, output: string, flags: ConvertFlags): Promise<void> {
  const format = writeFormat(output, flags.format);
  const trajectory = openFile(input, flags);
  const count = flags.frame === undefined ? trajectory.frames : 1;
  try {
    checkOutput(input, output, flags.force);
    await writeWhole(output, (draft) => copyFrames(trajectory, createWriter(draft, format), flags.frame ?? 0, count));
  } catch (error) {
    throw isSystemError(error) ? fileError(`write ${output}`, error) : error;
  } finally {
    trajectory.close();
  }
  console.log(`Wrote ${count === 1 ? "1 frame" : `${count} frames`} to ${output}.`);
}

export function convertCommand(program: Command): void {
  fileOptions(program.command("convert").description("write a file's frames in another format"), "all")
    .argument("<in>", "GSD, XYZ, a LAMMPS dump, columns or CSV")
    .argument("<out>", "a name that ends in .gsd, .xyz, .dump or .csv")
    .option(...BOX_OPTION)
    .option(`--format <${WRITE_FORMATS.join("|")}>`, "the output's format (default: by its name)")
    .option("--force", "replace the output if it exists")
    .action(convert);
}
