// Runs the built command, as a user would.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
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

export const commandLine = (words: Words) => [
  join(ROOT, "bin/hexcage.js"),
  ...(typeof words === "string" ? words.split(" ") : words),
];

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

export const hexcage = (words: Words, options = {}) => spawnHexcage(words, options).outcome;

/** What a command that must succeed prints with --json. */
export async function hexcageJson(words: Words, options = {}) {
  const { code, stdout, stderr } = await hexcage(
    typeof words === "string" ? `${words} --json` : [...words, "--json"],
    options,
  );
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
