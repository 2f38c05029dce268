// Whether a study uses a second core well.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { interleaved, median, printHeader, printRow, ratioRange, type Section } from "./section.js";

const PROGRAM = fileURLToPath(new URL("../bin/hexcage.js", import.meta.url));

export const jobs: Section = (quick) => {
  const words = `relax --seed 1 ${quick ? "--samples 2 --sweeps 10" : "--samples 8"}`;
  const wallSeconds = (count: number): number => {
    const began = performance.now();
    execFileSync(process.execPath, [PROGRAM, ...words.split(" "), "--jobs", String(count)], { stdio: "ignore" });
    return (performance.now() - began) / 1000;
  };
  const [one, two] = interleaved(quick ? 1 : 3, [() => wallSeconds(1), () => wallSeconds(2)]);
  console.log(`## Two jobs\n\nWall-clock seconds of \`hexcage ${words}\`, start-up included.\n`);
  printHeader("one job", "two jobs", "speed-up (range)");
  printRow(median(one).toFixed(1), median(two).toFixed(1), ratioRange(one.map((seconds, k) => seconds / two[k])));
};
