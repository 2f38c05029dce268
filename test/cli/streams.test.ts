// Standard output and standard error can fail: a terminal is closed, a disk fills up, a pipe's reader leaves.
import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { holdersOf } from "../../src/runs/lock.js";
import { range } from "../../src/support/lists.js";
import { commandLine, POSIX, scratchFolder, soon, watched } from "../support/cli.js";
import { stored } from "../support/files.js";
import { describeWith, findProgram } from "../support/needs.js";
import { reachedIn } from "../support/runs.js";
import { expectSaved, startRunIn } from "../support/shell.js";

/** "$@" in the script stands for the command. */
const inShell = (script: string, words: string, cwd = scratchFolder()) =>
  watched(spawn("sh", ["-c", script, "sh", process.execPath, ...commandLine(words)], { cwd })).outcome;

const manyFrames = (frames: number) =>
  stored(
    `frame,x,y,radius,lx,ly\n${range(frames)
      .map((k) => `${k},1,1,1,9,9\n`)
      .join("")}`,
  );

describe.runIf(process.platform === "linux")("a stream that fails", () => {
  const FULL = "hexcage: Can't write to standard output: the disk is full.\n";

  test("a result that can't be printed is an error, and the run's folder is whole", async () => {
    const cwd = scratchFolder();
    const outcome = await inShell('"$@" >/dev/full', "run --lattice 6x6 --sweeps 5 --out run", cwd);
    expect(outcome).toMatchObject({ code: 1, stderr: FULL });
    expect([reachedIn(join(cwd, "run")), holdersOf(join(cwd, "run"))]).toEqual([5, []]);
  });

  test("so is a table that can't be printed", async () => {
    expect(await inShell('"$@" >/dev/full', `analyze ${manyFrames(3)} --every 1`)).toMatchObject({
      code: 1,
      stderr: FULL,
    });
  });

  test("so is a single write of which only a part fits", async () => {
    const { code, stderr } = await inShell('ulimit -f 1; "$@" >help', "run --help");
    expect([code, stderr]).toEqual([1, expect.stringMatching(/standard output: file too large/)]);
  });

  test("a pipe whose reader has left ends a table quietly", async () => {
    const outcome = await inShell('{ "$@"; echo $? >&2; } | head -n 1', `analyze ${manyFrames(3000)} --every 1`);
    expect(outcome).toMatchObject({ stdout: expect.stringMatching(/^frame,.*\n$/), stderr: "0\n" });
  });

  test("without standard error the result still comes", async () => {
    const words = "run --lattice 20x24 --method metropolis --sweeps 150000 --json";
    const { code, stdout } = await inShell('"$@" 2>/dev/full', words);
    expect([code, JSON.parse(stdout).sweeps]).toEqual([0, 150_000]);
  });
});

const PYTHON = findProgram("python3");
/** Runs a command on a terminal, and relays what it prints. At the end of its own input it closes the terminal. */
const TERMINAL = `
import os, pty, select, sys
child, terminal = pty.fork()
if child == 0:
    os.execv(sys.argv[1], sys.argv[1:])
while 0 not in select.select([0, terminal], [], [])[0]:
    os.write(1, os.read(terminal, 4096).replace(b"\\r\\n", b"\\n").replace(b"http:", b"Loaded http:"))
os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), file=sys.stderr)`;

function onTerminal(words: string, cwd: string) {
  const env = { ...process.env, HEXCAGE_HOME: cwd };
  const child = watched(spawn(PYTHON, ["-c", TERMINAL, process.execPath, ...commandLine(words)], { cwd, env }));
  /** Resolves to the command's exit code. */
  const close = async () => child.stdin.end() && Number((await child.outcome).stderr);
  onTestFinished(async () => void (await close()));
  return Object.assign(child, { close });
}

if (POSIX)
  describeWith("python3", PYTHON, "when the terminal is closed", () => {
    test("a run is saved where it was", async () => {
      const cwd = scratchFolder();
      const terminal = onTerminal("run --lattice 10x12 --sweeps 1e12 --out run", cwd);
      await soon(() => terminal.text.stdout).toMatch(/sweep \d/);
      expect(await terminal.close()).toBe(129);
      expect(reachedIn(join(cwd, "run"))).toBeGreaterThan(0);
      expect(holdersOf(join(cwd, "run"))).toEqual([]);
    });

    test("a study keeps its tasks", async () => {
      const cwd = scratchFolder();
      const terminal = onTerminal("relax --lattice 6x6 --sweeps 2000 --samples 5000 --jobs 1 --out study", cwd);
      await soon(() => terminal.text.stdout).toMatch(/ [1-9]\d* of \d+ tasks/);
      expect(await terminal.close()).toBe(1);
      const tasks = join(cwd, "study/tasks");
      for (const name of readdirSync(tasks))
        expect(JSON.parse(readFileSync(join(tasks, name), "utf8")).result).toBeDefined();
      expect(existsSync(join(cwd, "study/report.html"))).toBe(false);
    });

    test("serve saves the explorer's run", async () => {
      const home = scratchFolder();
      const terminal = onTerminal("serve", home);
      const reached = await (await startRunIn(terminal)).sweeps();
      expect(await terminal.close()).toBe(0);
      expectSaved(home, reached);
    });
  });
