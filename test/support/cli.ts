// Runs the built command, as a user would.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** A string is split at spaces. An array's items stay whole. */
type Words = string | string[];

export function spawnHexcage(words: Words, options = {}): ChildProcess & { outcome: Promise<Outcome> } {
  const args = typeof words === "string" ? words.split(" ") : words;
  const child = spawn(process.execPath, [join(ROOT, "bin/hexcage.js"), ...args], options);
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      text[name] += chunk;
    });
  }
  return Object.assign(child, { outcome: once(child, "close").then(([code]) => ({ code, ...text })) });
}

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
