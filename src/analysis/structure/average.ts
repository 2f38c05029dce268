// All the measures of structure, averaged over frames. The first frame sets the default cutoffs.
import type { z } from "zod";
import { unlessRefused } from "../../support/errors.js";
import { validated } from "../../support/validation.js";
import { type AreaDistribution, areaHistogram, shareRange } from "./area-histogram.js";
import { type Contacts, meanContacts } from "./contact.js";
import { type OrientationalCorrelation, type PairCorrelation, pairCorrelation } from "./correlations.js";
import { certainFreeAreas } from "./free-areas.js";
import { type LongRangeOrientation, type NearAndFar, orientationNearAndFar } from "./long-range.js";
import { Mean, ofSomeFrame } from "./mean.js";
import { type StructureOptions, structureSchema } from "./options.js";
import { defaultDistance } from "./pair-count.js";
import { meanPartialCorrelations, type PartialCorrelations } from "./partials.js";
import { type StructureFactor, structureFactor } from "./structure-factor.js";
import type { TypedFrame } from "./type-pairs.js";

/** Each measure goes through them anew, so that only one need be in memory. */
type Frames = Iterable<TypedFrame>;

interface Correlations {
  correlations: PairCorrelation & OrientationalCorrelation;
  /** Its blur is the largest of any frame. */
  longRangeOrientation: LongRangeOrientation;
}

export interface MeanStructure extends Correlations {
  step: number;
  contact: Contacts;
  structureFactor: StructureFactor;
  /** Null for disks that can't be simulated, such as those that overlap. */
  freeAreas: AreaDistribution | null;
  partials?: PartialCorrelations;
  /** On what is left out. */
  notices: string[];
}

/** The curves grow as the square of this. */
const MOST_TYPES = 8;

export function meanCorrelations(frames: Frames, { cutoff, bins }: StructureOptions): Correlations {
  const [g, g6, farG6] = [new Mean(), new Mean(), new Mean()];
  let last: NearAndFar | undefined;
  let blur = 0;
  for (const { configuration: frame } of frames) {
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
function meanStructureFactor(frames: Frames, { cutoff, bins }: StructureOptions): StructureFactor {
  const [s, picture] = [new Mean(), new Mean()];
  let highest: StructureFactor | undefined;
  for (const { configuration: frame } of frames) {
    const factor = structureFactor(frame, { cutoff: highest?.cutoff ?? cutoff, bins });
    s.add(factor.s, factor.modes);
    picture.add(factor.picture);
    if ((factor.peak?.s ?? 0) >= (highest?.peak?.s ?? 0)) highest = factor;
  }
  return { ...ofSomeFrame(highest), s: s.values, modes: s.weights, picture: picture.values };
}

function meanAreaDistribution(frames: Frames, options: { step?: number; bins?: number }): AreaDistribution {
  let range = 0;
  for (const { configuration: frame } of frames) {
    const { areas, step } = certainFreeAreas(frame, options.step);
    range = Math.max(range, shareRange(areas, step));
  }
  const [density, mean] = [new Mean(), new Mean()];
  let share: Float64Array | undefined;
  for (const { configuration: frame } of frames) {
    const { areas, step } = certainFreeAreas(frame, options.step);
    const histogram = areaHistogram(areas, step, options.bins, range);
    density.add(histogram.density);
    mean.add([histogram.mean]);
    share = histogram.share;
  }
  return { share: ofSomeFrame(share), density: density.values, mean: mean.values[0] };
}

function* visited(frames: Frames, visit: (frame: TypedFrame) => TypedFrame): Frames {
  for (const frame of frames) yield visit(frame);
}

/** `onTask` hears what the next passes through the frames are for. */
export function meanStructure(
  frames: Frames,
  options: z.input<typeof structureSchema>,
  onTask?: (task: string) => void,
): MeanStructure {
  const { cutoff, kCutoff, bins, step } = validated(structureSchema, options);
  const [names, notices] = [new Set<string | undefined>(), [] as string[]];
  const noteTypes = (frame: TypedFrame): TypedFrame => {
    for (const type of new Set(frame.types?.ofDisks)) names.add(frame.types?.names[type]);
    return frame;
  };
  const framesFor = (task: string): Frames => {
    onTask?.(task);
    return frames;
  };
  const correlations = meanCorrelations(visited(framesFor("g(r) and g6(r)"), noteTypes), { cutoff, bins });
  if (names.size > MOST_TYPES)
    notices.push(`The partial g(r) are left out: the file has more than ${MOST_TYPES} types.`);
  const isMixture = names.size > 1 && names.size <= MOST_TYPES;
  const nearContact = framesFor("g at contact");
  return {
    step,
    ...correlations,
    contact: meanContacts(isMixture ? nearContact : visited(nearContact, ({ configuration }) => ({ configuration }))),
    structureFactor: meanStructureFactor(framesFor("S(k)"), { cutoff: kCutoff, bins }),
    freeAreas: unlessRefused(
      () => meanAreaDistribution(framesFor("the free areas"), { step, bins }),
      ({ message }) => {
        notices.push(`The free areas are left out. ${message}`);
        return null;
      },
    ),
    ...(isMixture && { partials: meanPartialCorrelations(framesFor("g(r) by type"), { cutoff, bins }) }),
    notices,
  };
}
