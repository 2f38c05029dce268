// Runs the built command: `hexcage` in this process, which saves Node's start, and `spawnHexcage` in one of its own,
// for what needs that: signals, streams, limits, and anything that must happen while the command runs.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { format } from "node:util";
import { expect, onTestFinished, vi } from "vitest";
import { type StopSignal, stopMessage } from "../../src/support/stop-requests.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** A string is split at spaces. An array's items stay whole. */
type Words = string | string[];

/** Gathers what a child prints: `text` so far, and `outcome` at its end. */
export function watched(child: ChildProcess) {
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      text[name] += chunk;
    });
  }
  const outcome: Promise<Outcome> = once(child, "close").then(([code]) => ({ code, ...text }));
  return Object.assign(child, { text, outcome });
}

const listOf = (words: Words) => (typeof words === "string" ? words.split(" ") : words);

export const commandLine = (words: Words) => [join(ROOT, "bin/hexcage.js"), ...listOf(words)];

export const spawnHexcage = (words: Words, options = {}) =>
  watched(spawn(process.execPath, commandLine(words), options));

/** For `spawnHexcage`: a channel for `askToStop`. */
export const WITH_CHANNEL = { stdio: ["pipe", "pipe", "pipe", "ipc"] };
export const POSIX = process.platform !== "win32";

/** By the signal itself, or on Windows, which can't send one, by the message that stands for it. */
export function askToStop(child: ChildProcess, signal: StopSignal, byMessage = !POSIX): void {
  if (byMessage) child.send(stopMessage(signal));
  else child.kill(signal);
}

/** `expect.poll`, patient enough for a busy machine. */
export const soon = <T>(read: () => T | Promise<T>, interval = 5) => expect.poll(read, { timeout: 60_000, interval });

/** Has all that this process prints go into `text`, until `restore`. */
function capturePrinting() {
  const text = { stdout: "", stderr: "" };
  const keep = (name: keyof typeof text, chunk: unknown) => {
    text[name] += chunk;
    return true;
  };
  const spies = [
    vi.spyOn(console, "log").mockImplementation((...items) => keep("stdout", `${format(...items)}\n`)),
    vi.spyOn(console, "error").mockImplementation((...items) => keep("stderr", `${format(...items)}\n`)),
    vi.spyOn(process.stdout, "write").mockImplementation((chunk) => keep("stdout", chunk)),
    vi.spyOn(process.stderr, "write").mockImplementation((chunk) => keep("stderr", chunk)),
  ];
  return { text, restore: () => spies.map((spy) => spy.mockRestore()) };
}

/** Undoes afterwards what a command may leave to the end of its process: the exit code and the signals' listeners. */
async function callProgram(words: Words, cwd?: string): Promise<Outcome> {
  // By Node's own loader, since Vitest's would rewrite the build and slow it down.
  const { runProgram } = createRequire(import.meta.url)("#out/main/program.js");
  const previousFolder = process.cwd();
  if (cwd) process.chdir(cwd);
  const added: Parameters<typeof process.off>[] = [];
  const noteListener = (event, listener) => added.push([event, listener]);
  process.on("newListener", noteListener);
  const { text, restore } = capturePrinting();
  try {
    await runProgram(listOf(words));
    return { code: Number(process.exitCode ?? 0), ...text };
  } finally {
    restore();
    process.off("newListener", noteListener);
    for (const [event, listener] of added) process.off(event, listener);
    process.exitCode = undefined;
    process.chdir(previousFolder);
  }
}

let lastCall: Promise<unknown> = Promise.resolve();

/** Calls take turns, since they share the streams and the working folder. Only a process has an `env` of its own. */
export function hexcage(words: Words, options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}): Promise<Outcome> {
  if (options.env) return spawnHexcage(words, options).outcome;
  const outcome = lastCall.then(() => callProgram(words, options.cwd));
  lastCall = outcome.catch(() => {});
  return outcome;
}

/** What a command that must succeed prints with --json. */
export async function hexcageJson(words: Words, options = {}) {
  const { code, stdout, stderr } = await hexcage([...listOf(words), "--json"], options);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

export async function expectRefusal(words: Words, cause: RegExp, options = {}) {
  const { code, stdout, stderr } = await hexcage(words, options);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
}

/** An empty folder that goes when the test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "hexcage-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
