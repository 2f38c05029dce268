// Node puts 10 GB of guard pages around each WebAssembly memory, which `ulimit -v` forbids. The flag that has it check
// bounds instead works only at the start of a process, so under such a limit the command starts itself again.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { addressSpaceLimit } from "../support/address-space.js";
import { dieOf, onStopRequest } from "../support/stop-requests.js";

const FLAG = "--disable-wasm-trap-handler";

async function runWithFlag(): Promise<void> {
  const words = [FLAG, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: ["inherit", "inherit", "inherit", "ipc"] });
  const relay = (signal: NodeJS.Signals): void => void child.kill(signal);
  const stopListening = onStopRequest(relay, relay);
  const [code, signal] = await once(child, "exit");
  stopListening();
  if (signal) dieOf(signal);
  else process.exitCode = code;
}

/** Does `work` in this process, or has the same command run in one that fits the limit. */
export function withinAddressSpace(work: () => Promise<void>): Promise<void> {
  if (addressSpaceLimit() === Infinity) return work();
  if (!process.execArgv.includes(FLAG)) return runWithFlag();
  // If the first process is killed outright, this one saves and follows it.
  process.on("disconnect", () => process.kill(process.pid, "SIGHUP"));
  return work();
}
