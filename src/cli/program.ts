// The commands and their flags.
import { Command, CommanderError } from "commander";
import { InputError } from "../support/errors.js";
import { VERSION } from "../support/installation.js";
import { analyzeCommand } from "./analyze.js";
import { convertCommand } from "./convert.js";
import { dynamicsCommand } from "./dynamics.js";
import { EXIT_CODES } from "./exit-codes.js";
import { launch } from "./launch/index.js";
import { addFlags } from "./options.js";
import { resumeCommand } from "./resume.js";
import { runCommand } from "./run.js";
import { port, serve } from "./serve.js";
import { isOutputFailure } from "./streams.js";
import { structureCommand } from "./structure.js";
import { studyCommands } from "./study.js";
import { taskCommand } from "./task.js";

function createProgram(): Command {
  const program = new Command("hexcage")
    .description("Hard disks by rejection-free Monte Carlo. Without a command, the desktop window opens.")
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError("Add --help for the commands and their flags.")
    .enablePositionalOptions()
    .helpCommand(true)
    .option("--gpu", "on Linux, turn on the flags that WebGPU needs on most graphics cards")
    .allowExcessArguments()
    .action(async (flags: { gpu?: boolean }, { args }: Command) => {
      if (args.length > 0) throw new InputError(`There is no command "${args[0]}". Add --help for the list.`);
      await launch(flags);
    });

  addFlags(program.command("serve"), { port })
    .description("serve the window to a browser, and print its address")
    .action(serve);
  runCommand(program);
  resumeCommand(program);
  analyzeCommand(program);
  structureCommand(program);
  dynamicsCommand(program);
  convertCommand(program);
  studyCommands(program);
  taskCommand(program);
  for (const command of program.commands) command.allowExcessArguments(false);
  return program;
}

/** `words` are those after `hexcage`. A failure sets `process.exitCode`. */
export async function runProgram(words: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(words, { from: "user" });
  } catch (error) {
    if (isOutputFailure(error)) return;
    if (error instanceof InputError) console.error(`hexcage: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_CODES.badInput;
  }
}
