// The package's library. Whatever is exported here keeps working in every later release, so little is.

export { type Pressure, type PressureOptions, pressure } from "./analysis/pressure.js";
export { orientationalCorrelation, pairCorrelation } from "./analysis/structure/correlations.js";
export { freeAreaDistribution } from "./analysis/structure/free-areas.js";
export { longRangeOrientation } from "./analysis/structure/long-range.js";
export { structureFactor } from "./analysis/structure/structure-factor.js";
export { phi6Voronoi, voronoiNeighbours } from "./analysis/voronoi.js";
export type { Move } from "./engines/engine.js";
export type { Method } from "./engines/index.js";
export type { Frame } from "./formats/complete.js";
export type { ReadOptions } from "./formats/read-options.js";
export type { Snapshot, SnapshotWriter } from "./formats/snapshot.js";
export { openTrajectory, readConfiguration, type Trajectory } from "./formats/trajectory.js";
export { createWriter, type WriteFormat } from "./formats/writers.js";
export { phi6, phi6Real } from "./geometry/bond-order.js";
export type { Box } from "./geometry/box.js";
export { type Configuration, packingFraction } from "./geometry/configuration.js";
export { cageRelative, msd, selfScattering, withoutDrift } from "./geometry/displacements.js";
export { freeArea, type SampleOptions, sampleFreeRegion } from "./geometry/free-region.js";
export type { Sampler } from "./geometry/move-options.js";
export { minGap } from "./geometry/overlap.js";
export type { FreeRegion, Shadow } from "./geometry/region.js";
export type { Change } from "./simulation/change.js";
export type { SimulationOptions } from "./simulation/options.js";
export { type Budget, Simulation } from "./simulation/simulation.js";
export type { SimulationState } from "./simulation/state.js";
export { InputError } from "./support/errors.js";
export { type TimeAverage, timeAverage } from "./support/time-average.js";
