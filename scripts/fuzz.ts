// npm run fuzz -- [MINUTES] [FIRST CASE]
// The cases run in a child process, so that one which hangs can be named.
import { fork } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { fuzzCase, tryCase } from "../test/support/fuzz.js";

const HANG_SECONDS = 5;

async function work(folder: string, first: number): Promise<never> {
  for (let seed = first; ; seed++) {
    process.send?.({ seed });
    await breathe();
    try {
      tryCase(seed, folder);
    } catch (error) {
      process.send?.({ seed, fault: error instanceof Error ? error.stack : String(error) });
    }
  }
}

function watch(minutes: number, first: number): void {
  const folder = mkdtempSync(join(tmpdir(), "hexcage-fuzz-"));
  const child = fork(fileURLToPath(import.meta.url), [folder, String(first)]);
  const end = performance.now() + 60_000 * minutes;
  let [latest, faults] = [first, 0];
  const report = (fault: string): void => {
    const { bytes, options, extension } = fuzzCase(latest);
    const path = join(folder, `case-${latest}`);
    writeFileSync(path, bytes);
    console.log(`${path}, read with ${JSON.stringify(options)} and written as ${extension}: ${fault}`);
    faults++;
  };
  const stop = (): void => {
    child.removeAllListeners().kill("SIGKILL");
    clearTimeout(watchdog);
    console.log(`Cases ${first} to ${latest}: ${faults} faults.`);
    process.exitCode = faults > 0 ? 1 : 0;
    if (faults === 0) child.once("exit", () => rmSync(folder, { recursive: true }));
  };
  const giveUp = (fault: string) => (): void => {
    report(fault);
    stop();
  };
  const watchdog = setTimeout(giveUp("it hangs"), 1000 * HANG_SECONDS);
  child.on("exit", giveUp("it ends the process")).on("message", ({ seed, fault }: { seed: number; fault?: string }) => {
    latest = seed;
    watchdog.refresh();
    if (fault) report(fault);
    if (performance.now() > end) stop();
  });
}

if (process.send) await work(process.argv[2], Number(process.argv[3]));
else watch(Number(process.argv[2] ?? 10), Number(process.argv[3] ?? 1));
