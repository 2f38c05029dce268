// Free areas come from the kernel, so the window, which has none, imports the histogram alone.
import type { Configuration } from "../../simulation/geometry/configuration.js";
import { Simulation } from "../../simulation/simulation.js";
import { type AreaDistribution, areaHistogram } from "./area-histogram.js";

/** In mean radii, like the step. */
export function freeAreasOf(configuration: Configuration, given?: number): { areas: Float64Array; step: number } {
  const simulation = new Simulation({ configuration, step: given, method: "rfmc", seed: 0 });
  return { areas: simulation.freeAreas().areas, step: simulation.dynamics.step };
}

/** The distribution of A_i/πσ_s², for a step σ_s in mean radii. */
export function freeAreaDistribution(
  configuration: Configuration,
  options: { step?: number; bins?: number } = {},
): AreaDistribution {
  const { areas, step } = freeAreasOf(configuration, options.step);
  return areaHistogram(areas, step, options.bins);
}
