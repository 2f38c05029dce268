// Refuses disks whose numbers make no sense, whatever they are wanted for. Each check is one pass over the numbers.
import { InputError } from "../support/errors.js";
import { LIMITS } from "../wasm/limits.js";
import type { Configuration, Points } from "./configuration.js";

/** Disks that cover their box so many times over would meet image after image in the search for neighbours. */
const MOST_COVERING = 1e4;

function checkList(list: ArrayLike<number> | undefined, name: string): void {
  if (!(Array.isArray(list) || ArrayBuffer.isView(list))) throw new InputError(`The ${name} must be a Float64Array.`);
}

/** The place of the first value that is no number between the two, or −1. */
function firstOutside(values: ArrayLike<number>, low: number, high: number): number {
  for (let k = 0; k < values.length; k++)
    if (!(typeof values[k] === "number" && values[k] > low && values[k] < high)) return k;
  return -1;
}

function checkPairs(list: Float64Array, name: string): void {
  checkList(list, name);
  if (list.length === 0) throw new InputError("There are no disks.");
  if (list.length % 2) throw new InputError(`The ${name} must be x, y pairs, but there are ${list.length} numbers.`);
  if (list.length > 2 * LIMITS.disks)
    throw new InputError(`${list.length / 2} disks are more than the limit of ${LIMITS.disks}.`);
}

export function checkPoints(points: Points): void {
  if (!points?.box) throw new InputError("A configuration must be an object with a box, positions and radii.");
  const { box, positions } = points;
  checkPairs(positions, "positions");
  if (!(box.lx > 0 && box.ly > 0 && [box.lx, box.ly, box.tilt, box.lx * box.ly].every(Number.isFinite))) {
    throw new InputError(
      `The box must have finite, positive sides and a finite tilt, not ${box.lx} × ${box.ly} with tilt ${box.tilt}.`,
    );
  }
  const { area, rounding = 0 } = points;
  if (!(area === undefined || (points.open && (Number.isNaN(area) || (area > 0 && area < Infinity)))))
    throw new InputError(`An area must be positive and finite, and belong to a field of view, but it is ${area}.`);
  if (!(rounding >= 0)) throw new InputError(`The rounding must be a number from 0 on, not ${rounding}.`);
  const far = 1e9 * Math.min(box.lx, box.ly);
  const bad = firstOutside(positions, -far, far);
  if (bad >= 0)
    throw new InputError(
      `Disk ${bad >> 1} has the coordinate ${positions[bad]}, which is no place in or near the box.`,
    );
}

export function checkConfiguration(configuration: Configuration): void {
  checkPoints(configuration);
  const { box, positions, radii } = configuration;
  checkList(radii, "radii");
  if (positions.length !== 2 * radii.length) {
    throw new InputError(
      `${radii.length} radii need ${2 * radii.length} coordinates, but there are ${positions.length}.`,
    );
  }
  const bad = firstOutside(radii, 0, Infinity);
  if (bad >= 0) throw new InputError(`Disk ${bad} has the radius ${radii[bad]}: it must be positive and finite.`);
  if (coveredArea(radii) > MOST_COVERING * box.lx * box.ly)
    throw new InputError("The disks are far too large for the box. Check the radius and the box.");
}

export function checkDisplacements(displacements: Float64Array): void {
  checkPairs(displacements, "displacements");
  const bad = firstOutside(displacements, -Infinity, Infinity);
  if (bad >= 0) throw new InputError(`Disk ${bad >> 1} has the displacement ${displacements[bad]}: it must be finite.`);
}

export function coveredArea(radii: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < radii.length; i++) squares += radii[i] * radii[i];
  return Math.PI * squares;
}
