// The entry of the `hexcage` command.
import { withinAddressSpace } from "./restart.js";

// A parent may ask a command to stop over this channel, which mustn't keep a finished one alive.
process.channel?.unref();

// Loaded late, since merely loading a package can start WebAssembly.
void withinAddressSpace(async () => (await import("./program.js")).runProgram());
