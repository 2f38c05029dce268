import { InputError } from "../support/errors.js";
import { typedNumber } from "../support/typed-numbers.js";

/** A periodic box spanned by the vectors (lx, 0) and (tilt, ly). The tilt is a length, as in LAMMPS. */
export interface Box {
  readonly lx: number;
  readonly ly: number;
  readonly tilt: number;
}

/** The distance between the box's slanted sides. */
export function boxWidth({ lx, ly, tilt }: Box): number {
  return (lx * ly) / Math.sqrt(ly * ly + tilt * tilt);
}

/** The box with the least tilt that tiles the plane with the same images. */
export function leastTilted(box: Box): Box {
  return { ...box, tilt: box.tilt - box.lx * Math.round(box.tilt / box.lx) };
}

export function scaleBox({ lx, ly, tilt }: Box, factor: number): Box {
  return { lx: lx * factor, ly: ly * factor, tilt: tilt * factor };
}

/** A copy of x, y pairs with each point moved into the box by whole box vectors. */
export function wrapped(positions: Float64Array, { lx, ly, tilt }: Box): Float64Array {
  const inside = new Float64Array(positions);
  const slant = tilt / ly;
  for (let k = 0; k < inside.length; k += 2) {
    const y = inside[k + 1];
    const upright = inside[k] - y * slant;
    if (y >= 0 && y < ly && upright >= 0 && upright < lx) continue;
    const up = Math.floor(y / ly);
    inside[k] -= Math.floor(upright / lx) * lx + up * tilt;
    inside[k + 1] -= up * ly;
  }
  return inside;
}

/** A copy of x, y pairs with each point moved back by as many box vectors as it was wrapped along. */
export function unwrappedPositions(
  { positions, imageFlags }: { positions: Float64Array; imageFlags: Int32Array },
  { lx, ly, tilt }: Box,
): Float64Array {
  const unwrapped = positions.slice();
  for (let k = 0; k < unwrapped.length; k += 2) {
    if ((imageFlags[k] | imageFlags[k + 1]) === 0) continue;
    unwrapped[k] += imageFlags[k] * lx + imageFlags[k + 1] * tilt;
    unwrapped[k + 1] += imageFlags[k + 1] * ly;
  }
  return unwrapped;
}

export function parseSides(text: string): Omit<Box, "tilt"> {
  const [lx, ly, ...rest] = text.split(/[x×]/i).map((side) => typedNumber(side));
  if (rest.length > 0 || !(Number.isFinite(lx) && Number.isFinite(ly))) {
    const wanted = `takes the two sides, such as 40x34.6, not "${text}".`;
    throw new InputError(`For a file, --box ${wanted}`, "box", `The box ${wanted}`);
  }
  return { lx, ly };
}
