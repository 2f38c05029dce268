// Runs Electron as a child process until it ends, and says how it ended.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { WINDOW_OPEN } from "../../protocol/shell.js";
import { SIGNALS } from "../signals.js";
import { errorLineIn } from "./error-line.js";

export interface Crash {
  /** Whether the window had shown the page. */
  opened: boolean;
  reason: string;
}

/** npm and the terminal both pass on one Ctrl-C. Only a signal this much later is a second request. */
const PATIENCE_MILLISECONDS = 3000;
const POSIX = process.platform !== "win32";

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

/** Electron saves and quits on one signal, but dies of a second. So it has its own process group, and gets just one. */
function relaySignals(child: ChildProcess): { asked(): boolean; stop(): void } {
  let askedAt: number | undefined;
  const relay = (): void => {
    if (askedAt === undefined) {
      askedAt = performance.now();
      // On Windows this would end it at once, and the console's Ctrl-C reaches it anyway.
      if (POSIX) child.kill("SIGTERM");
    } else if (performance.now() - askedAt > PATIENCE_MILLISECONDS) child.kill("SIGKILL");
  };
  for (const signal of SIGNALS) process.on(signal, relay);
  return {
    asked: () => askedAt !== undefined,
    stop(): void {
      for (const signal of SIGNALS) process.off(signal, relay);
    },
  };
}

export async function runWindow(binary: string, flags: string[]): Promise<Crash | undefined> {
  const app = dirname(createRequire(import.meta.url).resolve("#package.json"));
  // The terminals of editors built on Electron may set this, which turns the binary into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [app, ...flags], { env, stdio: ["ignore", "pipe", "pipe"], detached: POSIX });
  const signals = relaySignals(child);
  const drained = new Promise((resolve) => child.once("close", resolve));
  let opened = false;
  let stderr = "";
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
    if (code === 0 || (signals.asked() && (signal || !opened))) return undefined;
    return { opened, reason: explain(binary, stderr, signal ?? `exit code ${code}`) };
  } catch (error) {
    return { opened, reason: `Electron can't be run (${(error as Error).message})` };
  } finally {
    signals.stop();
    child.stdout.destroy();
    child.stderr.destroy();
  }
}
