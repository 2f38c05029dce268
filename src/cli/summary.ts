import type { Summary } from "../runs/summary.js";
import { short, withError } from "../support/numbers.js";
import { table } from "./table.js";

export function printSummary(summary: Summary, json: boolean | undefined): void {
  if (summary.jammed) console.error("The start is jammed: no disk can move, so only the clock advanced.");
  if (json) {
    console.log(JSON.stringify(summary));
    return;
  }
  const { density, packingFraction, epsilon, phi6 } = summary;
  console.log(
    table([
      ["Disks", String(summary.n)],
      ["Density", `ρ = ${short(density, 7)}, η = ${short(packingFraction, 7)}, ε = ${short(epsilon)}`],
      ["Method", `${summary.method}, step ${summary.step}, seed ${summary.seed}`],
      ["Time", `${short(summary.sweeps, 7)} sweeps, ${summary.trials} trials`],
      ["Accepted", `${summary.accepted} moves, a share of ${short(summary.acceptance)}`],
      ["φ6", phi6 === null ? "undefined: no two disks are close enough to bond" : short(phi6, 6)],
      [
        "MSD",
        `${short(summary.msd, 6)} radii²; ${short(summary.msdNoDrift)} without drift, ${short(summary.msdCage)} cage-relative`,
      ],
      ["Self-scattering", short(summary.scattering)],
      ...Object.entries(summary.averages).map(([name, { mean, error, warning }]) => [
        name === "phi6" ? "Mean φ6" : "Mean βP(2σ)²",
        `${withError(mean, error)}  ${warning ?? ""}`,
      ]),
      ["Smallest gap", `${short(summary.minGap, 3)} radii`],
      [
        "Kernel time",
        `${short(summary.nsPerTrial, 3)} ns a trial, ${short(summary.nsPerAccepted, 3)} ns an accepted move`,
      ],
    ]),
  );
}
