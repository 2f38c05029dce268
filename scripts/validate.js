// Runs the validation suite. `--long` adds the checks that take too long for CI, and all other arguments go to Vitest.
import { spawnSync } from "node:child_process";

const words = process.argv.slice(2);
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "--project", "validation", ...words.filter((word) => word !== "--long")],
  { stdio: "inherit", env: { ...process.env, VALIDATING_LONG: words.includes("--long") ? "1" : "" } },
);
process.exitCode = status ?? 1;
