// Whether the measures of structure cost the same per disk in a small system and a large one.
import {
  freeAreaDistribution,
  longRangeOrientation,
  orientationalCorrelation,
  pairCorrelation,
  Simulation,
  structureFactor,
} from "../src/index.js";
import { interleaved, median, printHeader, printRow, ratioRange } from "./section.js";

const MEASURES = {
  pairCorrelation,
  orientationalCorrelation,
  longRangeOrientation,
  structureFactor,
  freeAreaDistribution,
};

export function structure(quick: boolean): void {
  const [lattices, rounds] = quick ? [["20x24", "40x48"], 1] : [["142x164", "568x656"], 3];
  const configurations = lattices.map((lattice) => {
    const simulation = new Simulation({ lattice, density: 0.9, seed: 1 });
    simulation.advance(20);
    return simulation.configuration();
  });
  console.log(`## Structure

Microseconds per disk at ρ = 0.9 with the default cutoffs: medians of ${rounds} interleaved rounds.
`);
  printHeader("measure", ...configurations.map(({ radii }) => `N = ${radii.length}`), "large / small (range)");
  for (const [name, measure] of Object.entries(MEASURES)) {
    const [small, large] = interleaved(
      rounds,
      configurations.map((configuration) => () => {
        const began = performance.now();
        measure(configuration);
        return (1000 * (performance.now() - began)) / configuration.radii.length;
      }),
    );
    const ratios = large.map((cost, round) => cost / small[round]);
    printRow(`\`${name}\``, median(small).toFixed(2), median(large).toFixed(2), ratioRange(ratios));
  }
}
