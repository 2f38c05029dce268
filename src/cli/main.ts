// The entry of the `hexcage` command.
import { closeSync } from "node:fs";
import { isatty } from "node:tty";
import { withinAddressSpace } from "./restart.js";
import { watchStreams } from "./streams.js";

// As it exits, Node restores each terminal that it has open, and aborts if that has been closed meanwhile.
for (const descriptor of [0, 1, 2].filter(isatty))
  process.on("exit", () => isatty(descriptor) || closeSync(descriptor));

// A parent may ask a command to stop over this channel, which mustn't keep a finished one alive.
process.channel?.unref();

void withinAddressSpace(async () => {
  // Loaded late, since merely loading a package can start WebAssembly.
  const { runProgram } = await import("./program.js");
  watchStreams();
  await runProgram(process.argv.slice(2));
});
