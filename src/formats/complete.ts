// From a frame as a file has it to a configuration that can be trusted: filled in, checked, and mended of rounding.
import { boxWidth, leastTilted, unwrappedPositions } from "../geometry/box.js";
import { checkConfiguration, coveredArea } from "../geometry/check.js";
import { type Configuration, radiusRange, slightRounding } from "../geometry/configuration.js";
import { roundingOverlap, worstOverlap } from "../geometry/overlap.js";
import { InputError, reworded } from "../support/errors.js";
import { short } from "../support/numbers.js";
import { type FittedField, recordedField, rectangleAround } from "./field.js";
import { largestSize, type RawFrame } from "./frame.js";
import { layerNotices } from "./layer.js";
import { fitsInBox, type Placement, pointAt } from "./placement.js";
import type { ReadOptions } from "./read-options.js";
import { noSizes, sizesOf } from "./sizes.js";
import type { Snapshot } from "./snapshot.js";

export interface Frame extends Snapshot {
  /** What was done to the frame that its user should know. */
  notices: string[];
  /** What else the file says of the frame, which no conversion hands on. */
  omitted?: string[];
}

/** However few digits a file has, radii that would have to shrink by more than this share are simply too large. */
const MOST_SHRINKING = 0.02;
/** Within these a box can be written and read again. The second is a share of its extent. */
const [LARGEST_BOX, THINNEST_BOX] = [1e100, 2e-12];

function noBox(path: string): InputError {
  return new InputError(
    `${path} has no box. Give its sides with --box LXxLY, in the file's units, or --open for a field of view.`,
    "box",
    `${path} has no box. Enter its sides, such as 25.4x25.4, in the file's units, or choose Field of view.`,
  );
}

/** The file's disks with what the options give, in the `field` of view if one was fitted. Nothing else is guessed. */
export function filledIn(raw: RawFrame, options: ReadOptions, path: string, field?: FittedField): Frame {
  const { positions, heights, box: own, radii: _, rounding, doubtAboutRadii, origin, images, types, ...rest } = raw;
  const given = options.box ? { lx: options.box.lx, ly: options.box.ly, tilt: 0 } : own;
  const recorded = recordedField(raw);
  const [open, columns] = [options.open ?? Boolean(recorded), recorded?.columns ?? raw.columns];
  const sizes = sizesOf(raw, options.radius, path);
  if (!sizes) throw noSizes(raw, !given && !open, path);
  const layer = heights ? layerNotices(heights, sizes.radii, path) : [];
  if (!given && !open) throw noBox(path);
  const place: Partial<FittedField> & Pick<FittedField, "box"> =
    field ??
    (given
      ? { box: given, origin, area: open && !options.box ? recorded?.area : undefined }
      : { ...rectangleAround(positions, radiusRange(sizes.radii).largest), area: Number.NaN });
  // Flags that counted another box have done their work.
  const flags = own && options.box ? undefined : images;
  return {
    ...rest,
    configuration: {
      box: place.box,
      positions: flags && !own && given ? unwrappedPositions({ positions, imageFlags: flags }, given) : positions,
      radii: sizes.radii,
      ...(open && { open: true }),
      ...(place.area !== undefined && { area: place.area }),
      ...(rounding.position > slightRounding({ box: place.box, positions }) && { rounding: rounding.position }),
    },
    ...(sizes.types && { types: sizes.types }),
    ...(place.origin && !(own && options.box) && { origin: place.origin }),
    ...(flags && !open && { images: flags }),
    ...(open && { wrapped: true, periodic: [false, false] }),
    ...(columns && { columns }),
    ...(heights && { columns: [...(columns ?? []), { name: "height", width: 1, values: heights }] }),
    notices: [...(raw.notices ?? []), ...sizes.notices, ...layer],
  };
}

/** Refuses, besides nonsense, disks so large that the search for neighbours would meet image after image. */
function check({ configuration, origin = [0, 0] }: Frame): void {
  checkConfiguration(configuration);
  const box = leastTilted(configuration.box);
  const { largest } = radiusRange(configuration.radii);
  const sides = `${short(box.lx)} × ${short(box.ly)}`;
  if (coveredArea(configuration.radii) > 50 * box.lx * box.ly || !(largest <= Math.min(boxWidth(box), box.ly)))
    throw new InputError(
      `The disks are far too large for the box, with a radius of ${short(largest)} in ${sides}. Check both.`,
    );
  const extent = box.lx + box.ly + Math.abs(configuration.box.tilt) + Math.abs(origin[0]) + Math.abs(origin[1]);
  if (!(extent < LARGEST_BOX && Math.min(box.lx, box.ly) > THINNEST_BOX * extent))
    throw new InputError(`A box of ${sides} is too large, too thin or too far from 0 for float64. Check its numbers.`);
  if (configuration.open && configuration.area === undefined && !fitsInBox(configuration))
    throw new InputError(
      `The disks reach beyond a field of view of ${sides}. Check its size, and that the file is not periodic.`,
      "box",
    );
}

/** The factor on the radii that removes every overlap, if rounding explains them all, and otherwise 1. */
function mendingFactor(configuration: Configuration, rounding: RawFrame["rounding"]): number {
  const worst = worstOverlap(configuration);
  if (!worst) return 1;
  // Along each axis a distance holds the errors of two coordinates and, across the boundary, of a side.
  const perAxis = 3 * Math.max(rounding.position, Number.EPSILON * largestSize(configuration.positions));
  const explained = Math.SQRT2 * perAxis + 2 * rounding.radius + roundingOverlap(configuration);
  if (-worst.gap > explained || worst.fit < 1 - MOST_SHRINKING) return 1;
  // A hair less than contact, so that rescaling and wrapping the positions can't bring an overlap back.
  const hair = roundingOverlap(configuration) / radiusRange(configuration.radii).smallest;
  return worst.fit * (1 - Math.min(hair, MOST_SHRINKING));
}

function mended(frame: Frame, { rounding }: RawFrame, ownRadii: boolean): Frame {
  const { configuration } = frame;
  const factor = mendingFactor(configuration, { ...rounding, radius: ownRadii ? rounding.radius : 0 });
  if (factor === 1) return frame;
  const notice = `The file's rounding left disks overlapping, so every radius was shrunk by a share of ${short(1 - factor, 2)}.`;
  const radii = configuration.radii.map((radius) => radius * factor);
  return { ...frame, configuration: { ...configuration, radii }, notices: [...frame.notices, notice] };
}

/** `placement` and `field` stand in for what the file leaves unsaid. */
export function completeFrame(
  raw: RawFrame,
  options: ReadOptions,
  path: string,
  index: number,
  { placement, field, mend = true }: { placement?: Placement; field?: FittedField; mend?: boolean } = {},
): Frame {
  const filled = filledIn(raw, options, path, field);
  const wrapped = filled.wrapped ?? placement?.wrapped;
  // Paths from a box at 0 are Hexcage's own way, which needs no origin.
  const placed = placement && (wrapped || filled.images || placement.corner.some(Boolean));
  const origin = filled.origin ?? (placed ? pointAt(placement.corner, filled.configuration.box) : undefined);
  const frame = { ...filled, ...(wrapped !== undefined && { wrapped }), ...(origin && { origin }) };
  const sound = (): Frame => {
    check(frame);
    return mend ? mended(frame, raw, options.radius === undefined) : frame;
  };
  return reworded(sound, (message) => `Frame ${index} of ${path}: ${message}`);
}
