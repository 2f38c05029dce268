// `sbatch --clusters` needs an accounting database, which the test cluster lacks. Here Slurm's commands are scripts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cancelCommand } from "../../src/studies/slurm/client.js";
import { hexcage, POSIX, scratchFolder } from "../support/cli.js";

test.runIf(POSIX).each([
  [["--sbatch=--clusters=beta-2"], {}, "4711;beta-2"],
  [["--sbatch=-Mbeta-2"], {}, "Your project has this many hours left:\n120\n4711;beta-2"],
  [[], { SBATCH_CLUSTERS: "beta-2" }, "4711;beta-2 "],
])(
  "with %j and %j, a job is sized for its cluster, and followed there by its user",
  async (flags, variables, answer) => {
    const [bin, out] = [scratchFolder(), scratchFolder()];
    const scripts = {
      scontrol: `[ "$1" = --clusters=beta-2 ] && echo "MaxArraySize = 3"; true`,
      sbatch: `echo '${answer}'; echo "\${2#--job-name=}" >"$0.name"`,
      squeue: `case "$*" in *" --user=${process.getuid()} --clusters=beta-2") read name <"${bin}/sbatch.name"; echo "$name 4711 0 PENDING";; esac`,
    };
    for (const [name, script] of Object.entries(scripts))
      writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const words = [..."relax --lattice 6x6 --samples 1 --no-wait --slurm --out".split(" "), out, ...flags];
    const env = { PATH: bin, ...variables };

    const { stderr } = await hexcage(words, { env });
    expect(stderr).toContain("Submitted job 4711 on beta-2: 6 tasks in 3 elements.");
    expect(stderr).toContain("scancel --clusters=beta-2 4711");
    expect((await hexcage(words, { env })).stderr).toContain("Slurm already has job 4711");
  },
);

test("jobs on two clusters are each cancelled on their own", () => {
  const jobs = [{ jobId: "7" }, { jobId: "7", cluster: "beta" }, { jobId: "8" }];
  expect(cancelCommand(jobs)).toBe("scancel 7 8; scancel --clusters=beta 7");
});
