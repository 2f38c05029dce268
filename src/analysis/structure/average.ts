// All the measures of structure, averaged over frames. The first frame sets the default cutoffs.
import type { Configuration } from "../../geometry/configuration.js";
import { type AreaDistribution, areaHistogram, shareRange } from "./area-histogram.js";
import { type OrientationalCorrelation, type PairCorrelation, pairCorrelation } from "./correlations.js";
import { certainFreeAreas } from "./free-areas.js";
import { type LongRangeOrientation, orientationNearAndFar } from "./long-range.js";
import { Mean, ofSomeFrame } from "./mean.js";
import type { StructureOptions } from "./options.js";
import { defaultDistance } from "./pair-count.js";
import { defaultWavenumber, type StructureFactor, structureFactor } from "./structure-factor.js";

/** Each call goes through the frames anew, so that only one is in memory. */
export type Frames = () => Iterable<Configuration>;

export interface Correlations {
  correlations: PairCorrelation & OrientationalCorrelation;
  /** Its blur is the largest of any frame. */
  longRangeOrientation: LongRangeOrientation;
}

export function meanCorrelations(frames: Frames, { cutoff, bins }: StructureOptions): Correlations {
  const [g, g6, farG6] = [new Mean(), new Mean(), new Mean()];
  let last: ReturnType<typeof orientationNearAndFar> | undefined;
  let blur = 0;
  for (const frame of frames()) {
    cutoff ??= defaultDistance(frame);
    last = orientationNearAndFar(frame, { cutoff, bins }, last?.far.edges);
    g.add(pairCorrelation(frame, { cutoff, bins }).g);
    g6.add(last.near.g6, last.near.pairs);
    farG6.add(last.far.g6, last.far.pairs);
    blur = Math.max(blur, last.far.blur);
  }
  const { near, far } = ofSomeFrame(last);
  return {
    correlations: { r: near.r, g: g.values, g6: g6.values, pairs: g6.weights },
    longRangeOrientation: { ...far, g6: farG6.values, pairs: farG6.weights, blur },
  };
}

/** The peak is the highest of any frame. */
export function meanStructureFactor(frames: Frames, { cutoff, bins }: StructureOptions): StructureFactor {
  const [s, picture] = [new Mean(), new Mean()];
  let highest: StructureFactor | undefined;
  for (const frame of frames()) {
    cutoff ??= defaultWavenumber(frame);
    const factor = structureFactor(frame, { cutoff, bins });
    s.add(factor.s, factor.modes);
    picture.add(factor.picture);
    if ((factor.peak?.s ?? 0) >= (highest?.peak?.s ?? 0)) highest = factor;
  }
  return { ...ofSomeFrame(highest), s: s.values, modes: s.weights, picture: picture.values };
}

export function meanAreaDistribution(frames: Frames, options: { step?: number; bins?: number }): AreaDistribution {
  let range = 0;
  for (const frame of frames()) {
    const { areas, step } = certainFreeAreas(frame, options.step);
    range = Math.max(range, shareRange(areas, step));
  }
  const [density, mean] = [new Mean(), new Mean()];
  let share: Float64Array | undefined;
  for (const frame of frames()) {
    const { areas, step } = certainFreeAreas(frame, options.step);
    const histogram = areaHistogram(areas, step, options.bins, range);
    density.add(histogram.density);
    mean.add([histogram.mean]);
    share = histogram.share;
  }
  return { share: ofSomeFrame(share), density: density.values, mean: mean.values[0] };
}
