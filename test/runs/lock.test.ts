import { existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname, uptime } from "node:os";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { FolderLock, holdersOf } from "../../src/runs/lock.js";
import { scratchFolder, soon, spawnHexcage } from "../support/cli.js";
import { contentsOf, runWords } from "../support/runs.js";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, readFileSync: vi.fn(fs.readFileSync) };
});
afterEach(() => vi.mocked(readFileSync).mockReset());

function silence(path: string, seconds: number) {
  const then = Date.now() / 1000 - seconds;
  utimesSync(path, then, then);
}

function leaveLock(name: string) {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), "");
  return { folder, path: join(folder, name) };
}

function expectFree(folder: string) {
  const lock = new FolderLock(folder);
  expect(() => new FolderLock(folder)).toThrow(/in use/);
  lock.release();
  expect(readdirSync(folder)).toEqual([]);
}

test("a lock holds while another machine keeps it fresh", () => {
  const { folder, path } = leaveLock("lock.1.1.0123abcd.elsewhere");
  expect(() => new FolderLock(folder)).toThrow(/process 1 on elsewhere/);
  silence(path, 61);
  expectFree(folder);
});

test("without /proc, as on Windows and macOS, a process that only shares the id doesn't keep a lock", () => {
  vi.mocked(readFileSync).mockImplementation(() => expect.fail("There is no /proc."));
  const { folder, path } = leaveLock(`lock.${process.ppid}..0123abcd.${encodeURIComponent(hostname())}`);
  expect(() => new FolderLock(folder)).toThrow(/in use.*try again in 60 seconds/);
  silence(path, 61);
  expectFree(folder);
});

test.runIf(process.platform === "linux")("on Linux the process's birth decides, within one boot", () => {
  expectFree(leaveLock(`lock.${process.pid}.1.0123abcd.${hostname()}`).folder);
  const folder = scratchFolder();
  const suspended = new FolderLock(folder);
  silence(suspended.file, uptime() - 5);
  expect(() => new FolderLock(folder)).toThrow(/in use/);
  silence(suspended.file, uptime() + 5);
  expectFree(folder);
  suspended.release();
});

test("a run whose lock was taken writes no more, and says why", async () => {
  const out = scratchFolder();
  const words = runWords("--lattice 10x12 --sweeps 1e12 --rows-every 1e7 --checkpoint-every 3", out);
  const child = spawnHexcage(words);
  await soon(() => existsSync(join(out, "observables.csv"))).toBe(true);
  rmSync(holdersOf(out)[0].path);
  const before = contentsOf(out, ["checkpoint.bin"]);
  expect(await child.outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(/its lock is gone/) });
  expect(contentsOf(out, ["checkpoint.bin"])).toEqual(before);
});
