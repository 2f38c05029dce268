// What a run's rows add to its time.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { interleaved, median, printHeader, printRow, ratioRange, type Section } from "./section.js";

const HEXCAGE = fileURLToPath(new URL("../bin/hexcage.js", import.meta.url));
const SYSTEMS = ["142x164 --epsilon 0.01", "142x164 --density 0.8", "931x1076 --epsilon 0.01"];

function seconds(options: string, recorded: boolean): number {
  const folder = mkdtempSync(join(tmpdir(), "hexcage-bench-"));
  try {
    const words = [HEXCAGE, "run", ...options.split(" "), "--seed", "1", ...(recorded ? ["--out", folder] : [])];
    const began = performance.now();
    execFileSync(process.execPath, words, { stdio: "pipe" });
    return (performance.now() - began) / 1000;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const recording: Section = (quick) => {
  const [systems, rounds] = quick ? [["20x24 --epsilon 0.01"], 1] : [SYSTEMS, 3];
  console.log(`## Recording

Seconds for a whole \`hexcage run\`, without a folder and with one of 200 rows: medians of ${rounds} interleaved rounds.
`);
  printHeader("options", "without `--out`", "with `--out`", "with / without (range)");
  for (const system of systems) {
    const options = `--lattice ${system} --sweeps 1000`;
    const [bare, recorded] = interleaved(
      rounds,
      [false, true].map((isRecorded) => () => seconds(options, isRecorded)),
    );
    const ratios = recorded.map((time, round) => time / bare[round]);
    printRow(`\`${options}\``, median(bare).toFixed(1), median(recorded).toFixed(1), ratioRange(ratios));
  }
};
