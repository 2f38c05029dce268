// The compute shaders against the kernel. They run in software here, so their time is not reported.
import { InputError, Simulation } from "../src/index.js";
import { compare, openBrowser } from "../test/gpu/harness.js";
import { CHROMIUM } from "../test/support/browser.js";
import { NEVER, printHeader, printRow, STEP } from "./section.js";

const MOVES_PER_DISK = 10;

export async function gpu(quick: boolean): Promise<void> {
  if (!CHROMIUM) throw new InputError("The gpu section needs Chromium. Put it on the PATH, or name it in CHROMIUM.");
  const [large, small] = [quick ? "20x24" : "1000x1000", "20x24"];
  const systems = [
    { name: "ρ = 0.9", lattice: large, density: 0.9 },
    { name: "ε = 0.01", lattice: large, epsilon: 0.01 },
    ...[2e-3, 1e-4, 1e-5].map((epsilon) => ({ name: `ε = ${epsilon}`, lattice: small, epsilon })),
  ];
  console.log(`The shaders on SwiftShader against the kernel, after ${MOVES_PER_DISK} moves a disk at σ_s = ${STEP}.`);
  console.log("A disk's allowance is 1% of A_i or 1e-5·πσ_s², whichever is more.\n");
  printHeader("system", "N", "worst A_i / allowance", "ΣA_i, relative", "φ6", "cages resolved");
  const browser = await openBrowser();
  try {
    const page = await browser.newPage();
    for (const { name, ...start } of systems) {
      const simulation = new Simulation({ ...start, step: STEP, method: "rfmc", seed: 1 });
      simulation.advanceTo(NEVER, { accepted: MOVES_PER_DISK * simulation.n });
      const { worstArea, totalArea, phi6, resolved } = await compare(page, simulation);
      const errors = [worstArea, totalArea, phi6].map((error) => error.toExponential(1));
      printRow(name, simulation.n, ...errors, resolved ? "yes" : "no");
    }
  } finally {
    await browser.close();
  }
}
