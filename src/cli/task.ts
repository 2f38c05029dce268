// The hidden command that each element of a job array runs.
import type { Command } from "commander";
import { StudyFolder } from "../studies/folder.js";
import { runElement } from "../studies/slurm/element.js";
import { EXIT_CODES } from "./exit-codes.js";

export function taskCommand(program: Command): void {
  program
    .command("task <folder> <array> <element>", { hidden: true })
    .action((folder: string, array: string, element: string) => {
      if (!runElement(StudyFolder.open(folder), array, Number(element))) process.exitCode = EXIT_CODES.incomplete;
    });
}
