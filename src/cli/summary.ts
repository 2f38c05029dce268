import type { Summary } from "../runs/summary.js";
import { sweepsLabel } from "../simulation/method-labels.js";
import type { Equilibration } from "../simulation/state.js";
import { groupBy } from "../support/lists.js";
import { short, withError } from "../support/numbers.js";
import { table } from "./table.js";

const SYMBOLS: Record<string, string> = { phi6: "φ6", pressure: "βP(2σ)²" };

function swapsText({ swaps, swapAcceptance }: Partial<Equilibration>): string {
  return swaps ? `${swaps} swaps a disk, of which a share of ${short(swapAcceptance, 3)} was accepted` : "no swaps";
}

/** The rows that say how the disks were moved. */
function motionRows(summary: Summary): string[][] {
  const { method, step, seed, sweeps, trials, accepted, equilibration } = summary;
  const title = equilibration?.notice ? "Still ageing" : "Equilibrated";
  const before = equilibration
    ? [[title, `after ${equilibration.sweeps} sweeps of chains, with ${swapsText(equilibration)}`]]
    : [];
  if (method === "chains") {
    return [
      ["Method", `chains, seed ${seed}`],
      ...before,
      ["Length", `${short(sweeps, 7)} ${sweepsLabel(false)}`],
      ["Events", `${accepted} collisions, and ${swapsText(summary)}`],
    ];
  }
  return [
    ["Method", `${method}, step ${step}, seed ${seed}`],
    ...before,
    ["Time", `${short(sweeps, 7)} sweeps, ${trials} trials`],
    ["Accepted", `${accepted} moves, a share of ${short(summary.acceptance)}`],
  ];
}

function averageRows({ averages, relaxation }: Summary): string[][] {
  const rows = Object.entries(averages).map(([name, { mean, error }]) => [
    `Mean ${SYMBOLS[name]}`,
    withError(mean, error),
  ]);
  const times = Object.entries({ ψ6: relaxation?.psi6Time, "the cages": relaxation?.cageTime }).flatMap(
    ([name, time]) => (time ? `${name} within ${short(time, 2)} sweeps` : []),
  );
  return times.length > 0 ? [...rows, ["Relaxation", times.join(", ")]] : rows;
}

function orderText({ phi6, phi6Real }: Summary, fromLattice: boolean): string {
  if (phi6 === null) return "undefined: too few disks are close enough to bond";
  return fromLattice ? `${short(phi6Real, 6)} along the lattice; ${short(phi6, 6)} in modulus` : short(phi6, 6);
}

export function printSummary(summary: Summary, fromLattice: boolean, json: boolean | undefined): void {
  const ageing = summary.equilibration?.notice;
  if (summary.jammed) console.error("The start is jammed: no disk can move, so only the clock advanced.");
  if (json) {
    if (ageing) console.error(ageing);
    console.log(JSON.stringify(summary));
    return;
  }
  const { density, packingFraction, epsilon, nsPerTrial, nsPerAccepted } = summary;
  console.log(
    table([
      ["Disks", String(summary.n)],
      ["Density", `ρ = ${short(density, 7)}, η = ${short(packingFraction, 7)}, ε = ${short(epsilon)}`],
      ...motionRows(summary),
      ["φ6", orderText(summary, fromLattice)],
      [
        "MSD",
        `${short(summary.msdNoDrift, 6)} radii² without drift; ${short(summary.msdCage)} cage-relative, ${short(summary.msd)} with drift`,
      ],
      ["Self-scattering", short(summary.scattering)],
      ...averageRows(summary),
      ["Smallest gap", `${short(summary.minGap, 3)} radii`],
      [
        "Kernel time",
        summary.method === "chains"
          ? `${short(nsPerAccepted, 3)} ns a collision`
          : `${short(nsPerTrial, 3)} ns a trial, ${short(nsPerAccepted, 3)} ns an accepted move`,
      ],
    ]),
  );
  if (ageing) console.log(`\n${ageing}`);
  const warned = Object.entries(summary.averages).filter(([, { warning }]) => warning);
  for (const [warning, some] of groupBy(warned, ([, average]) => average.warning)) {
    const names = some.map(([name]) => SYMBOLS[name]).join(" and ");
    console.log(`\nWarning for the mean of ${names}. ${warning}`);
  }
}
