// Compiles a yardstick, and runs it beside this process.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../src/index.js";

export interface Native {
  path: string;
  /** Words for the table's caption. */
  where: string;
  compiledBy: string;
}

const FLAGS = ["-O3", "-march=native", "-fno-math-errno"];

function compilerVersion(): string {
  try {
    return execFileSync("g++", ["--version"], { encoding: "utf8" }).split("\n")[0];
  } catch {
    throw new InputError("The yardstick needs g++. Install it, or name another section.");
  }
}

/**
 * Cores can differ in speed by half, as on a shared host, and a child process tends to get another than its parent.
 * Where `taskset` exists, this keeps both on one. It returns the function that undoes that, or nothing.
 */
export function keepToOneCore(): (() => void) | undefined {
  const taskset = (...cores: string[]): string =>
    execFileSync("taskset", ["--cpu-list", "--pid", ...cores, String(process.pid)], { encoding: "utf8" });
  try {
    const allowed = taskset().trim().replace(/.* /, "");
    taskset(String(Number.parseInt(allowed, 10)));
    return () => void taskset(allowed);
  } catch {
    return undefined;
  }
}

export function withNative(source: string, work: (native: Native) => void): void {
  const compiledBy = `Compiled by ${compilerVersion()} with \`${FLAGS.join(" ")}\`.`;
  const folder = mkdtempSync(join(tmpdir(), "hexcage-bench-"));
  const release = keepToOneCore();
  try {
    const path = join(folder, "native");
    execFileSync("g++", [...FLAGS, "-o", path, fileURLToPath(new URL(source, import.meta.url))]);
    work({ path, where: release ? ", on one core" : "", compiledBy });
  } finally {
    release?.();
    rmSync(folder, { recursive: true });
  }
}
