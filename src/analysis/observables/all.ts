// A line for each observable. Its name here is its name in `--measure`, in columns and in JSON.
export { defects } from "./defects.js";
export { grainSize } from "./grain-size.js";
export { minGap } from "./min-gap.js";
export { msd } from "./msd.js";
export { msdCage } from "./msd-cage.js";
export { msdNoDrift } from "./msd-no-drift.js";
export { phi6 } from "./phi6.js";
export { phi6Real } from "./phi6-real.js";
export { phi6Voronoi } from "./phi6-voronoi.js";
export { pressure } from "./pressure.js";
export { scattering } from "./scattering.js";
