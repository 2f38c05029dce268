// Runs Electron as a child process until it ends, and says how it ended.
import { type ChildProcess, type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { LAUNCHED, RESTART_CODE, WINDOW_OPEN } from "../../protocol/shell.js";
import { PACKAGE_FOLDER } from "../../support/installation.js";
import { onStopRequest, stopMessage } from "../../support/stop-requests.js";
import { errorLineIn } from "./error-line.js";

export interface Crash {
  /** Whether the window had shown the page. */
  opened: boolean;
  reason: string;
}

function explain(binary: string, stderr: string, ending: string): string {
  if (/as root without --no-sandbox/.test(stderr))
    return "Electron's sandbox doesn't run as root, so use an ordinary account";
  if (/SUID sandbox|No usable sandbox|Failed to move to new namespace/.test(stderr)) {
    const helper = join(dirname(binary), "chrome-sandbox");
    return `this system blocks Electron's sandbox (an administrator can give ${helper} to root, with mode 4755)`;
  }
  const line = errorLineIn(stderr);
  return `Electron ended with ${ending}${line && ` (${line})`}`;
}

/** On Windows no Ctrl+C reaches a piped Electron, and `kill` would end it at once, so the request is a message. */
function askToQuit(child: ChildProcess): void {
  // A child that has gone is past asking.
  child.send(stopMessage("SIGTERM"), () => {});
  // The signal also reaches an Electron that is still starting.
  if (process.platform !== "win32") child.kill("SIGTERM");
}

/** A window that hasn't opened within `patienceSeconds` is given up. */
export async function runWindow(
  binary: string,
  flags: string[],
  patienceSeconds?: number,
): Promise<Crash | "restart" | undefined> {
  const child = spawn(binary, [PACKAGE_FOLDER, ...flags], {
    // The terminals of editors built on Electron may set this, which turns the binary into plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [LAUNCHED]: "1" },
    stdio: ["ignore", "pipe", "pipe", "ipc"],
    // In a process group of its own, Chromium's helpers don't get the terminal's Ctrl+C.
    detached: process.platform !== "win32",
  }) as ChildProcessByStdio<null, Readable, Readable>;
  let asked = false;
  const stopListening = onStopRequest(
    () => {
      asked = true;
      askToQuit(child);
    },
    () => child.kill("SIGKILL"),
  );
  const drained = new Promise((resolve) => child.once("close", resolve));
  let opened = false;
  let stderr = "";
  const deadline = patienceSeconds && setTimeout(() => opened || child.kill("SIGKILL"), 1000 * patienceSeconds);
  createInterface(child.stdout).on("line", (line) => {
    opened ||= line === WINDOW_OPEN;
    console.error(line);
  });
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    stderr = (stderr + text).slice(-65_536);
    if (opened) process.stderr.write(text);
  });

  try {
    const [code, signal] = await once(child, "exit");
    // Chromium's other processes may hold the pipes open for longer.
    await Promise.race([drained, sleep(1000, undefined, { ref: false })]);
    if (code === RESTART_CODE) return asked ? undefined : "restart";
    if (code === 0 || (asked && (signal || !opened))) return undefined;
    return { opened, reason: explain(binary, stderr, signal ?? `exit code ${code}`) };
  } catch (error) {
    return { opened, reason: `Electron can't be run (${(error as Error).message})` };
  } finally {
    stopListening();
    clearTimeout(deadline);
    child.stdout.destroy();
    child.stderr.destroy();
  }
}
