// The command line of the installed app, with a stand-in for Electron's binary.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { POSIX, ROOT, scratchFolder, watched } from "../support/cli.js";
import { installApp } from "../support/shell.js";

const RELAX = "relax --lattice 6x6 --density 0.9 --sweeps 2 --samples 2 --json".split(" ");

describe.runIf(POSIX)("the installed command", () => {
  test("runs a study, through a link", async () => {
    const { code, stdout, stderr } = await watched(spawn(installApp().command, RELAX)).outcome;
    expect(code, stderr).toBe(0);
    expect(JSON.parse(stdout).study).toBe("relax");
  });

  test("submits elements that work without its environment, as under --export=NONE", async () => {
    const [{ command }, bin, out] = [installApp(), scratchFolder(), scratchFolder()];
    // It skips sbatch's options, and runs the one element at once.
    const sbatch = 'while [ ! -f "$1" ]; do shift; done; env -i SLURM_ARRAY_TASK_ID=0 /bin/sh "$@"; echo 7';
    for (const [name, script] of Object.entries({ scontrol: "", squeue: "", sbatch }))
      writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const words = [...RELAX, "--slurm", "--elements", "1", "--no-wait", "--out", out];
    await watched(spawn(command, words, { env: { PATH: `${bin}:${process.env.PATH}` } })).outcome;
    expect(readdirSync(join(out, "tasks"))).toHaveLength(4);
  });
});

test("a Linux dock can match the window to its launcher", () => {
  const { desktopName } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const packaging = readFileSync(join(ROOT, "packaging/electron-builder.yml"), "utf8");
  expect(desktopName).toMatch(/^org\.hexcage\.\w+\.desktop$/);
  expect(packaging).toMatch(/^ {2}syncDesktopName: true/m);
});
