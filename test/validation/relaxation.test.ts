import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { msd, phi6, Simulation } from "../../src/index.js";
import { VARIANTS } from "../support/configurations.js";
import { sum, worst, zLimit } from "../support/statistics.js";

const text = readFileSync(new URL("../fixtures/relaxation.csv", import.meta.url), "utf8");
const table = Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const DENSITIES = [...new Set(table.map(({ density }) => density))];
const OBSERVABLES = ["acceptance", "phi6", "msd"];
const LIMIT = zLimit(table.length * OBSERVABLES.length * VARIANTS.length);

/** A z-score for each observable at each time. Many runs cover the early times, which are cheap, and fewer the last. */
function scores(density, options, { stepFactor = 1, clockFactor = 1 } = {}) {
  const rows = table.filter((row) => row.density === density);
  const [{ columns, rows: height, step }] = rows;
  const system = { lattice: `${columns}x${height}`, density, step: step * stepFactor, ...options };
  const seen = rows.map(() => []);
  for (let seed = 0; seed < 150; seed++) {
    const simulation = new Simulation({ ...system, seed });
    rows.slice(0, seed < 30 ? undefined : -1).forEach(({ sweeps }, k) => {
      simulation.advance(sweeps * clockFactor - simulation.sweeps);
      seen[k].push({
        acceptance: simulation.accepted / (sweeps * simulation.n),
        phi6: phi6(simulation.configuration()),
        msd: msd(simulation.displacements()),
      });
    });
  }
  // If the dynamics agree so do the variances, and the reference's is the better known.
  return rows.flatMap((row, k) =>
    OBSERVABLES.map((name) => {
      const mean = sum(seen[k].map((run) => run[name])) / seen[k].length;
      return (mean - row[name]) / (row[`${name}_error`] * Math.sqrt(1 + row.samples / seen[k].length));
    }),
  );
}

describe.each(VARIANTS)("$name", ({ options }) => {
  test.each(DENSITIES)("relaxes from the lattice as the reference does at ρ = %d", (density) => {
    expect(worst(scores(density, options))).toBeLessThan(LIMIT);
  });
});

test.each([{ stepFactor: 1.05 }, { clockFactor: 1.05 }])("the comparison catches %o", (bias) => {
  expect(worst(scores(1.1, { method: "rfmc" }, bias))).toBeGreaterThan(LIMIT);
});
