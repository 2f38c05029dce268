// One colour range and one magnification for all of a movie's frames, wide enough for each.
import type { Range } from "../../analysis/colour-scale.js";
import { COLOURINGS, scaleOf } from "../picture/colourings.js";
import type { Scales, StageFrame } from "../picture/frame.js";
import { diskShare } from "../picture/level-of-detail.js";
import type { Sheet } from "./sheet.js";

/** A frame's own scales. One that is `blank` had only zeros to go by, as the displacements at time 0. */
interface Sighting {
  scales: Scales;
  blank: Record<keyof Scales, boolean>;
}

/** Whether the scales depend on how the disks move. Otherwise the first frame's serve. */
export function needsSurvey(sheet: Sheet): boolean {
  const { system, style } = sheet;
  const share = diskShare(system, sheet.viewOf(system));
  const isFitted = (coarse: boolean): boolean => typeof scaleOf(style.colouring, coarse).range === "function";
  const fitted = (share > 0 && isFitted(false)) || (share < 1 && isFitted(true));
  return style.motion !== "real" || (fitted && COLOURINGS[style.colouring].needs !== undefined);
}

export function scalesOf({ disks, coarse, motion, magnification }: StageFrame): Scales {
  return {
    ...(disks && { disks: disks.range }),
    ...(coarse && { coarse: coarse.range }),
    ...(motion !== "real" && { magnification }),
  };
}

export function sightingOf(frame: StageFrame): Sighting {
  const { values, field, moves } = frame.picture;
  const [disks, coarse, magnification] = [values?.ofDisks, field?.means, moves].map((list) => !list?.some(Boolean));
  return { scales: scalesOf(frame), blank: { disks, coarse, magnification } };
}

export function scalesFor(sightings: readonly Sighting[]): Scales {
  const seen = <Name extends keyof Scales>(name: Name) =>
    sightings.flatMap(({ scales, blank }) => (blank[name] || !scales[name] ? [] : [scales[name]]));
  const spanOf = (ranges: Range[]): Range => [Math.min(...ranges.flat()), Math.max(...ranges.flat())];
  const [disks, coarse, magnifications] = [seen("disks"), seen("coarse"), seen("magnification")];
  return {
    ...(disks.length > 0 && { disks: spanOf(disks) }),
    ...(coarse.length > 0 && { coarse: spanOf(coarse) }),
    ...(magnifications.length > 0 && { magnification: Math.min(...magnifications) }),
  };
}
